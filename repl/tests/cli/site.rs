//! A site's barometer. The boiling point at 23.4 inHg less 8 psi is from iapws 1.5.5.

use crate::support::{Sandbox, assert_near};

const BOILING: f64 = 273.15 + 64.131;

#[test]
fn gauge_counts_from_the_line_the_option_or_the_setting() {
    let sandbox = Sandbox::new();
    sandbox
        .write("site.toml", "[site]\natmosphere_Pa = 79241.5")
        .write("log.csv", "p1 [psig]\n-8\n");
    sandbox.write("p.csv", "p [psig]\n-8\n");
    sandbox
        .write("s", "t1 = (steam sat p=p1).T")
        .write("own", "p1 = 0psig\nt1 = (steam sat p=p1).T");
    for (line, field) in [
        ("steam sat p=-8psig", "T"),
        ("steam sat p=8psivac", "T"),
        ("steam sat p=-8:1:-7psig", "T"),
        ("steam sat p=9:-1:8psivac", "T"),
        ("batch steam p.csv sat T", "T"),
        ("sweep s p1=-8psig t1", "t1"),
        ("sweep s --rows log.csv t1", "t1"),
        ("run own p1=-8psig t1", "value"),
    ] {
        let index = usize::from(line.contains("9:-1"));
        for run in [
            sandbox.pipe("--format json", format!("atmosphere 23.4inHg\n{line}")),
            sandbox.run(&format!("{line} --format json --atmosphere 23.4inHg")),
            sandbox.run(&format!("{line} --format json --config site.toml")),
        ] {
            assert_near(&run.json()[index][field], BOILING, 5e-4);
        }
    }
}

#[test]
fn a_given_gauge_pressure_counts_from_the_scripts_own_atmosphere() {
    for own in ["", "p1 = 0psig\n"] {
        let script = format!("atmosphere 23.4inHg\n{own}t1 = (steam sat p=p1).T");
        let run = |command| {
            Sandbox::new().pipe(&format!("{command} - p1=-8psig t1 --format json"), &script)
        };
        assert_near(&run("sweep").json()[0]["t1"], BOILING, 5e-4);
        assert_near(&run("run").json()[0]["value"], BOILING, 5e-4);
    }
}

#[test]
fn answers_in_gauge_count_from_it_too() {
    let start = "before = 1barg\na = steam p=1barg x=1\natmosphere 0.8bar\n";
    for (line, expected) in [
        ("3bar in barg", "2.2 barg"),
        ("before", "1.21325 barg"),
        ("a p", "1.21325  barg"),
        ("states p in barg", "1.21325"),
        ("0.5bar in mbarvac", "300 mbarvac"),
        ("atmosphere --units metric", "0.8 bar"),
    ] {
        let run = Sandbox::new().pipe("", format!("{start}{line}"));
        assert!(run.text().lines().last().unwrap().contains(expected), "{run:#?}");
    }
}

#[test]
fn a_slip_in_the_atmosphere_is_refused() {
    let sandbox = Sandbox::new();
    for value in ["12.2", "12.2bar", "0barg", "20C", "-1atm"] {
        sandbox.pipe("", format!("atmosphere {value}")).fails(2, "from 30 to 200 kPa");
        sandbox.run(&format!("1 --atmosphere={value}")).fails(2, "from 30 to 200 kPa");
    }
    sandbox
        .write("fluid.toml", "[site]\natmosphere_Pa = 101.3")
        .run("1")
        .fails(2, "line 2: atmosphere_Pa");
}

#[test]
fn what_only_looks_like_gauge_arithmetic_or_the_setting_warns() {
    let sandbox = Sandbox::new();
    sandbox.pipe("", "atmosphere = 12psia").fails(0, "leave out the `=`");
    sandbox.pipe("run - atmosphere=12psia", "atmosphere 1atm").fails(2, "with --atmosphere");
    sandbox.pipe("", "pp = 3bar in barg\npp / 2").fails(0, "on the absolute pressure, 3 bar");
    sandbox.pipe("", "pp = 0.1bar in barvac\npp + 0.1bar").fails(0, "on the absolute pressure");
}

#[test]
fn a_negative_vacuum_is_refused_everywhere() {
    let sandbox = Sandbox::new();
    sandbox.write("s", "p1 = 1bar\nhalf = p1 in bar").write("log.csv", "p1 [inHgvac]\n-28\n");
    for line in [
        "steam sat p=-28inHgvac",
        "steam sat p=-28:1:3inHgvac",
        "p1 = -28inHgvac",
        "sweep s p1=-28inHgvac half",
        "sweep s --rows log.csv half",
        "run s p1=-28inHgvac",
        "plot steam ph p=-28:20inHgvac",
    ] {
        let run = sandbox.run(line);
        assert!(run.status != 0 && run.stderr.contains("check its sign"), "{line}: {run:#?}");
    }
}

#[test]
fn a_vacuum_is_not_compared_in_silence() {
    let run =
        |line: &str| Sandbox::new().pipe("", format!("atmosphere 25inHg\npv = 22inHgvac\n{line}"));
    run("require pv > 23inHgvac").fails(2, "compare absolute pressures, as in 2 inHg");
    run("require pv < 1bar").fails(2, "more vacuum is less pressure");
    run("max(pv, 23inHgvac)").fails(0, "compares absolute pressures");
}
