//! What `batch` writes, and how it fails.

use crate::support::{Run, Sandbox, assert_near};

const FILE: &str = "p [MPa],T [K]\n3,300\n";

fn batch(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    Sandbox::new().pipe(&format!("batch steam {arguments}"), input)
}

fn column(run: &Run, index: usize) -> Vec<&str> {
    run.stdout.lines().skip(1).map(|line| line.split(',').nth(index).unwrap()).collect()
}

#[test]
fn adds_what_is_wanted_in_its_units() {
    let run = batch("- h in J/kg w --units us", FILE);
    assert!(run.text().starts_with("p [MPa],T [K],h [J/kg],w [ft/s],phase,model,warnings,error\n"));
    assert!(run.text().ends_with(",liquid,steam:if97,,\n"));
    // Table 5 of IAPWS-IF97.
    assert_near(&column(&run, 2)[0].parse().unwrap(), 115_331.273, 1e-3);
    assert_near(&column(&run, 3)[0].parse().unwrap(), 1_507.739_21 / 0.3048, 1e-4);
    assert!(
        batch("", FILE).text().starts_with("p [MPa],T [K],v [m³/kg],h [kJ/kg],s [kJ/(kg·K)],x,")
    );
    assert_eq!(batch("h", FILE).text(), batch("- h", FILE).text());
}

#[test]
fn many_rows_keep_their_order_and_agree_with_single_states() {
    let mut rng = fastrand::Rng::with_seed(1);
    let rows = (0..12_000).map(|id| format!("{id},{},{}\n", rng.u32(1..900), rng.u32(200..3600)));
    let file = "id,p [bar],h [kJ/kg]\n".to_owned() + &rows.collect::<String>();
    // A root takes every row off the batch path.
    let [lanes, singly] = ["- T", "- T --root 1"].map(|arguments| batch(arguments, &file));
    assert_eq!((lanes.status, singly.status), (0, 0));
    assert!(column(&lanes, 0).into_iter().eq((0..12_000).map(|id| id.to_string())));
    assert_eq!(column(&lanes, 4), column(&singly, 4));
    for (a, b) in column(&lanes, 3).into_iter().zip(column(&singly, 3)) {
        assert_near(&a.parse().unwrap(), b.parse().unwrap(), 1e-7);
    }
}

#[test]
fn a_bad_row_has_its_reason_and_the_rest_go_on() {
    let run = batch("- h", "p [MPa],T [K]\n3,25\nn/a,300\n3\n3,NaN\n3 K,300\n3,300\n1,5,300\n");
    run.fails(1, "no full answer in 6 of 7 rows, first in row 1");
    let ends = [
        "out of range: T below 273.15 K",
        "p: `n/a` is not a number",
        "T is empty",
        "T: `NaN` is not a number",
        "as MPa is\"",
        ",liquid,steam:if97,,",
        "1,\"5,300\",,,steam:if97,,the row has 3 cells and the header 2",
    ];
    assert_eq!(run.stdout.lines().count(), 1 + ends.len());
    for (line, end) in run.stdout.lines().skip(1).zip(ends) {
        assert!(line.ends_with(end), "{line}");
    }
}

#[test]
fn a_wet_state_keeps_what_it_has() {
    let run = batch("- T cp", "p [MPa],x [%]\n1,50\n");
    run.fails(1, "no cp");
    // Table 36 of IAPWS-IF97.
    assert_near(&column(&run, 2)[0].parse().unwrap(), 453.035_632, 1e-6);
    assert_eq!(column(&run, 3), [""]);
}

#[test]
fn warnings_travel_with_their_rows() {
    let run = batch("- h --units metric", "p [barg],T [C]\n10,184.1\n");
    assert!(run.text().contains("boils at 184.123 °C"));
    run.fails(0, "in 1 of 1 row, first in row 1: close to saturation");
}

#[test]
fn options_choose_among_states() {
    let file = "p [atm],rho [kg/m3]\n1,999.9\n";
    batch("- T", file).fails(1, "2 states fit: choose with --phase or --root");
    assert_near(&batch("- --root 2 --format json", file).json()[0]["T"], 280.2, 0.2);
    let run = batch("- h --phase vapor", "p [MPa],T [K]\n1,450\n");
    // Table 18 of IAPWS-IF97.
    assert_near(&column(&run, 2)[0].parse().unwrap(), 2_768.811_15, 1e-5);
    assert_eq!(column(&run, 3), ["metastable vapor"]);
}

#[test]
fn json_has_a_line_for_each_row() {
    let rows = batch("- --format json", "id,p [MPa],T [K]\na,3,300\nb,3,1\n").json();
    assert_eq!(rows.len(), 2);
    assert_eq!((&rows[0]["row"]["id"], &rows[0]["phase"]), (&"a".into(), &"liquid".into()));
    assert!(rows[1]["error"].as_str().unwrap().contains("out of range"));
}

#[test]
fn formulas_stay_text_and_numbers_stay_numbers() {
    let cells = ["=1+1", "@SUM(A1)", "-2+3", "+cmd", " =A1", "-2.5", "+1e3", "-", "007"];
    let file =
        "=A1,p [MPa],T [K]\n".to_owned() + &cells.map(|cell| format!("{cell},3,300\n")).concat();
    let run = batch("- h", file);
    assert!(run.text().starts_with("'=A1,"));
    assert_eq!(
        column(&run, 0),
        ["'=1+1", "'@SUM(A1)", "'-2+3", "'+cmd", "' =A1", "-2.5", "+1e3", "-", "007"]
    );
    assert_eq!(column(&batch("- s", run.text()), 0), column(&run, 0));
}

#[test]
fn a_column_in_the_way_is_renamed() {
    let run = batch("- h --pair p,T", "p [MPa],T [K],h [kJ/kg],error\n3,300,99,\"a\nb\"\n");
    run.fails(0, "kept as `old h [kJ/kg]`");
    let start = "p [MPa],T [K],old h [kJ/kg],old error,h [kJ/kg],phase,model,warnings,error\n3,300,99,\"a\nb\",115.3";
    assert!(run.text().starts_with(start));
}

#[test]
fn the_output_is_whole_or_absent() {
    let sandbox = Sandbox::new();
    sandbox.write("in.csv", FILE).run("batch steam in.csv -o out.csv").text();
    let whole = sandbox.read("out.csv");
    assert_eq!(whole, batch("", FILE).text());

    sandbox.write("in.csv", format!("{FILE}3,\"300\n"));
    sandbox.run("batch steam in.csv -o out.csv").fails(2, "never closed");
    sandbox.run("batch steam in.csv -o new.csv").fails(2, "never closed");
    assert_eq!(sandbox.read("out.csv"), whole);
    assert_eq!(std::fs::read_dir(sandbox.path("")).unwrap().count(), 2);
}

#[cfg(unix)]
#[test]
fn the_output_never_replaces_its_input() {
    let sandbox = Sandbox::new();
    sandbox.write("in.csv", FILE);
    for line in [
        "fluid batch steam in.csv -o ./in.csv",
        "ln -s in.csv soft.csv && fluid batch steam in.csv -o soft.csv",
        "ln in.csv hard.csv && fluid batch steam hard.csv -o in.csv",
        "fluid batch steam - -o in.csv < in.csv",
        "fluid batch steam in.csv >> in.csv",
    ] {
        Run::from(sandbox.program("sh").args(["-c", line]).output().unwrap())
            .fails(2, "its own input");
    }
    assert_eq!(sandbox.read("in.csv"), FILE);
}

#[test]
fn a_row_has_limits() {
    let with_note = |length| format!("p [MPa],T [K],note\n3,300,{}\n", "n".repeat(length));
    assert_eq!(batch("-", with_note((1 << 20) - 4)).status, 0);
    batch("-", with_note((1 << 20) - 3)).fails(2, "longer than the limit of 1048576 bytes");
    batch("-", "n".repeat(3 << 20)).fails(2, "longer than the limit of 1048576 bytes");
    batch("-", format!("{FILE}{}", ",".repeat(20_000)))
        .fails(2, "line 3 has more than the limit of 16384 cells");
}

#[test]
fn a_metastable_row_of_our_own_stays_so() {
    let table = Sandbox::new().run("steam p=1MPa T=450K,500K phase=vapor s --format csv");
    let run = batch("- h", table.text());
    assert_eq!(column(&run, 4), ["metastable vapor", "vapor"]);
    // Table 18 of IAPWS-IF97.
    assert_near(&column(&run, 3)[0].parse().unwrap(), 2_768.811_15, 1e-5);
    assert_near(&batch("- --format json", table.text()).json()[0]["h"], 2_768_811.15, 1e-2);
}

#[test]
fn a_change_from_an_earlier_run_is_flagged() {
    let file = "p [bar],T [C],phase,model,warnings,error\n1,150,liquid,steam:if97,,\n";
    let change = "the phase was liquid in the file, and is now vapor";
    assert!(batch("- h", file).fails(0, change).stdout.contains(change));
    assert_eq!(batch("- --format json", file).json()[0]["warnings"][0], change);

    let run = batch("- h", file.replace("liquid,steam:if97", "vapor,steam:iapws95"));
    assert_eq!(column(run.fails(0, "kept as `old model`"), 2), ["steam:iapws95"]);
}

#[test]
fn columns_that_only_share_our_headings_are_kept() {
    for cells in ["Pump A,low oil,E42", ",low oil,E42"] {
        let run = batch("- h", format!("p [bar],T [C],model,warnings,error\n1,105,{cells}\n"));
        assert!(run.text().starts_with("p [bar],T [C],old model,old warnings,old error,h"));
        assert!(run.text().contains(&format!("\n1,105,{cells},")));
    }
}

#[test]
fn a_converted_input_comes_back_as_it_was() {
    assert_eq!(column(&batch("- p in psi", "p [psia],T [F]\n15,300\n"), 2), ["15"]);
}
