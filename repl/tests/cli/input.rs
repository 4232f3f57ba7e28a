//! Input as engineers type it, and their mistakes.

use crate::support::{Sandbox, assert_near, fluid};

/// Asserts that each spelling of an input, beside `other`, is read as this SI value.
#[track_caller]
fn reads(other: &str, name: &str, si: f64, spellings: &[&str]) {
    for spelling in spellings {
        let run = fluid(&format!("steam {other} {spelling} --format json"));
        assert_eq!(run.status, 0, "{spelling}: {run:#?}");
        assert_near(&run.json()[0][name], si, 1e-9 * si.abs());
    }
}

#[test]
fn pressures() {
    let two_atmospheres = [
        "p=2atm",
        "p = 2 atm",
        "P=2atm",
        "p=2\u{a0}atm",
        "p=2\u{202f}ATM",
        "p=0.20265mpa",
        "p=2.0265BAR",
        "p=2,0265bar",
        "p=1.01325barg",
        "p=1.01325bar(g)",
        "p=101.325kPag",
        "p=2.0265E+5Pa",
        "p=1520Torr",
    ];
    reads("T=500C", "p", 202_650.0, &two_atmospheres);
    reads("T=500C", "p", 150_000.0, &["p=1,5bar"]);
    reads("T=500C", "p", 25_000.0, &["p=0,25bar", "p=25,0kPa", "p=25,00kPa"]);
    reads("T=500C", "p", 1_050_000.0, &["p=10,5bar", "p=1,05MPa"]);
    reads("T=500C", "p", 98_066.5, &["p=1at", "p=1kgf/cm2", "p=1 kgf/cm²"]);
    // NIST Special Publication 811 has the factors.
    reads("T=500C", "p", 689_475.729_3, &["p=100psia", "p=100psi", "p=100lbf/in2"]);
    reads("T=500C", "p", 790_800.729_3, &["p=100psig"]);
    reads("T=500C", "p", 13_332.238_74, &["p=100mmHg"]);
    reads("T=500C", "p", 51_325.0, &["p=−0.5barg", "p=-50kPag"]);
}

#[test]
fn temperatures() {
    let spellings = [
        "T=500C",
        "T=500°C",
        "T=500 °C",
        "T=500° C",
        "T=500degC",
        "T=500 deg C",
        "T=500℃",
        "t=500c",
        "T=932F",
        "T=932°F",
        "T=1391.67R",
        "T=773.15K",
        "T=773.15 K",
    ];
    reads("p=1bar", "T", 773.15, &spellings);
}

#[test]
fn energies_entropies_volumes_and_qualities() {
    reads("p=1bar", "h", 0.73e3 * 4186.8, &["h=0.73e3 kcal/kg", "h=730kcal/kg", "h=1314Btu/lb"]);
    reads("p=1bar", "u", 2.6e6, &["u=2600kJ/kg", "u=2.6MJ/kg", "u=2600J/g", "u=2600KJ/KG"]);
    let entropies = [
        "s=6.5 kJ/(kg·K)",
        "s=6.5kJ/kg/K",
        "s=6.5kJ/kgK",
        "s=6.5 kJ/kg K",
        "s=6.5kJ/kg·K",
        "s=6.5kJ/kg-K",
        "s=6.5kJ/(kg K)",
        "s=6.5kJ/kg°C",
        "s=6500J·kg⁻¹·K⁻¹",
    ];
    reads("p=1MPa", "s", 6500.0, &entropies);
    reads("p=1MPa", "s", 1.6 * 4186.8, &["s=1.6Btu/lbR", "s=1.6Btu/lbm-F", "s=1.6kcal/kgK"]);
    reads("p=1MPa", "s", 1.8 * 4186.8, &["s=1.8Btu/lbF", "s=1.8BTU/LBF", "s=1.8Btu/(lbF)"]);
    reads("p=1MPa", "s", 1.8 * 4000.0, &["s=4kJ/kgF"]);
    reads("p=1bar", "v", 2.0, &["v=2m³/kg", "v=2m3/kg", "v=2m^3/kg", "v=2000L/kg", "rho=0.5kg/m3"]);
    reads("p=1bar", "x", 0.85, &["x=0.85", "x=85%", "x=85 %", "q=0.85", "x=0,85", "x=.85"]);
}

#[test]
fn a_mole_is_the_fluids_own() {
    let enthalpy = |query: &str| fluid(&format!("{query} --format json")).json()[0]["h"].clone();
    assert_near(&enthalpy("steam p=1bar h=50kJ/mol"), 50e3 / 0.018_015_26, 3.0);
    assert_near(&enthalpy("sodium p=1bar h=50kJ/mol"), 50e3 / 0.022_989_77, 30.0);
}

#[test]
fn names_ignore_case_and_a_comma_may_part_inputs() {
    let expected = fluid("steam p=1bar T=200C h s");
    for line in ["WATER p=1bar, T=200C, h, s", "Steam:IF97 p=1 bar T=200 C h s # a comment"] {
        assert_eq!(fluid(line).text(), expected.text());
    }
}

#[test]
fn a_mistake_is_pointed_at_with_its_fix() {
    // The line, the part at fault, and the advice.
    let mistakes = [
        ("sodum p=2atm T=500C", "sodum", "did you mean `sodium`?"),
        ("steam:if79 p=2atm T=500C", "steam:if79", "did you mean `steam:if97`?"),
        ("compre steam", "compre", "did you mean `compare`?"),
        ("steam p=2kg T=500C", "2kg", "is a mass, but p is a pressure, as in p=2bar"),
        ("steam p=2kg/cm2 T=500C", "2kg/cm2", "as in p=2kgf/cm2"),
        ("steam p=2bra T=500C", "bra", "did you mean `bar`?"),
        ("steam p=2atm", "p=2atm", "needs two inputs"),
        ("steam p=2atm T=500C x=1", "x=1", "three inputs are one too many"),
        ("steam p=2atm P=3atm", "P=3atm", "p is given twice"),
        ("steam v=1m3/kg rho=1kg/m3", "rho=1kg/m3", "v and rho say the same"),
        ("steam T=500C p=2", "2", "p needs a unit, as in p=2bar"),
        ("steam p=1,000kPa T=500C", "1,000", "1.000kPa for a decimal or 1000kPa for thousands"),
        ("steam p=1 000 kPa T=500C", "000", "a number has no spaces"),
        ("steam p=1bar T=100,200C", "100,200", "100C,200C for a list"),
        ("steam p=1,10bar T=300C", "1,10", "1.10bar for a decimal or 1bar,10bar for a list"),
        ("steam p=5,10bar T=300C", "5,10", "5bar,10bar for a list"),
        ("steam p=1,50bar T=300C", "1,50", "1bar,50bar for a list"),
        ("steam p=1,50e5Pa T=300C", "1,50e5", "1.50e5Pa for a decimal"),
        ("steam p=1bar T=0,100C", "0,100", "0C,100C for a list"),
        ("steam p=1bar T=20,25C", "20,25", "20C,25C for a list"),
        (
            "steam p=1bar T=300K --sheet x",
            "--sheet",
            "unknown option `--sheet`: it goes only with `batch` or `sweep`",
        ),
        ("steam p=1bar T=300K h -z", "-z", "unknown option `-z`"),
        ("steam p=1bar T=300K -format csv", "-format", "did you mean `--format`?"),
        ("list -format csv", "-format", "did you mean `--format`?"),
        ("steam p=1bar x=0,1", "0,1", "0.1 for a decimal or 0%,100% for a list"),
        ("steam p=1mPa T=500C", "mPa", "for megapascals write MPa"),
        ("steam p=1 bar g T=500C", "bar g", "write barg"),
        ("steam p=1bar x=1kg", "1kg", "takes no unit but %"),
        ("steam p=1bar cp=2kJ/kgK", "cp", "cannot be an input"),
        ("steam p 1bar T=500C", "p", "put = between"),
        ("steam p=1bar T=500C entalpy", "entalpy", "did you mean `enthalpy`?"),
        ("steam p=1bar T=500C dv/dp", "dv/dp", "as in dv/dp_T"),
        ("steam p=1bar T=500C h in psia", "psia", "not a unit for a specific energy"),
        ("steam p=1bar T=500C liquid", "liquid", "write phase=liquid"),
        ("steam p=1bar T=500C root=0", "0", "root counts from 1"),
        ("steam sat x=1", "sat x=1", "takes one input, p or T"),
        ("plant.fluid", "plant.fluid", "write `run plant.fluid`"),
        ("p=1bar T=500C", "p=1bar", "name the fluid first"),
    ];
    for (line, fault, advice) in mistakes {
        let run = fluid(line);
        let pointer = run.fails(2, advice).stderr.lines().last().unwrap();
        let (start, length) = (pointer.find('^').unwrap() - 2, pointer.trim().len());
        assert_eq!(&line[start..start + length], fault, "{run:#?}");
        assert_eq!(run.stdout, "");
    }
}

#[test]
fn a_pipe_goes_on_after_a_mistake_and_ends_with_the_highest_status() {
    let sandbox = Sandbox::new();
    let run = sandbox.pipe("--format json", "sodum p=1bar x=1\nsteam p=1bar T=1K\n\n1+1\n");
    let [unknown, refused, sum] = &run.json()[..] else { panic!("{run:#?}") };
    assert!(unknown["error"].is_string() && refused["error"].is_string());
    assert_eq!((sum["value"].as_f64(), run.status, &*run.stderr), (Some(2.0), 2, ""));
    sandbox.pipe("", "1+1\nsteam p=1bar T=1K\n1+1").fails(1, "line 2: steam:if97: T = 1 K");
}
