//! Take what a heading says, and ask for the rest. Every row and every kept cell comes back.

use encoding_rs::{BIG5, EUC_KR, GBK, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

use crate::support::{Run, Sandbox, assert_near};

/// At 3 MPa and 300 K, from Table 5 of IAPWS-IF97.
const COLD: f64 = 115_331.273;

fn batch(arguments: &str, file: impl AsRef<[u8]>) -> Run {
    Sandbox::new().write("in.csv", file).run(&format!("batch steam in.csv {arguments}"))
}

#[track_caller]
fn enthalpy(arguments: &str, file: &str) -> serde_json::Value {
    batch(&format!("{arguments} --format json"), file).fails(0, "").json()[0]["h"].clone()
}

#[test]
fn a_letter_that_may_be_part_of_a_name_is_no_unit() {
    for heading in ["T_f", "T_r", "T_c", "T_R", "Temp R", "Outlet temp f"] {
        let file = format!("p [bar],{heading}\n30,26.85\n");
        batch("h", &file).fails(2, "may be a unit, or a part of its name");
        let run = batch("h --input-unit T=C", file);
        assert!(run.text().starts_with(&format!("p [bar],{heading} [C],h")), "{run:#?}");
        assert_near(&enthalpy("", run.text()), COLD, 1e-3);
    }
    batch("h", "p [bar],Temp L,Temp R\n100,230,231\n").fails(2, "several columns could be T");
    batch("h --column T=T_C", "p [bar],T_A,T_B,T_C\n1,2,3,4\n").fails(2, "may be a unit");
    for (heading, cell) in [("T_K", 300.0), ("T_C", 26.85), ("T_F", 80.33), ("T in R", 540.0)] {
        assert_near(&enthalpy("", &format!("t_s,p_bar,{heading}\n1,30,{cell}\n")), COLD, 1e-3);
    }
}

#[test]
fn a_symbol_among_words_names_its_variable() {
    for (header, row) in [
        ("Steam T (C),Steam P (bar)", "26.85,30"),
        ("Drum T (F),Drum P (MPa)", "80.33,3"),
        ("inlet_T_C,inlet_P_bar", "26.85,30"),
        ("Tsat [K],Psat [bar]", "300,30"),
        ("Steam T [K],Steam p [kPa]", "300,3000"),
    ] {
        let file = format!("{header},Ambient temp (C),Barometer [mbar]\n{row},15,990\n");
        assert_near(&enthalpy("", &file), COLD, 1e-3);
    }
    let file = "Steam T (C),Steam P (bar),Ambient temp (C)\n400,10,25\n";
    assert_near(&enthalpy("", file), 3_264_390.0, 10.0);
    batch("h", file).fails(0, "T in °C from `Steam T (C)`, p in bar from `Steam P (bar)`");
    for heading in ["outlet_T", "Tsat"] {
        let file = format!("p [bar],{heading},Ambient temp (C)\n30,300,25\n");
        batch("h", &file).fails(2, &format!("column `{heading}`"));
        assert_near(&enthalpy("--input-unit T=K", &file), COLD, 1e-3);
    }
}

#[test]
fn another_medium_must_be_named() {
    for medium in "Furnace pressure|Barometer|Fuel gas pressure|Air pressure|Lube oil pressure|p_amb|Luftdruck|Sodium pressure".split('|') {
        let file = format!("Main steam temp [C],{medium} [kPa]\n26.85,3000\n");
        batch("h", &file).fails(2, "names another medium");
        assert_near(&enthalpy("--column p=2", &file), COLD, 1e-3);
    }
    for heading in "Air heater steam pressure|Steam to air heater pressure|Gas boiler pressure|Water wall pressure".split('|') {
        assert_near(&enthalpy("", &format!("{heading} [bar],PT-7 [bar],T [K]\n30,1,300\n")), COLD, 1e-3);
    }
    batch("h", "Steam,Flue gas\nPressure,Temperature\nbar,C\n10,400\n")
        .fails(2, "names another medium");
    assert_near(
        &enthalpy("", "Ambient,,Steam,\np [bar],T [K],p1 [bar],T1 [K]\n1,290,30,300\n"),
        COLD,
        1e-3,
    );
    batch("h", "Steam pressure [bar],p [hPa],T [C]\n10,1013,20\n")
        .fails(0, "to take `Steam pressure [bar]`");
    assert_near(
        &enthalpy("", "Site,Oil refinery,Unit 3\nid,p [bar],T [K]\n1,30,300\n"),
        COLD,
        1e-3,
    );
    for heading in ["Liquid metal temperature", "Steam generator inlet T"] {
        Sandbox::new().pipe("batch sodium - p=2bar h", format!("{heading} [C]\n400\n")).text();
    }
    let file = "Sodium temp [C],Steam temp [C],Sodium pressure [bar]\n500,400,3\n";
    Sandbox::new().pipe("batch sodium - h", file).fails(0, "T in °C from `Sodium temp [C]`");
}

#[test]
fn a_factor_or_a_word_for_gauge_is_not_passed_over() {
    for heading in "p/10^5 Pa|p/(10^5 Pa)|p [10⁵ Pa]|p x 1000 [Pa]|p*1e-5 [Pa]|Pressure (x100) [kPa]|10^-5 p [Pa]".split('|') {
        batch("h", format!("{heading},T [C]\n10,200\n")).fails(2, "--input-unit p=");
    }
    for heading in [
        "Dampfüberdruck [bar]",
        "Kesselueberdruck [bar]",
        "表压 [MPa]",
        "Pressure above atmospheric [bar]",
        "Gauge,\np [bar]",
    ] {
        batch("h", format!("{heading},T [C]\n10,200\n")).fails(2, "says gauge pressure");
    }
    let file = "p [bar],T [K]\n28.98675 barg,300\n";
    assert_near(&enthalpy("", file), COLD, 1e-3);
    batch("h", file).fails(0, "p in bar or a cell's own unit");
    assert_near(&enthalpy("", "PT-100 [bar],TT 1000 [K]\n30,300\n"), COLD, 1e-3);
}

#[test]
fn rows_under_a_second_header_are_never_in_the_first_units() {
    let file = |header| format!("p [bar],T [C]\n{}{header}\n3,300\n", "30,26.85\n".repeat(9000));
    for header in ["p [MPa],T [K]", "MPa,K", "[bar],[F]", "T [C],p [bar]", "p [barg],T [C]", "T,p"]
    {
        let run = batch("h", file(header));
        assert!(
            !run.fails(2, "row 9001 is a second header").stdout.contains("\n3,300"),
            "{header}"
        );
    }
    let joined =
        |header| batch("h", format!("# p[bar] T[C]\n10 250\n# next run\n{header}\n1 250\n"));
    joined("# p[MPa] T[C]").fails(2, "row 2 is a second header");
    joined("# T[C] p[bar]").fails(2, "row 2 is a second header");
    joined("#  p[bar]  T[C]").fails(0, "2 rows");
    for line in ["F,F", "p [bar],T [C]", "bar,°C", "Bad Input,Bad Input", "restart at 10 bar,"] {
        assert!(batch("h", file(line)).fails(1, "in 1 of 9002 rows").stdout.contains("\n3,300,"));
    }
}

#[test]
fn a_row_that_starts_like_a_comment_comes_back() {
    let run = batch("p=6bar h", "T [C]\n85\n#N/A\n# checked\n#DIV/0!\n90\n");
    run.fails(1, "in 2 of 4 rows, first in row 2: T: `#N/A` is not a number");
    let run =
        batch("h", "id p[bar] T[C]\n-- -- --\n#1 11 210\n# a b\n#2 12 220\n#end\n3 *** ***\n");
    assert!(run.fails(1, "in 1 of 3 rows").stdout.contains("\n#2,12,220,2865."), "{run:#?}");
}

#[test]
fn a_stray_quotation_mark_has_a_warning() {
    batch("h", "p [bar],T [C],note\n1,20,\"6 inch\n2,30,x\n3,40,8\" pipe\n")
        .fails(0, "seems to hold further rows");
    assert!(!batch("h", "p [bar],T [C],note\n1,20,\"two\nlines\"\n").stderr.contains("warning"));
}

#[test]
fn codes_beside_decimal_commas_stay_as_they_are() {
    let run = batch(
        "h",
        "p [bar];T [C];host;part;flow\n1,5;20;10.120.130.140;1.100;1,5\n1,5;20;;A-1;Bad Input\n",
    );
    assert!(run.text().contains("\n1.5,20,10.120.130.140,1.100,1.5,"), "{run:#?}");
}

#[test]
fn a_code_page_is_told_and_kept() {
    for (encoding, header, note) in [
        (GBK, "压力 [bar],温度 [℃],状态", "停止"),
        (SHIFT_JIS, "圧力 [bar],温度 [℃],状態", "停止中、ポンプの表示を確認"),
        (BIG5, "壓力 [bar],溫度 [℃],狀態", "鍋爐停止運轉"),
        (EUC_KR, "압력 [bar],온도 [℃],상태", "보일러 정지"),
        (WINDOWS_1251, "Давление [bar],Температура [°C],Примечание", "котёл остановлен"),
        (
            WINDOWS_1250,
            "Ciśnienie [bar],Temperatura [°C],Uwagi",
            "kocioł wyłączony, próba zakończona",
        ),
    ] {
        let file = format!("{header}\r\n30,26.85,\"{note}\"\r\n");
        let (sandbox, name) = (Sandbox::new(), encoding.name().to_lowercase());
        sandbox.write("in.csv", encoding.encode(&file).0);
        let run = sandbox.run("batch steam in.csv T");
        assert!(run.fails(0, &format!("--encoding {name}")).stdout.contains(note), "{run:#?}");
        assert_eq!(
            sandbox.run(&format!("batch steam in.csv T --encoding {name}")).text(),
            run.text()
        );
        sandbox.run("batch steam in.csv T --keep-style -o out.csv").text();
        let bytes = std::fs::read(sandbox.path("out.csv")).unwrap();
        let written = encoding.decode(&bytes).0;
        assert!(written.starts_with(header) && written.contains(note), "{written}");
    }
}

#[test]
fn a_code_page_may_show_late_or_by_a_degree_sign() {
    let file = format!(
        "p [bar],T [C],note\n{}30,26.85,锅炉停止运行\n",
        "30,26.85,running without any fault\n".repeat(70_000)
    );
    assert!(
        batch("T", GBK.encode(&file).0).text().ends_with("锅炉停止运行,300,liquid,steam:if97,,\n")
    );
    for (encoding, file) in [
        (GBK, "p [bar],T [C],状态\n"),
        (GBK, "p [bar],T [℃],n\n"),
        (SHIFT_JIS, "p [bar],T [℃],n\n"),
        (WINDOWS_1252, "p [bar],T [C],cost [£]\n"),
    ] {
        let run = batch("T", encoding.encode(&format!("{file}30,20,1\n")).0);
        assert!(run.text().starts_with(file.trim_end()), "{run:#?}");
    }
    let dos = batch("T", b"p [bar],T [\xf8C],Ort\n30,26.85,K\x81che\n");
    assert!(
        dos.fails(0, "--encoding cp850").stdout.contains("T [°C],Ort,T [K]")
            && dos.stdout.contains("Küche,300,")
    );
    batch("T --encoding gbk", b"p [bar],T [C],note\n1,20,\xff\n").fails(2, "not all in gbk");
}

#[test]
fn the_line_end_is_not_that_within_a_cell() {
    let run = batch("T --keep-style", "\"first\nsecond\",p [bar],T [C]\r\na,30,26.85\r\n");
    assert!(run.text().ends_with("error\r\na,30,26.85,300,liquid,steam:if97,,\r\n"), "{run:#?}");
}

#[test]
fn a_second_pass_keeps_the_remarks_of_the_first() {
    let first = batch("cp mu", "p [MPa],h [kJ/kg]\n1,2000\n1,4955\n");
    let second = batch("s", &first.fails(1, "no cp").stdout);
    let remarks = |run: &Run| {
        Vec::from_iter(
            run.stdout.lines().map(|line| line.split("steam:if97").nth(1).map(str::to_owned)),
        )
    };
    assert_eq!(remarks(second.fails(1, "no cp")), remarks(&first));
}

#[test]
fn a_file_without_columns_for_its_inputs_is_told_so() {
    for file in ["2024-03-01 00:00,10,200\n2024-03-01 00:01,10,201\n", "A1,10,200\nA2,10,201\n"] {
        batch("h", file).fails(2, "it has no header");
    }
    let file = "Timestamp,Tag,Value\n08:00,PT101,10\n08:00,TT101,200\n09:00,PT101,11\n";
    for options in ["", "--column p=PT101 --column T=TT101"] {
        batch(options, file).fails(2, "it has one tag a row");
    }
}

#[test]
fn the_name_of_the_output_chooses_its_format() {
    let sandbox = Sandbox::new();
    sandbox.write("in.csv", "p [MPa],T [K]\n3,300\n").write("site.toml", "");
    sandbox.run("batch steam in.csv -o out.json").text();
    assert_eq!(sandbox.read("out.json"), sandbox.run("batch steam in.csv --format json").text());
    for ending in ["xls", "xlsb", "xlsm", "ods", "pdf"] {
        sandbox.run(&format!("batch steam in.csv -o out.{ending}")).fails(2, "rows are written as");
    }
    for line in ["batch steam in.csv", "steam p=1bar T=20C", "plot steam ts"] {
        sandbox.run(&format!("{line} --config site.toml -o ./site.toml")).fails(2, "");
        sandbox.pipe("--config site.toml", format!("{line} -o site.toml")).fails(2, "");
    }
    assert_eq!(sandbox.read("site.toml"), "");
}
