//! Means of temperatures, names beside units, outlets, `solve`, functions, and the units of plants.
//!
//! Values of steam are from the Python package iapws 1.5.5.

use crate::support::{Run, Sandbox, assert_near};

/// Runs lines after `a`, a state at 500 °C.
fn after_a(options: &str, lines: &str) -> Run {
    Sandbox::new().pipe(options, format!("a = steam p=10MPa T=500C\n{lines}"))
}

#[track_caller]
fn assert_answers(cases: &[(&str, &str)]) {
    for (lines, expected) in cases {
        let run = after_a("", lines);
        assert_eq!(run.text().lines().last().map(str::trim), Some(*expected), "{lines}");
    }
}

#[test]
fn weights_tell_a_mean_from_a_difference() {
    assert_answers(&[
        ("(a.T+400C)/2", "450 °C"),
        ("(400C+a.T)/2", "450 °C"),
        ("(400C+550C)/2", "475 °C"),
        ("0.3*a.T+0.7*400C", "430 °C"),
        ("(a.T+400C+300C)/3", "400 °C"),
        ("(32F+212F)/2", "122 °F"),
        ("dT = 10C\na.T+dT-dT", "773.15 K"),
        ("a.p-0.05*a.p in barg", "93.9868 barg"),
    ]);
    for line in ["(a.T+a.T)*7 in C", "3*a.T in F", "(400C+550C)/3", "(a.T+400C)*2"] {
        assert_eq!(after_a("", line).status, 2, "{line}");
    }
}

#[test]
fn a_unit_against_its_number_is_a_unit() {
    let run = after_a("", "m3 = 3kg/s\nsteam p=1bar rho=0.4kg/m3 T");
    assert!(run.fails(0, "`m3` in `kg/m3` is read as a unit").stdout.ends_with("543.289  K\n"));
    after_a("", "steam sat p=10 kgf/cm2 g").fails(0, "for a gauge pressure, write kgf/cm²g");
    after_a("", "steam p=1bar h=650Cal/kg").fails(2, "`Cal` is in doubt");
    assert_answers(&[("5ML in m3", "5000 m³"), ("5mL in cm3", "5 cm³")]);
}

#[test]
fn a_result_is_in_the_unit_that_an_engineer_would_use() {
    assert_answers(&[("a.mu/a.rho", "9.50457e-7 m²/s"), ("sqrt(2*50kJ/kg)", "316.228 m/s")]);
}

#[test]
fn inputs_may_be_named_by_their_units_or_in_full() {
    assert_answers(&[
        ("steam 10 bar 200 C h", "h  2828.27  kJ/kg"),
        ("steam 200 C 10 bar h", "h  2828.27  kJ/kg"),
        ("steam pressure=10bar temperature=200C enthalpy", "enthalpy  2828.27  kJ/kg"),
        ("steam sat 1atm hfg", "hfg  2256.54  kJ/kg"),
        ("(steam p=1atm x=1).h - (steam p=1atm x=0).h", "2256.54 kJ/kg"),
        ("use steam\nfeed = 10bar\nb = p=feed T=200C\nb.h", "2828.27 kJ/kg"),
    ]);
}

#[test]
fn decimal_points_show_that_commas_make_a_list() {
    let run = Sandbox::new().run("steam p=1bar x=0.25,0.5,0.75,1 --format json");
    let qualities: Vec<_> = run.json().iter().map(|row| row["x"].as_f64().unwrap()).collect();
    assert_eq!(qualities, [0.25, 0.5, 0.75, 1.0]);
    for list in ["0.5,0,1", "1.000,5", "0.1,0.2,0,5"] {
        Sandbox::new().run(&format!("steam p=1bar x={list}")).fails(2, "is in doubt");
    }
}

#[test]
fn an_outlet_is_a_turbines_or_a_pumps() {
    assert_answers(&[
        ("steam p=10kPa from=a eta=0.85 h", "h  2282.45  kJ/kg"),
        ("c = steam p=10kPa x=0\nsteam p=10MPa from=c eta=75% h", "h  205.241  kJ/kg"),
        ("(steam p=1MPa from=a eta=1).s / a.s", "1"),
    ]);
    for (line, message) in [
        ("steam p=10kPa from=a eta=85", "eta is a plain number above 0 and at most 1"),
        ("steam p=10kPa from=a", "an outlet takes p, from and eta"),
        ("steam:iapws95 p=10kPa from=a eta=0.8", "the inlet is a state of steam:if97"),
    ] {
        after_a("", line).fails(2, message);
    }
}

#[test]
fn solve_finds_a_root_or_says_why_there_is_none() {
    let equation = |density, from| {
        format!("solve (steam p=2MPa T=t1).rho = {density}kg/m3 for t1 from {from}C to 600C")
    };
    let run = after_a("--format json", &format!("{}\nt1 in K", equation(7, 220)));
    assert_near(&run.json()[2]["value"], 639.886, 5e-4);
    after_a("", &equation(70, 300)).fails(1, "no change of sign");
    after_a("", &format!("{}\nt1", equation(70, 100))).fails(2, "the sides cross at a jump");
    after_a("", "solve 1/n = 0 for n from -1 to 2").fails(2, "division by zero");
    assert_answers(&[("solve n^2 = 2 for n from 0 to 2", "n = 1.41421")]);
}

#[test]
fn powers_and_functions_check_dimensions() {
    assert_answers(&[
        ("pi*(0.1m)^2/4", "0.00785398 m²"),
        ("ln(exp(2)) + log10(1000) + abs(-1)", "6"),
        ("max(a.T, 600C) in C", "600 °C"),
        ("min(1bar, 1atm)", "1 bar"),
    ]);
    for line in ["ln(a.p)", "sqrt(1kg)", "2^a.T", "max(a.T, a.p)", "sqrt(-1)", "ln(0)"] {
        assert_eq!(after_a("", line).status, 2, "{line}");
    }
}

#[test]
fn every_new_word_can_still_be_a_name() {
    for word in
        "eta nu pi solve sweep xe superheat sqrt min from hfg density exergy ksi maximize minimize \
         require atmosphere none sin cos tan g0 dC gal cfm deg w cp k g mu"
            .split(' ')
    {
        assert_answers(&[(&format!("{word} = 3\n{word} * 2"), "6")]);
    }
}

#[test]
fn a_propertys_symbol_is_a_name_where_no_query_is_misread() {
    assert_answers(&[
        ("w = a.h - 375.06kJ/kg\n2kg/s * w in MW", "6 MW"),
        ("cp = 1 Btu/lbm-F\ncp * 10dF in Btu/lb", "10 Btu/lb"),
        ("w = 3000kJ/kg\nsteam p=10MPa, h=a.h, w", "w  647.886  m/s"),
        ("w = 3000kJ/kg\n(steam p=10MPa h=w).h", "3000 kJ/kg"),
        ("k = 2\n100kW/k", "50 kW"),
    ]);
}

/// The inch is 25.4 mm, the pound 0.45359237 kg, and the gallon 231 cubic inches.
#[test]
fn plants_have_units_of_their_own() {
    assert_answers(&[
        ("6in in mm", "152.4 mm"),
        ("6 in * 2 in ft", "1 ft"),
        ("2in/s in mm/s", "50.8 mm/s"),
        ("254mm in in", "10 inch"),
        ("0.5 in %", "50 %"),
        ("100KPPH in kg/s", "12.5998 kg/s"),
        ("1GWh in GJ", "3600 GJ"),
        ("3412.14Btu/KWHR in %", "100 %"),
        ("1gal in L", "3.78541 L"),
        ("1cfm in L/s", "0.471947 L/s"),
        ("3412 Btu/kWh / 0.4", "8530 Btu/kWh"),
        ("3412 Btu/kWh / 40%", "8530 Btu/kWh"),
        ("3412 Btu/kWh / 8530 Btu/kWh", "0.4"),
        ("1kg * g0 in kgf", "1 kgf"),
        ("sin(30deg) + cos(pi) + tan(45deg)", "0.5"),
    ]);
    after_a("", "3Mlb/h").fails(2, "klb for a thousand pounds, or MMlb for a million");
    after_a("", "3/4in").fails(2, "write (3/4)*1in");
    after_a("", "g = g0\n(3m/s)^2/2g").fails(0, "`g` is read as a unit");
    after_a("", "tan(90°)").fails(2, "division by zero");
}

#[test]
fn a_phase_of_a_wet_state_is_a_state() {
    assert_answers(&[("wet = steam p=1bar x=0.5\nl = wet.liquid\nl.h", "417.436 kJ/kg")]);
    after_a("", "l = a.liquid").fails(1, "of one phase");
}

#[test]
fn us_inputs_bring_one_hint_unless_a_system_is_chosen() {
    let hints = |options, lines: &str| after_a(options, lines).stderr.matches("`units us`").count();
    let queries = "steam p=100psia T=400F\nsteam sat p=50psig";
    assert_eq!(hints("", queries), 1);
    assert_eq!(hints("", &format!("units si\n{queries}")), 0);
    assert_eq!(hints("--units metric", queries) + hints("--format json", queries), 0);
    assert_eq!(hints("", "steam p=1bar T=20C"), 0);
}

#[test]
fn plus_minus_subtracts_with_a_warning() {
    assert!(
        after_a("", "100bar +- 1bar").fails(0, "gives no tolerance").stdout.ends_with("99 bar\n")
    );
    assert_eq!(after_a("", "100bar + -1bar").stderr, "");
}

#[test]
fn advice_can_be_followed() {
    for (line, advice, mended) in [
        ("log(10)", "ln for the natural logarithm", "ln(10)"),
        ("Tsat(10bar)", "(steam sat p=10bar).T", "(steam sat p=10bar).T"),
        ("sqrt(10bar)", "sqrt(a.p / 1bar)", "sqrt(a.p / 1bar)"),
        ("a.rho * g", "write g0", "a.rho * g0"),
    ] {
        after_a("", line).fails(2, advice);
        after_a("", mended).text();
    }
    after_a("", "steam p=1bar T=sat+5K").fails(2, "give superheat=5K");
    let far_out = after_a("", "steam h=9000kJ/kg s=1kJ/kgK");
    assert!(!far_out.fails(1, "no state in the model's range").stderr.contains("iapws95"));
}

#[test]
fn help_takes_any_word_of_the_language() {
    for word in
        "sat solve steam sodium:jaeri xe maximize require atmosphere g0 dC density dcp/dp_T eta sqrt barg sweep hfg".split(' ')
    {
        assert!(Sandbox::new().run(&format!("help {word}")).text().len() > 40, "{word}");
    }
}

/// In quadratic time this would take minutes.
#[test]
fn a_long_script_is_answered() {
    let lines: String = (1..50_000).map(|i| format!("n{i} = n{} + 1\n", i - 1)).collect();
    assert!(after_a("", &format!("n0 = 0\n{lines}")).text().ends_with("n49999 = 49999\n"));
}
