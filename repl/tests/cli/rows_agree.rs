//! A state has the same values and warnings by every way in, and in every format.

use calamine::{Reader, Xlsx, open_workbook};
use fluid_units::number::{significant, trimmed};

use crate::support::{Run, Sandbox};

/// p in MPa and T in K: plain, close to saturation, beyond the viscosity's range, near the critical
/// point, and some at random.
fn states() -> Vec<[f64; 2]> {
    let mut rng = fastrand::Rng::with_seed(23);
    let random =
        (0..12).map(|_| [f64::from(rng.u32(1..4000)) / 100.0, f64::from(rng.u32(280..1500))]);
    [[3.0, 300.0], [1.0, 453.0], [1.0, 1400.0], [22.1, 647.2]].into_iter().chain(random).collect()
}

/// h in kJ/kg, mu in µPa·s, and the warnings.
type Answer = (f64, f64, String);

/// The cells of a line of CSV.
fn cells(line: &str) -> Vec<String> {
    let mut is_quoted = false;
    let is_end = |c| {
        is_quoted ^= c == '"';
        c == ',' && !is_quoted
    };
    line.split(is_end).map(|cell| cell.trim_matches('"').to_owned()).collect()
}

/// Of the rows that are IAPWS-IF97's.
fn from_table(rows: Vec<Vec<String>>) -> Vec<Answer> {
    let find = |name: &str| {
        rows[0].iter().position(|own| own.trim_start_matches("a.").split(' ').next() == Some(name))
    };
    let [h, mu, warnings] = ["h", "mu", "warnings"].map(|name| find(name).unwrap());
    let own = rows[1..]
        .iter()
        .filter(|row| find("model").is_none_or(|model| row[model].ends_with("if97")));
    own.map(|row| (row[h].parse().unwrap(), row[mu].parse().unwrap(), row[warnings].clone()))
        .collect()
}

fn from_csv(run: &Run) -> Vec<Answer> {
    from_table(run.stdout.lines().map(cells).collect())
}

fn from_json(run: &Run) -> Vec<Answer> {
    let own = run.json().into_iter().filter(|row| row["model"].is_null() || row["model"] == "if97");
    let answer = |row: serde_json::Value| {
        let number = |name: &str| row[name].as_f64().or(row[format!("a.{name}")].as_f64()).unwrap();
        // The numbers in JSON's warnings have more digits.
        let round = |word: &str| word.parse().map_or(word.into(), |own| trimmed(own, 6));
        let warnings = row["warnings"].as_array().unwrap().iter().map(|own| own.as_str().unwrap());
        let warnings = warnings.map(|own| Vec::from_iter(own.split(' ').map(round)).join(" "));
        (number("h") / 1e3, number("mu") * 1e6, Vec::from_iter(warnings).join("; "))
    };
    own.map(answer).collect()
}

fn from_workbook(sandbox: &Sandbox) -> Vec<Answer> {
    let mut workbook: Xlsx<_> = open_workbook(sandbox.path("out.xlsx")).unwrap();
    let range = workbook.worksheet_range("Sheet1").unwrap();
    from_table(range.rows().map(|row| row.iter().map(ToString::to_string).collect()).collect())
}

#[track_caller]
fn assert_agree(way: &str, answers: Vec<Answer>, expected: &[Answer]) {
    assert_eq!(answers.len(), expected.len(), "{way}");
    for (own, other) in answers.iter().zip(expected) {
        let is_near = |a: f64, b: f64| (a / b - 1.0).abs() < 1e-11;
        assert!(
            is_near(own.0, other.0) && is_near(own.1, other.1) && own.2 == other.2,
            "{way}: {own:?} is not {other:?}"
        );
    }
}

#[test]
fn every_way_in_gives_the_same_values_and_warnings() {
    let lines = |line: &dyn Fn(f64, f64) -> String| {
        String::from_iter(states().into_iter().map(|[p, t]| line(p, t) + "\n"))
    };
    let sandbox = Sandbox::new();
    sandbox.write("in.csv", "p [MPa],T [K]\n".to_owned() + &lines(&|p, t| format!("{p},{t}")));
    sandbox.write("script", "a = steam p=p T=T");
    let typed = |command: &str, format: &str| {
        sandbox.pipe(
            &format!("--format {format}"),
            lines(&|p, t| format!("{command} steam p={p}MPa T={t}K h mu in uPas")),
        )
    };
    let expected = from_csv(&typed("", "csv"));
    assert!(
        expected[0].2.is_empty() && expected[1].2.contains("boils") && !expected[2].2.is_empty()
    );
    // Table 5 of IAPWS-IF97.
    assert!((expected[0].0 - 115.331_273).abs() < 1e-6);

    for command in ["", "compare"] {
        assert_agree(command, from_csv(&typed(command, "csv")), &expected);
        assert_agree(command, from_json(&typed(command, "json")), &expected);
    }
    let [batch, sweep] =
        ["batch steam in.csv h mu in uPas", "sweep script --rows in.csv a.h a.mu in uPas"];
    for command in [batch, sweep] {
        for options in ["--format csv", "--keep-style", "--format csv --root 1"] {
            assert_agree(
                command,
                from_csv(&sandbox.run(&format!("{command} {options}"))),
                &expected,
            );
        }
        assert_agree(
            command,
            from_json(&sandbox.run(&format!("{command} --format json"))),
            &expected,
        );
        sandbox.run(&format!("{command} -o out.xlsx")).text();
        assert_agree(command, from_workbook(&sandbox), &expected);
    }
    for text in [typed("", "text"), sandbox.run(sweep)] {
        let said = text.stdout + &text.stderr;
        for (h, _, warnings) in &expected {
            assert!(said.contains(&significant(*h, 6)), "no {h}: {said}");
            assert!(
                warnings.split("; ").all(|warning| said.contains(warning)),
                "no {warnings}: {said}"
            );
        }
    }
}

#[test]
fn a_forced_phase_is_the_same_on_the_batch_path() {
    let sandbox = Sandbox::new();
    sandbox
        .write("in.csv", "p [MPa],T [K]\n1,450\n1,500\n1,440\n0.1,400\n")
        .write("script", "a = steam p=p T=T");
    let typed = "1MPa T=450K|1MPa T=500K|1MPa T=440K|0.1MPa T=400K".split('|');
    let typed =
        String::from_iter(typed.map(|state| format!("steam p={state} phase=vapor h mu in uPas\n")));
    let expected = from_csv(&sandbox.pipe("--format csv", typed));
    for command in ["batch steam in.csv h mu", "sweep script --rows in.csv a.h a.mu"] {
        assert_agree(
            command,
            from_csv(&sandbox.run(&format!("{command} in uPas --phase vapor --format csv"))),
            &expected,
        );
    }
}
