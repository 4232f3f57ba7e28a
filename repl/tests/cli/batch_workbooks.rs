//! `batch` reads and writes `.xlsx`.

use calamine::{Data, Reader, Xlsx, open_workbook};
use rust_xlsxwriter::{Format, Workbook, Worksheet};

use crate::support::{ROOT, Run, Sandbox, assert_near};

/// 1 May 2024, 06:00, in days after 30 December 1899.
const MORNING: f64 = 45_413.25;

/// A sheet whose table starts at B3, under a title. Its one state is in Table 5 of IAPWS-IF97.
fn log(name: &str) -> Worksheet {
    let mut sheet = Worksheet::new();
    sheet.set_name(name).unwrap().write(0, 0, "Boiler pressure and temperature").unwrap();
    sheet
        .write_row(2, 1, ["time", "Pressure", "Temperature", "tag", "note", "on", "load"])
        .unwrap();
    sheet.write_row(3, 2, ["MPa", "K"]).unwrap();
    let format = |code| Format::new().set_num_format(code);
    sheet.write_with_format(4, 1, MORNING, &format("dd.mm.yyyy hh:mm")).unwrap();
    sheet.write_row(4, 2, [3, 300]).unwrap().write_row(4, 4, ["007", "=1+1"]).unwrap();
    sheet.write(4, 6, true).unwrap().write_with_format(4, 7, 0.855, &format("0.0%")).unwrap();
    sheet
}

fn notes() -> Worksheet {
    let mut sheet = Worksheet::new();
    sheet
        .set_name("Notes")
        .unwrap()
        .write_row(0, 0, ["unit", "year"])
        .unwrap()
        .write(1, 1, 2024)
        .unwrap();
    sheet
}

fn workbook(sheets: impl IntoIterator<Item = Worksheet>) -> Vec<u8> {
    let mut workbook = Workbook::new();
    sheets.into_iter().for_each(|sheet| workbook.push_worksheet(sheet));
    workbook.save_to_buffer().unwrap()
}

/// The cells under the header of `out.xlsx`, which must have no formula.
fn written(sandbox: &Sandbox) -> Vec<Vec<Data>> {
    let mut workbook: Xlsx<_> = open_workbook(sandbox.path("out.xlsx")).unwrap();
    assert!(workbook.worksheet_formula("Sheet1").unwrap().is_empty());
    workbook.worksheet_range("Sheet1").unwrap().rows().skip(1).map(<[_]>::to_vec).collect()
}

fn is_morning(cell: &Data) -> bool {
    matches!(cell, Data::DateTime(date) if date.as_f64() == MORNING)
}

#[test]
fn a_workbook_is_read_by_the_same_rules() {
    let file = workbook([notes(), log("Log")]);
    let sandbox = Sandbox::new();
    let run = sandbox.write("in.xlsx", &file).run("batch steam in.xlsx h");
    let start = ",time,Pressure [MPa],Temperature [K],tag,note,on,load,h [kJ/kg],phase,model,warnings,error\n\
                 ,2024-05-01 06:00:00,3,300,007,'=1+1,TRUE,85.5%,115.331273";
    assert!(run.text().starts_with(start), "{run:#?}");
    assert_eq!(sandbox.pipe("batch steam - h", file).text(), run.text());
}

#[test]
fn a_number_of_a_workbook_has_one_reading() {
    let mut sheet = Worksheet::new();
    sheet.write_row(0, 0, ["p [bar]", "x [%]", "remark"]).unwrap().write(1, 0, 1.234).unwrap();
    sheet.write_with_format(1, 1, 0.5, &Format::new().set_num_format("0%")).unwrap();
    sheet.write(1, 2, "2,5").unwrap();
    let run =
        Sandbox::new().write("in.xlsx", workbook([sheet])).run("batch steam in.xlsx --format json");
    assert_near(&run.json()[0]["p"], 123_400.0, 1e-6);
    assert_near(&run.json()[0]["x"], 0.5, 0.0);
    assert!(!run.stderr.contains("1.234"), "{run:#?}");
}

#[test]
fn several_sheets_need_the_option() {
    let sandbox = Sandbox::new();
    sandbox.write("in.xlsx", workbook([log("Unit 1"), notes(), log("Unit 2")]));
    sandbox
        .run("batch steam in.xlsx")
        .fails(2, r#"(`Unit 1`, `Unit 2`): choose one, as in --sheet "Unit 1""#);
    sandbox
        .run("batch steam in.xlsx --sheet Log")
        .fails(2, "there are `Unit 1`, `Notes`, `Unit 2`");
    sandbox.run("batch steam in.xlsx --sheet notes").fails(2, "no pressure or temperature column");
    let output = sandbox.command("batch steam in.xlsx --sheet").arg("Unit 2").output().unwrap();
    assert!(output.status.success());
    sandbox
        .write("in.csv", "p [bar],T [K]\n1,300\n")
        .run("batch steam in.csv --sheet Log")
        .fails(2, "no workbook");
}

#[test]
fn a_workbook_keeps_the_types_of_its_cells() {
    let sandbox = Sandbox::new();
    sandbox
        .write("in.xlsx", workbook([log("Log")]))
        .run("batch steam in.xlsx T -o out.xlsx")
        .text();
    let row = &written(&sandbox)[0];
    assert!(is_morning(&row[0]), "{row:?}");
    let expected: [Data; 8] = [
        3.0.into(),
        300.0.into(),
        "007".into(),
        "=1+1".into(),
        true.into(),
        0.855.into(),
        300.0.into(),
        "liquid".into(),
    ];
    assert_eq!(row[1..9], expected);
}

#[test]
fn the_cells_of_csv_get_their_types() {
    let sandbox = Sandbox::new();
    let file = "time;p [bar];T [K];flow;a;b;c;d\n\
                2024-05-01 06:00;30,0;300;-1.200,5;=1+1;007;01/05/2024;12345678901234567\n\
                01.05.2024 06:00:00;n/a;300;7;@x;-0,5 barg;;\n";
    sandbox
        .write("in.csv", file)
        .run("batch steam in.csv h -o out.xlsx")
        .fails(1, "first in row 2");
    let rows = written(&sandbox);
    assert!(is_morning(&rows[0][0]) && is_morning(&rows[1][0]), "{rows:?}");
    assert_eq!(rows[0][1..4], [30.0, 300.0, -1200.5].map(Data::from));
    assert_eq!(rows[0][4..8], ["=1+1", "007", "01/05/2024", "12345678901234567"].map(Data::from));
    assert!(matches!(rows[0][8], Data::Float(h) if (h - 115.331_273).abs() < 1e-6));
    assert_eq!(
        rows[1][4..9],
        ["@x".into(), "-0,5 barg".into(), Data::Empty, Data::Empty, Data::Empty]
    );
    let again = sandbox.run("batch steam out.xlsx --format json").json();
    assert_near(&again[0]["h"], 115_331.273, 1e-3);
}

#[test]
fn a_workbook_has_limits() {
    let sandbox = Sandbox::new();
    let whole = workbook([log("Log")]);
    sandbox.write("in.xlsx", &whole[..whole.len() / 2]);
    sandbox.run("batch steam in.xlsx").fails(2, "not a readable workbook");

    sandbox.write("in.csv", format!("p [bar],T [K],note\n1,300,{}\n", "n".repeat(32_768)));
    sandbox.run("batch steam in.csv -o out.xlsx").fails(2, "at most 32,767 characters");
    assert!(!sandbox.path("out.xlsx").exists());
}

#[test]
fn every_format_gives_the_same_rows() {
    for ending in ["xlsx", "xlsb", "xls", "ods"] {
        let file =
            std::fs::read(format!("{ROOT}/fluid-workbook/tests/files/log.{ending}")).unwrap();
        let row = &Sandbox::new().pipe("batch steam - --format json", file).json()[0];
        assert_near(&row["h"], 115_331.273, 1e-3);
        assert_eq!(row["row"]["time"], "2024-05-01 06:00:00", "{ending}");
    }
}

/// A sheet with a header, and so many rows at 3 MPa and 300 K.
fn table(rows: u32) -> Worksheet {
    let mut sheet = Worksheet::new();
    sheet.write_row(0, 0, ["p [bar]", "T [K]"]).unwrap();
    (1..=rows).for_each(|row| _ = sheet.write_row(row, 0, [30, 300]).unwrap());
    sheet
}

fn batch(words: &str, sheets: impl IntoIterator<Item = Worksheet>) -> Run {
    Sandbox::new().write("in.xlsx", workbook(sheets)).run(&format!("batch steam in.xlsx {words}"))
}

#[test]
fn a_unit_that_a_cell_shows_is_not_passed_over() {
    let shown = |rows, row, format| {
        let mut sheet = table(rows);
        sheet.write_with_format(row, 0, 10, &Format::new().set_num_format(format)).unwrap();
        [sheet]
    };
    batch("h", shown(1, 1, "0.0 \"barg\""))
        .fails(2, "its cells show barg; give its unit as in --input-unit p=barg");
    let run = batch("--input-unit p=barg --format json", shown(1, 1, "0.0 \"barg\""));
    assert_near(&run.json()[0]["p"], 1_101_325.0, 0.0);
    batch("h", shown(1, 1, "0.0 \"bar\"")).text();
    batch("h", shown(1, 1, "0.0 \"(g)\"")).fails(2, "--input-unit p=barg");
    let [mut bare] = shown(1, 1, "0.0 \"barg\"");
    bare.write(0, 0, "p").unwrap();
    assert!(batch("h", [bare]).text().starts_with("p [barg],T [K],"));
    batch("h", shown(2200, 2200, "0.0 \"barg\""))
        .fails(1, "first in row 2200: p: the cell shows barg");
}

#[test]
fn a_formula_without_a_value_has_a_warning() {
    let mut sheet = table(1);
    sheet.write_formula(2, 0, "=A2").unwrap().write_formula(2, 1, "=B2").unwrap();
    batch("h", [sheet]).fails(1, "in 1 of 2 rows, first in row 2: a formula has no saved value");
}

#[test]
fn a_log_that_starts_with_an_outage_is_a_sheet_to_choose() {
    let mut log = table(130);
    (1..=120).for_each(|row| _ = log.write_row(row, 0, ["Bad", "Bad"]).unwrap());
    batch("h", [log, table(1)]).fails(2, "several sheets could be meant");
}

#[test]
fn a_cell_beside_the_table_harms_no_row() {
    let mut sheet = table(2200);
    sheet.write(8, 16_383, "stray").unwrap().write(2150, 3, "valve 7").unwrap();
    let run = batch("T", [sheet]);
    let lines: Vec<_> = run.text().lines().collect();
    assert_eq!(lines[8], "30,300,stray,liquid,steam:if97,,");
    assert_eq!(lines[2150], "30,300,,liquid,steam:if97,beside the table stands `valve 7`,");
}

#[test]
fn codes_stay_text() {
    let codes = ["10D1", "12E3", "+4930123456", "1:10", "10.120.130.140", "1.2.24"];
    let header = String::from_iter((0..codes.len()).map(|i| format!(",c{i}")));
    let cells = codes.join(",");
    let file = format!(
        "p [bar],T [K],part,flow,day{header}\n1,300,1.10,1.10,13/03/2024,{cells}\n1,300,A7,Bad Input,,{cells}\n"
    );
    let sandbox = Sandbox::new();
    sandbox.write("in.csv", file).run("batch steam in.csv h -o out.xlsx").text();
    let row = &written(&sandbox)[0];
    assert_eq!(row[2..4], ["1.10".into(), Data::from(1.1)]);
    assert!(matches!(row[4], Data::DateTime(date) if date.as_f64() == 45_364.0), "{row:?}");
    assert_eq!(row[5..11], codes.map(Data::from));
}

#[cfg(unix)]
#[test]
fn a_full_disk_is_a_fault_and_no_panic() {
    let sandbox = Sandbox::new();
    sandbox.write("in.csv", format!("p [bar],T [K]\n{}", "30,300\n".repeat(3000)));
    let line = "trap '' XFSZ; ulimit -f 16; fluid batch steam in.csv -o out.xlsx";
    Run::from(sandbox.program("sh").args(["-c", line]).output().unwrap()).fails(2, "cannot write");
    assert!(!sandbox.path("out.xlsx").exists());
}
