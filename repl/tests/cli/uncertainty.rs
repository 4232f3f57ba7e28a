//! The model's own uncertainty at the prompt, in tables and in files. The figures are those of IAPWS
//! R7-97 and Advisory Note 1.

use fluid_repl::embed::Session;

use crate::support::{Sandbox, assert_near, fluid};

#[test]
fn each_spelling_is_answered_under_its_own_name() {
    for (query, name, value) in [
        ("p=5MPa T=350K", "uncertainty.h", 150.0),
        ("p=5MPa T=350K", "uncertainty.enthalpy", 150.0),
        ("p=1bar x=0.5", "uncertainty.vapor.h", 1000.0),
        ("p=1bar x=0.5", "vapor.uncertainty.h", 1000.0),
        ("p=1bar x=0.5", "uncertainty.L", 500.0),
        ("sat p=1bar", "uncertainty.liquid.h", 150.0),
        ("sat p=1bar", "uncertainty.hg", 1000.0),
        ("sat p=1bar", "uncertainty.hfg", 500.0),
        ("sat T=100C", "uncertainty.sigma", 0.29e-3),
    ] {
        let run = fluid(&format!("steam {query} {name} --format json"));
        assert_near(&run.json()[0][name], value, 1e-9);
    }
    let both = &fluid("steam sat p=1bar uncertainty.h --format json").json()[0];
    assert_near(&both["vapor"]["uncertainty.h"], 1000.0, 1e-9);
}

/// At 450 K, IF97's p is 0.932041 MPa and good to 0.05 %, and the line rises by 21.7 kPa/K.
#[test]
fn it_never_gets_the_offset_of_a_degree_or_a_gauge() {
    for (line, expected) in [
        ("steam sat T=176.85C uncertainty.T", "0.021"),
        ("steam sat T=450K uncertainty.T in C", "0.021"),
        ("steam sat p=8.30716barg uncertainty.p", "0.004660"),
        ("steam sat T=450K uncertainty.p in barg", "0.004660"),
        ("(steam sat T=450K).uncertainty.T in C", "0.021"),
        ("a = steam sat T=450K\na.p + a.uncertainty.p in barg", "8.311"),
    ] {
        let run = Sandbox::new().pipe("", line);
        assert!(run.text().contains(expected), "{line}: {run:#?}");
    }
    Sandbox::new().pipe("", "(steam sat T=450K).uncertainty.p in barg").fails(2, "has no gauge");
}

#[test]
fn a_bound_and_a_refusal_are_named_in_every_format() {
    for format in ["text", "csv", "json"] {
        let run = fluid(&format!("steam p=23MPa T=650K,1500K uncertainty.cp --format {format}"));
        let all = run.stdout + &run.stderr;
        assert!(all.contains("more than this") && all.contains("IAPWS gives no figure"), "{all}");
        assert_eq!(run.status, 1);
    }
    fluid("steam sat T=646.5K uncertainty.L").fails(0, "at most this");
    fluid("steam p=1bar T=20C uncertainty").fails(2, "as in uncertainty.rho");
    fluid("steam p=1bar T=20C uncertanty.h").fails(2, "did you mean `uncertainty.h`?");
    fluid("steam p=1bar x=0.5 liquid.uncertainty.vapor.h").fails(2, "unknown property");
}

#[test]
fn a_file_gets_a_column_that_is_never_read_as_an_input() {
    let sandbox = Sandbox::new();
    sandbox.write("in.csv", "p [MPa],T [K]\n5,350\n23,650\n");
    let run = sandbox.run("batch steam in.csv uncertainty.h uncertainty.rho");
    let rows: Vec<_> = run.text().lines().collect();
    assert!(rows[0].contains("uncertainty.h [kJ/kg],uncertainty.rho [kg/m"), "{rows:?}");
    assert!(rows[1].starts_with("5,350,0.15,0.02927") && rows[2].contains("at most"), "{rows:?}");
    sandbox.run("batch steam in.csv uncertainty.s").fails(1, "`info steam:if97` lists");

    sandbox.write("line.csv", "T [K]\n450\n");
    sandbox.run("batch steam line.csv sat uncertainty.p uncertainty.T -o out.csv").text();
    assert!(sandbox.read("out.csv").contains("450,0.000466"));
    assert!(sandbox.run("batch steam out.csv sat p").text().contains("0.93204"));
    assert_ne!(sandbox.run("batch steam out.csv h").status, 0);
}

#[test]
fn a_users_own_name_wins() {
    let script = "uncertainty = 2\nuncertainty * 3\n\
        uncertainty = steam p=5MPa T=350K\nuncertainty.T\nuncertainty.uncertainty.h";
    let answers = Sandbox::new().pipe("--format json", script).json();
    for (line, value) in [(1, 6.0), (3, 350.0), (4, 150.0)] {
        assert_near(&answers[line]["value"], value, 1e-9);
    }
}

#[test]
fn info_help_and_completion_know_it() {
    assert!(fluid("info steam").text().contains("uncertainty h, L: IAPWS Advisory Note 1"));
    let stated = &fluid("info steam:iapws95 --format json").json()[0]["uncertainties"];
    assert_eq!(stated["uncertainty.cp"]["source"], "IAPWS R6-95, Fig. 3");
    assert!(fluid("help uncertainty").text().contains("can be trusted"));
    for (line, expected) in [
        ("steam p=1bar T=20C unc", &["uncertainty."][..]),
        ("steam p=1bar T=20C uncertainty.c", &["uncertainty.cp "]),
        ("steam sat p=1bar vapor.uncertainty.m", &["vapor.uncertainty.mu "]),
        ("steam:osborne sat p=2bar uncertainty.p", &["uncertainty.p "]),
        ("steam:mollier p=1bar T=200C unc", &[]),
    ] {
        assert_eq!(Session::default().complete(line).words, expected, "{line}");
    }
}

#[test]
fn our_own_estimate_is_named_wherever_it_is_shown() {
    let sandbox = Sandbox::new();
    sandbox.write("log.csv", "time,p [bar],T [K]\n08:00,1,700\n08:30,1,800\n");
    sandbox
        .write("s.fluid", "t1 = 700K\nsize = (sodium p=1bar T=t1).uncertainty.rho\nn = 2 * size\n");
    for line in [
        "sodium p=1bar T=700K uncertainty.rho",
        "sodium sat T=900K,1000K uncertainty.p",
        "compare sodium p=1bar T=1300K uncertainty.h",
        "batch sodium log.csv uncertainty.mu",
        "batch sodium log.csv uncertainty.mu --every 1h",
        "run s.fluid n",
        "sweep s.fluid t1=700K,800K n",
    ] {
        for format in ["text", "csv", "json"] {
            let run = sandbox.run(&format!("{line} --format {format}"));
            assert!((run.text().to_owned() + &run.stderr).contains("our own estimate"), "{run:#?}");
        }
    }
    sandbox.run("sweep s.fluid t1=700K,800K n -o chart.svg").text();
    assert!(sandbox.read("chart.svg").contains("our own estimate"));
    assert!(sandbox.run("info sodium").text().contains("our own estimate"));
}

#[test]
fn it_joins_an_error_bar_only_on_request() {
    let script = "a = steam p=5MPa T=350K ± 0.01K\na.h\na.h ± a.uncertainty.h";
    let answers = Sandbox::new().pipe("run - --format json", script).json();
    let own = 0.01 * answers[0]["cp"].as_f64().unwrap();
    assert_near(&answers[1]["plus_minus"], own, 1e-4);
    assert_near(&answers[2]["plus_minus"], own.hypot(150.0), 1e-4);
}

#[test]
fn a_bound_is_named_beside_an_estimate() {
    let sandbox = Sandbox::new();
    sandbox.write("log.csv", "time,p [bar],T [K]\n08:00,1,700\n08:30,300,800\n");
    let summary = sandbox.run("batch sodium log.csv uncertainty.rho -o out.csv");
    summary
        .fails(0, "our own estimate")
        .fails(0, "first in row 2: uncertainty.rho is only a bound");
    let mean = sandbox.run("batch sodium log.csv uncertainty.rho --every 1h");
    assert!(mean.text().contains("only a bound") && mean.text().contains("own estimate"));
    sandbox.run("batch sodium log.csv uncertainty.rho -o chart.svg").text();
    assert!(sandbox.read("chart.svg").contains("only a bound"));
    let script = "size = (steam p=23MPa T=650K).uncertainty.cp\nn = 2 * size\nn";
    let answer = sandbox.pipe("run - --format json", script).json().remove(2);
    assert!(answer["warnings"][0].as_str().unwrap().contains("only a bound"));
}

#[test]
fn that_of_a_pressure_does_not_meet_a_gauge_in_silence() {
    let sandbox = Sandbox::new();
    let line = "line = sodium sat p=1atm\nrequire line.uncertainty.p < 0.05barg";
    sandbox.pipe("", line).fails(0, "for a difference, write bar");
    sandbox.write("s.fluid", "line = sodium sat p=p1\ngauge = line.p in barg\n");
    sandbox.run("sweep s.fluid p1=1:1:5barg gauge line.uncertainty.p -o chart.svg").text();
    assert!(sandbox.read("chart.svg").contains(">gauge [barg]<"));
}
