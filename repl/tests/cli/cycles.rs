//! Named states, arithmetic with units, and the worked scripts.

use crate::support::{ROOT, Run, Sandbox, assert_near, fluid};

const STATES: &str = "a = steam p=3MPa T=500K\nb = steam p=3MPa T=300K\nambient = 20C\n";

/// Runs a line after [`STATES`].
fn calculate(line: &str) -> Run {
    Sandbox::new().pipe("", format!("{STATES}{line}"))
}

/// Asserts what a script gives each name, in SI, within a share of the value.
#[track_caller]
fn script_gives(script: &str, expected: &[(&str, f64, f64)]) {
    let path = format!("{ROOT}/examples/{script}.fluid");
    let run = Run::from(Sandbox::new().command("--format json run").arg(path).output().unwrap());
    assert_eq!(run.status, 0, "{run:#?}");
    let lines = run.json();
    for &(name, value, share) in expected {
        let line = lines.iter().rfind(|line| line["name"] == name).unwrap();
        assert_near(&line["value"], value, share * value);
    }
}

// The scripts' values for steam are from the Python package iapws 1.5.5.

#[test]
fn the_rankine_cycle() {
    script_gives(
        "rankine",
        &[
            ("turbines", 147_518_060.4, 1e-8),
            ("pump", 1_887_022.445, 1e-7),
            ("heat", 373_947_188.9, 1e-8),
            ("efficiency", 0.389_442_793_7, 1e-8),
            ("moisture", 0.045_530_825_2, 1e-7),
        ],
    );
}

/// Sodium's are from Fink and Leibowitz's enthalpy and density of the saturated liquid, which the
/// default model is fitted to and does not repeat exactly.
#[test]
fn the_steam_generator() {
    script_gives(
        "steam-generator",
        &[
            ("duty", 229.7267e6, 2e-3),
            ("steam_flow", 104.5121, 2e-3),
            // At the hot end, and not the 42.89 K before the water boils.
            ("pinch", 35.0, 1e-9),
            ("f", 1.0, 0.0),
            ("sodium_volume_flow", 1.206_583, 2e-3),
            ("entropy_generation", 40_743.6, 5e-3),
        ],
    );
}

#[test]
fn the_throttling_valve() {
    script_gives(
        "throttle",
        &[
            ("cooling", 72.290_995_5, 1e-8),
            ("superheat", 42.632_045_3, 1e-8),
            ("lost_work", 216_507.917, 1e-8),
            ("wettest", 0.934_100_832_7, 1e-8),
        ],
    );
}

/// This and the next two are from iapws 1.5.5 with scipy.
#[test]
fn the_pipe() {
    script_gives("pipe", &[("D", 0.250_153, 2e-6)]);
    let run = Sandbox::new()
        .command("--format json run")
        .arg(format!("{ROOT}/examples/pipe.fluid"))
        .args(["V", "f"])
        .output();
    let shown = Run::from(run.unwrap()).json();
    assert_near(&shown[0]["value"], 29.882, 5e-4);
    assert_near(&shown[1]["value"], 0.013_714_3, 5e-8);
}

#[test]
fn the_safety_valve() {
    script_gives("safety-valve", &[("flux", 9978.42, 5e-7), ("water_flux", 70_122.5, 8e-7)]);
}

#[test]
fn the_regenerative_cycle() {
    let best = [("p1", 65.8e5), ("p2", 26.6e5), ("p3", 9.91e5), ("p4", 2.76e5), ("p5", 0.514e5)];
    let mut expected = best.map(|(name, value)| (name, value, 2e-3)).to_vec();
    expected.push(("efficiency", 0.458_550_0, 2e-7));
    script_gives("regenerative", &expected);

    let script = std::fs::read_to_string(format!("{ROOT}/examples/regenerative.fluid")).unwrap();
    let as_designed =
        Sandbox::new().pipe("run - efficiency --format json", script.replace("\nmaximize", "\n#"));
    assert_near(&as_designed.json()[0]["value"], 0.455_842_0, 5e-8);
}

#[test]
fn arithmetic_keeps_track_of_units() {
    // IF97's check values: h is 975.542239 kJ/kg in a, and 115.331273 in b.
    let cases = [
        ("a.h - b.h", "860.211 kJ/kg"),
        ("a.h - b.h in Btu/lb", "369.824 Btu/lb"),
        ("120kg/s × (a.h − b.h) ÷ 2 in MW", "51.6127 MW"),
        ("36t/h * a.h", "9755.42 kW"),
        ("1 - b.h/a.h in %", "88.1777 %"),
        ("o = 2\noutput = 1\n5 -o -output", "2"),
        ("a.h in kJ/mol", "17.5747 kJ/mol"),
        ("2 + 3 * -(4 - 6) / 2", "5"),
        ("a.p in barg", "28.9868 barg"),
        ("1MW / 2m2", "500 kW/m²"),
        ("line = steam sat T=500K\nline.p", "2.6389 MPa"),
    ];
    for (line, expected) in cases {
        assert_eq!(calculate(line).text().lines().last(), Some(expected), "{line}");
    }
}

#[test]
fn temperatures_are_told_from_their_differences() {
    let cases = [
        ("a.T + 10K", "510 K"),
        ("10K + 100C", "383.15 K"),
        ("a.T + 10C in K", "510 K"),
        ("a.T - 18F in K", "490 K"),
        ("a.T in C", "226.85 °C"),
        ("a.T - b.T in C", "200 K"),
        ("a.T - b.T in F", "360 °R"),
        ("a.T - ambient in K", "206.85 K"),
        ("ambient + 5K", "25 °C"),
        ("100C - 32F", "100 K"),
        ("(a.T + b.T) / 2 in C", "126.85 °C"),
        ("2kJ/kgK * (a.T - ambient)", "413.7 kJ/kg"),
        ("c = steam p=a.p T=b.T+10C\nc.T", "310 K"),
        ("c = steam p=a.p T=b.T+10K\nc.T", "310 K"),
        ("c = steam p=a.p T=a.T-10K\nc.T", "490 K"),
        ("c = steam p=a.p T=100C-10K\nc.T", "363.15 K"),
        ("300K in C", "26.85 °C"),
        ("a.T + 10K in C", "236.85 °C"),
        ("a.T + -10K in C", "216.85 °C"),
        ("T0 = 300K\n2kJ/kgK * (a.T - T0)", "400 kJ/kg"),
        ("T0 = 300K in C\na.T - T0 in C", "200 K"),
        ("100C - 293.15K", "80 K"),
        ("212F - 491.67R", "180 °R"),
        ("(ambient + 5K) / 2", "149.075 K"),
    ];
    for (line, expected) in cases {
        assert_eq!(calculate(line).text().lines().last(), Some(expected), "{line}");
    }
}

#[test]
fn what_may_be_a_temperature_or_a_difference_has_no_value_in_degrees() {
    for line in [
        "T0 = 298.15K\na.T - T0 in C",
        "a.T - 298.15K in F",
        "500K - 300K in C",
        "900R - 500R in F",
        "100C - 293.15K in C",
        "rise = 500K - 300K in K\nrise in C",
        "a.T - b.T + 5K in C",
        "2 * 10K in C",
        "a.T - 300K - 10C",
    ] {
        calculate(line).fails(2, "may be a temperature or a difference");
    }
    let run = calculate("100C - 293.15K --format csv --units metric");
    assert!(run.text().ends_with("value [K]\n80\n"), "{run:#?}");
}

#[test]
fn what_makes_no_sense_is_questioned() {
    let cases = [
        ("a.h + a.p", "cannot add a pressure to a specific energy\n  a.h + a.p\n      ^^^^^"),
        ("20C+30C", "if the second is a difference, write 30K"),
        ("300K+100C", "write 373.15K for a temperature, or 100dC for a difference"),
        ("a.T + b.T", "a sum of temperatures"),
        ("2 * 20C", "may be a temperature or a difference"),
        ("steam p=1bar T=a.T-b.T", "is a difference, and T needs a temperature"),
        ("10barg * 2", "11.01325bar"),
        ("a.h in kW", "not a unit for a specific energy"),
        ("a.h / 0", "division by zero"),
        ("1e150 * 1e150", "too large"),
        ("a + 1", "name a property"),
        ("ambiant", "did you mean `ambient`?"),
        ("(1 + 2", "never closed"),
        ("q = a.h - b.h", "cannot be assigned to: try q1"),
        ("T = 20C", "cannot be assigned to"),
        ("in = 4", "cannot be assigned to"),
    ];
    for (line, message) in cases {
        calculate(line).fails(2, message);
    }
}

#[test]
fn a_failed_assignment_leaves_no_stale_value_in_a_script() {
    calculate("a = steam p=3MPa T=1K\na.h").fails(2, "unknown name `a`");
}

#[test]
fn states_lists_the_named_states_in_order() {
    let run = calculate("states p in bar T --format csv");
    let rows: Vec<_> = run.text().lines().skip(4).collect();
    assert_eq!(rows, ["a,30,500,liquid,steam:if97,,", "b,30,300,liquid,steam:if97,,"]);
    assert!(fluid("states").stderr.contains("no state has a name"));
}

#[test]
fn a_script_leaves_its_names_but_not_its_settings() {
    let sandbox = Sandbox::new();
    sandbox.write("my plant.fluid", "use steam\nunits us\nc = p=3MPa T=500K");
    let run = sandbox.pipe("", "run 'my plant.fluid'\nc.h\np=3MPa T=500K");
    assert!(run.fails(2, "name the fluid first").stdout.ends_with("975.542 kJ/kg\n"));
}

#[test]
fn commands_take_the_fluid_in_use() {
    let sandbox = Sandbox::new();
    sandbox.write("in.csv", "p [bar],T [K]\n1,800\n");
    for (command, fluid, rest) in [
        ("compare", "sodium", "p=1bar T=800K h"),
        ("compare", "sodium", "sat T=800K"),
        ("info", "sodium:jaeri", ""),
        ("check", "steam:mollier", ""),
        ("plot", "steam", "T-s"),
        ("batch", "sodium", "in.csv h"),
    ] {
        let named = sandbox.run(&format!("{command} {fluid} {rest}"));
        assert!(named.status < 2 && !named.stdout.is_empty(), "{named:#?}");
        assert_eq!(sandbox.pipe("", format!("use {fluid}\n{command} {rest}")).stdout, named.stdout);
        sandbox.run(&format!("{command} {rest}")).fails(2, "the fluid is missing");
    }
    assert!(sandbox.pipe("", "use sodium\ninfo steam").text().starts_with("steam:if97"));
    sandbox.pipe("", "use sodium\ncompare stean p=1bar T=800K").fails(2, "did you mean `steam`?");
}
