//! Kinds of input on which other steam libraries have failed their users.
//!
//! The values are from the Python packages iapws (IF97) and CoolProp (IAPWS-95).

use serde_json::Value;

use crate::support::{assert_near, fluid};

#[track_caller]
fn answer(query: &str) -> Value {
    let run = fluid(&format!("{query} --format json"));
    assert_eq!(run.status, 0, "{run:#?}");
    run.json().remove(0)
}

#[track_caller]
fn candidates(query: &str) -> Vec<Value> {
    let run = fluid(&format!("{query} --format json"));
    assert_eq!(run.status, 1, "{run:#?}");
    run.json()[0]["candidates"].as_array().unwrap().clone()
}

#[test]
fn inverses_agree_with_the_forward_equations() {
    assert_near(&answer("steam p=16.744MPa h=682.022kJ/kg")["T"], 432.41485, 1e-5);
    assert_near(&answer("steam p=4.15MPa h=3275.030kJ/kg")["T"], 700.0, 5e-4);
    assert_near(&answer("steam p=1MPa h=4219.581kJ/kg")["T"], 1100.0, 5e-4);
    let hot = answer("steam h=4125.25kJ/kg s=8.4734kJ/kgK");
    assert_near(&hot["p"], 1e6, 500.0);
    assert_near(&hot["T"], 1060.0, 0.05);
    assert_near(&answer("steam:iapws95 T=632.5K s=6.7636172kJ/kgK")["p"], 3.091_954e6, 1.0);
}

#[test]
fn inside_the_dome() {
    let wet = answer("steam:iapws95 rho=5.943211kg/m3 u=627.65603kJ/kg");
    assert_near(&wet["p"], 101_325.0, 0.5);
    assert_near(&wet["x"], 0.1, 1e-6);
    assert_near(&answer("steam p=18MPa h=2120.7765kJ/kg")["x"], 0.5, 5e-5);
    let wet = answer("steam:iapws95 p=1atm x=0.1 drho/dh_p dp/du_rho w");
    assert_near(&wet["drho/dh_p"], -2.6175e-5, 5e-10);
    assert_near(&wet["dp/du_rho"], 0.33233, 5e-6);
    assert_near(&wet["w"], 112.68, 5e-3);
}

#[test]
fn the_ends_of_the_saturation_line_and_of_the_range() {
    assert_near(&answer("steam:iapws95 T=647.096K x=0")["rho"], 322.0, 1e-6);
    let triple = answer("steam:iapws95 T=273.16K x=0");
    assert_near(&triple["rho"], 999.7925, 5e-5);
    assert_near(&answer(&format!("steam:iapws95 p={}Pa x=0", triple["p"]))["T"], 273.16, 1e-8);
    assert_near(&answer("steam:iapws95 T=0.01C x=0")["rho"], 999.7925, 5e-5);
    assert_near(&answer("steam p=1atm T=0C")["h"], 61.012, 5e-4);
    assert_near(&answer("steam p=1atm T=32F")["h"], 61.012, 5e-4);
}

#[test]
fn no_number_where_none_exists() {
    fluid("steam p=1atm x=0.1 cp").fails(1, "ask each saturated phase");
    for (model, temperature) in [("if97", 449.993_095), ("iapws95", 450.0)] {
        let vapor = answer(&format!("steam:{model} p=0.1MPa h=2829.733kJ/kg"));
        assert!(vapor["phase"] == "vapor" && vapor["x"].is_null());
        assert_near(&vapor["T"], temperature, 5e-4);
    }
}

#[test]
fn a_rounded_boiling_point_and_gauge_pressures() {
    let run = fluid("steam p=10barg T=184.1C");
    assert!(run.text().starts_with("steam:if97  liquid"));
    assert!(run.stderr.starts_with("warning") && run.stderr.contains("184.123 °C"), "{run:#?}");
    assert_near(&answer("steam sat p=10barg")["T"], 273.15 + 184.123, 5e-4);
    assert_near(&answer("steam sat p=10bar")["T"], 273.15 + 179.886, 5e-4);
}

#[test]
fn a_metastable_state_is_marked() {
    let query = "steam p=1MPa T=450K phase=vapor";
    assert_near(&answer(query)["h"], 2_768_811.0, 0.5);
    assert!(answer(query)["warnings"].to_string().contains("metastable"));
    assert!(fluid(query).text().starts_with("steam:if97  metastable vapor"));
}

#[test]
fn states_of_two_phases_are_listed_and_phase_chooses() {
    let query = "steam:iapws95 T=300K h=121.73kJ/kg";
    let [wet, liquid] = &candidates(query)[..] else { panic!("not two states") };
    assert_near(&wet["x"], 0.004, 5e-4);
    assert_near(&liquid["p"], 10e6, 0.1e6);
    assert_eq!(&answer(&format!("{query} phase=two-phase")), wet);
    assert_eq!(&answer(&format!("{query} phase=liquid")), liquid);
    fluid(query).fails(1, "root=N or phase=").fails(1, "root=2  liquid at 300 K");
}

#[test]
fn states_of_one_phase_are_listed_and_root_chooses() {
    let cases = [
        ("steam p=1atm rho=999.9kg/m3", [274.09, 280.24], 0.005),
        ("steam h=2750kJ/kg x=1", [426.6, 572.9], 0.05),
    ];
    for (query, temperatures, tolerance) in cases {
        let states = candidates(query);
        assert_eq!(states.len(), 2);
        for ((state, expected), root) in states.iter().zip(temperatures).zip(1..) {
            assert_near(&state["T"], expected, tolerance);
            assert_eq!(&answer(&format!("{query} root={root}")), state);
        }
        fluid(&format!("{query} root=3")).fails(1, "no root 3");
    }
}

#[test]
fn a_range_error_asks_whether_another_unit_was_meant() {
    fluid("steam p=1MPa h=500000kJ/kg").fails(1, "outside the range").fails(1, "h=500000J/kg?");
    fluid("steam p=1atm T=25K").fails(1, "273.15 K to").fails(1, "Did you mean T=25°C?");
    fluid("steam p=101325bar T=25C").fails(1, "p=101325Pa");
    fluid("steam p=1atm x=85").fails(1, "Did you mean x=85%?");
}

/// IF97's saturation line runs from 611.213 Pa to 647.096 K and 22.064 MPa, and IAPWS-95's from
/// 611.655 Pa.
#[test]
fn a_limit_as_tables_round_it_gets_the_limit_and_no_other_unit() {
    for (query, limit) in [
        ("steam sat T=373.95C", "to 373.946 °C"),
        ("steam sat T=374C", "to 373.946 °C"),
        ("steam T=647.1K x=0.5", "to 647.096 K"),
        ("steam sat p=0.00611bar", "0.00611213 bar to"),
        ("steam sat p=0.006bar", "0.00611213 bar to"),
        ("steam sat p=611Pa", "611.213 Pa to"),
        ("steam sat p=22100kPa", "to 22064 kPa"),
        ("steam sat p=219.63barg", "to 219.626 barg"),
        ("steam p=22.1MPa superheat=3K", "to 22.064 MPa"),
        ("steam:iapws95 sat p=0.6116kPa", "0.611655 kPa to"),
        ("steam p=1bar T=273K", "273.15 K to"),
    ] {
        let run = fluid(query);
        assert!(!run.fails(1, limit).stderr.contains("Did you mean"), "{run:#?}");
    }
    fluid("steam sat T=400C").fails(1, "Did you mean T=400K?");
    fluid("steam sat T=375C").fails(1, "Did you mean T=375K?");
    fluid("sodium p=1bar T=370K").fails(1, "Did you mean T=370°C?");
}

#[test]
fn the_limits_in_a_message_are_accepted_when_typed_back() {
    let cases = [
        ("steam p=1MPa", "h=1e6kJ/kg"),
        ("steam p=1bar", "s=100Btu/lbR"),
        ("steam T=500K", "p=1e6psia"),
        ("steam p=1bar", "T=1e4F"),
        ("steam:iapws95 p=1bar", "T=1e4C"),
        ("steam:iapws95 sat", "p=1e4barg"),
        ("sodium sat", "p=1e4at"),
        ("sodium:jaeri p=1bar", "h=1e6kcal/kg"),
    ];
    for (query, input) in cases {
        let message = fluid(&format!("{query} {input}")).stderr;
        let range = message.split_once("outside the range ").unwrap().1;
        let words: Vec<_> = range.split([' ', ':']).collect();
        for limit in [&words[0..2], &words[3..5]] {
            answer(&format!("{query} {}{}", &input[..2], limit.concat().trim_end_matches('.')));
        }
    }
}
