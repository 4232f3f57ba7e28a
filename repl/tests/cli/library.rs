//! The prompt reaches the library's rarer properties, ranges and tables.
//!
//! The values are from the Python packages iapws 1.5.5 and CoolProp 8.1.

use crate::support::{Sandbox, assert_near, fluid};

#[test]
fn each_is_answered_under_the_name_that_was_typed() {
    for (query, name, value, tolerance) in [
        ("steam p=7MPa h=1100kJ/kg", "xe", -0.111_244, 5e-7),
        ("steam p=1bar superheat=5K", "h", 2_685_280.0, 5.0),
        ("steam p=1bar subcooling=5C", "h", 396_371.0, 0.5),
        ("steam p=1bar h=2600kJ/kg", "void", 0.999_979, 5e-7),
        ("steam p=1bar h=2600kJ/kg", "liquid.mu", 282.75e-6, 5e-9),
        ("steam p=10MPa T=500C", "exergy", 1_412_030.0, 5.0),
        ("steam:iapws95 p=1atm T=300K", "dcp/dp_T", -2.826_75e-6, 5e-12),
        ("steam T=400K u=2000kJ/kg", "pressure", 245_753.0, 0.5),
        ("steam:iapws95 p=100Pa T=260K", "h", 2_476_900.0, 5.0),
        ("steam:iapws95 p=0.1MPa T=253.15K phase=liquid", "h", -85_624.0, 0.5),
        ("steam:iapws95 p=-10MPa T=300K phase=liquid", "rho", 991.973, 5e-4),
        ("steam p=5.1MPa T=2000K", "mu", 71.89e-6, 5e-9),
        ("sodium+table p=2atm h=1230kcal/kg", "T", 1242.91, 5e-3),
    ] {
        let run = fluid(&format!("{query} {name} --format json"));
        assert_eq!(run.status, 0, "{run:#?}");
        assert_near(&run.json()[0][name], value, tolerance);
    }
}

#[test]
fn what_does_not_exist_says_why() {
    fluid("steam p=22.064MPa T=647.096K cp").fails(1, "it diverges at the critical point");
    fluid("steam p=30MPa T=700K xe").fails(1, "critical pressure");
    fluid("steam:iapws95 p=-10MPa T=300K").fails(1, "above vacuum");
    fluid("sodium p=1bar T=500C exergy").fails(1, "[dead_state.FLUID]");
}

#[test]
fn the_configuration_names_a_table_and_a_dead_state() {
    let sandbox = Sandbox::new();
    let dead_state = "[dead_state.sodium]\np_Pa = 1e5\nT_K = 400";
    sandbox.write("fluid.toml", format!("[fluids]\ncoolant = \"sodium+table\"\n{dead_state}"));
    let looked_up = sandbox.run("coolant p=2atm h=1230kcal/kg --format json");
    assert_eq!(looked_up.json()[0]["model"], "helmholtz+table");
    let at_rest = sandbox.run("coolant p=1bar T=400K exergy --format json");
    assert_near(&at_rest.json()[0]["exergy"], 0.0, 1e-6);
}

#[test]
fn every_compared_model_has_the_configured_dead_state() {
    let sandbox = Sandbox::new();
    sandbox.write("fluid.toml", "[dead_state.steam]\np_Pa = 101325\nT_K = 350");
    for first in ["steam", "steam:iapws95", "steam+table"] {
        let rows =
            sandbox.run(&format!("compare {first} p=10bar T=300C exergy --format json")).json();
        for (model, exergy) in [("if97", 599_495.9), ("iapws95", 599_458.0)] {
            let row = rows.iter().find(|row| row["model"] == model).unwrap();
            assert_near(&row["exergy"], exergy, 0.1);
        }
    }
}

#[test]
fn a_model_and_its_table_are_one_model() {
    let names = ["steam", "steam+table"];
    for (inlet, outlet) in names.into_iter().flat_map(|inlet| names.map(|outlet| (inlet, outlet))) {
        let start = format!("use {outlet}\nb = {inlet} p=100bar T=500C\na = p=100bar h=b.h\n");
        let script = format!("{start}p=1bar from=a eta=0.85\np=1bar from=b eta=0.85");
        let answers = Sandbox::new().pipe("--format json", script).json();
        assert_eq!(answers.len(), 4);
        // CoolProp's (p,s) is the backward equation, which is some J/kg off.
        answers[2..].iter().for_each(|answer| assert_near(&answer["h"], 2_539_335.0, 10.0));

        let plot = Sandbox::new().pipe("", format!("{start}plot {outlet} hs a b -o a.svg"));
        assert!(plot.status == 0 && !plot.stderr.contains("warning"), "{plot:#?}");
    }

    let other = |line| Sandbox::new().pipe("", format!("a = steam+table p=10MPa h=3MJ/kg\n{line}"));
    other("steam:iapws95+table p=1bar from=a eta=0.85").fails(2, "a state of steam:if97");
    other("plot steam:iapws95 hs a -o a.svg").fails(0, "a state of steam:if97");

    let sandbox = Sandbox::new();
    sandbox.write("fluid.toml", "fluids.coolant = 'sodium+table'");
    assert_eq!(sandbox.run("list sodium --format json").json()[0]["names"], "sodium na coolant");
}

#[test]
fn water_goes_by_its_formula_and_its_refrigerant_number() {
    for name in ["H2O", "h2o", "H2o", "R718", "r718"] {
        let query = format!("{name} p=1bar T=300K");
        assert_near(&fluid(&format!("{query} --format json")).json()[0]["h"], 112_663.82, 0.01);
        let script = format!(
            "{query}\n{name} 1 bar 300 K\na = {query}\n({query})\n{name}+table p=1bar T=300K\n\
             use {name}\np=1bar T=300K\n{name}:iapws95 p=1bar T=300K"
        );
        let answers = Sandbox::new().pipe("--format json", script).json();
        assert_eq!(answers.len(), 7);
        answers[..6].iter().for_each(|answer| assert_near(&answer["h"], 112_663.82, 0.01));
        assert_near(&answers[6]["h"], 112_653.68, 0.01);
    }
}

#[test]
fn another_fluids_formula_is_not_taken_for_a_slip() {
    for name in ["D2O", "N2O", "R717"] {
        let run = fluid(&format!("{name} p=1bar T=300K --format json"));
        let error = run.json()[0]["error"].to_string().to_lowercase();
        assert!(!["h2o", "r718", "null"].iter().any(|word| error.contains(word)), "{error}");
    }
}

#[test]
fn a_users_own_h2o_wins() {
    let script = "H2O = 2\nR718 = 5\nH2O*3\nH2O\nH2O + R718\nH2O p=1bar T=300K h";
    let run = Sandbox::new().pipe("", script);
    let lines: Vec<_> = run.text().lines().skip(2).collect();
    assert_eq!(lines, ["6", "2", "7", "steam:if97  liquid", "  h  112.664  kJ/kg"]);

    let sandbox = Sandbox::new();
    sandbox.write("fluid.toml", "[fluids]\nh2o = 'steam:iapws95'\nR718 = 'H2O+table'");
    for (name, model) in [
        ("H2O", "iapws95"),
        ("r718", "iapws95+table"),
        ("r718:if97", "if97+table"),
        ("water", "if97"),
    ] {
        assert_eq!(
            sandbox.run(&format!("{name} p=1bar h=3MJ/kg --format json")).json()[0]["model"],
            model
        );
    }
}

#[test]
fn a_dead_state_goes_to_water_by_a_code_only_if_the_code_means_water() {
    let (sandbox, dead_state) = (Sandbox::new(), "[dead_state.R718]\np_Pa = 1e5\nT_K = 350");
    let query = "steam p=1bar T=350K exergy --format json";
    assert_near(&sandbox.write("fluid.toml", dead_state).run(query).json()[0]["exergy"], 0.0, 1e-6);

    sandbox.write("fluid.toml", format!("fluids.R718 = 'sodium'\n{dead_state}"));
    sandbox.run("steam p=1bar T=350K").fails(2, "`R718` is no fluid");
}
