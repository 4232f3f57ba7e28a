//! The methods of `solve`, `maximize` and `minimize`, on problems whose answers are known.

use fastrand::Rng;

use crate::support::{Run, Sandbox, assert_near};

fn run(lines: &str) -> Run {
    Sandbox::new().pipe("", lines)
}

/// Asserts the values that a script leaves its names, within a share of each.
#[track_caller]
pub(crate) fn assert_leaves(script: &str, expected: &[(&str, f64)], share: f64) -> Run {
    let names: Vec<_> = expected.iter().map(|(name, _)| *name).collect();
    let run = Sandbox::new().pipe(&format!("run - {} --format json", names.join(" ")), script);
    assert_eq!((run.status, run.json().len()), (0, expected.len()), "{script}\n{run:#?}");
    for (shown, (_, value)) in run.json().iter().zip(expected) {
        assert_near(&shown["value"], *value, share * value.abs().max(1e-3));
    }
    run
}

#[test]
fn a_refused_part_of_a_bracket_does_not_end_a_search() {
    // IF97's check value: h is 975.542239 kJ/kg at 3 MPa and 500 K.
    let line = "solve (steam p=3MPa T=t1).h = 975.542239kJ/kg for t1 from 100K to 5000K";
    assert_leaves(line, &[("t1", 500.0)], 1e-8);
    assert_leaves("solve sqrt(n - 1) = 0.001 for n from 0 to 100", &[("n", 1.000_001)], 1e-12);
    assert_leaves(
        "solve sqrt(abs(n - 2) - 0.5) + n = 4 for n from 0 to 4",
        &[("n", 3.177_124_344)],
        1e-9,
    );
    let line = "solve n * (steam p=1bar T=400K).T = (steam p=1bar T=600K).T for n from 0 to 2";
    assert_leaves(line, &[("n", 1.5)], 1e-12);
    assert_leaves("n = 30\nsolve ln(n) = 0 for n", &[("n", 1.0)], 1e-10);
    assert_leaves("maximize ln(n) - n for n from -5 to 5", &[("n", 1.0)], 1e-6);
    let line = "maximize ln(m - n) - m^2 - n^2 for m from -3 to 3, n from -3 to 3";
    assert_leaves(line, &[("m", 0.5), ("n", -0.5)], 1e-4);
}

#[test]
fn several_equations_are_solved_from_the_present_values() {
    for (start, root) in [(2.0, 3.0), (-5.0, -4.0)] {
        let script = format!("m = {start}\nn = {start}\nsolve m^2 + n^2 = 25, n = m + 1 for m, n");
        assert_leaves(&script, &[("m", root), ("n", root + 1.0)], 1e-9);
    }
    let script = "m = 2\nsolve m^2 + n^2 = 25, n = m + 1 for m from -9 to 0, n from -9 to 0";
    assert_leaves(script, &[("m", -4.0)], 1e-9);
    // IF97's check values for region 2. The unknowns differ by a factor of 1e5.
    let script = "p1 = 200bar\nt1 = 600C\na = steam p=p1 T=t1\n\
                  solve a.h = 2631.49474kJ/kg, a.s = 5.17540298kJ/kgK for p1, t1";
    assert_leaves(script, &[("p1", 30e6), ("t1", 700.0)], 1e-6);
    assert_leaves("dp = 0Pa\nsolve 200bar + dp = 201bar for dp", &[("dp", 1e5)], 1e-9);
}

#[test]
fn a_search_in_one_bracket_looks_at_all_of_it() {
    // The lower peak is the wider one, and the present value lies on it.
    let peaks =
        "n = 2\ny = exp(-(n-2)^2) + 1.5*exp(-((n-8.3)/0.1)^2)\nmaximize y for n from 0 to 10";
    assert_leaves(peaks, &[("n", 8.3), ("y", 1.5)], 1e-7);
    assert_leaves("minimize abs(n - 1/3) for n from 0 to 1", &[("n", 1.0 / 3.0)], 1e-11);
    assert_leaves("minimize n + 1e-8/n for n from 1e-9 to 1000", &[("n", 1e-4)], 1e-7);
    assert!(
        run("minimize n for n from 5 to 2")
            .text()
            .ends_with("n = 2\n  limited by: the lower end of n\n")
    );
}

#[test]
fn an_optimum_keeps_to_its_requirements() {
    let disk =
        "m = 0\nn = 0\nrequire m^2 + n^2 <= 2\nmaximize m + n for m from -5 to 5, n from -5 to 5";
    assert_leaves(disk, &[("m", 1.0), ("n", 1.0)], 1e-4);
    assert!(run(disk).text().ends_with("m + n = 2\n  limited by: m^2 + n^2 <= 2\n"));
    let rosenbrock = "minimize (1-m)^2 + 100*(n-m^2)^2 for m from -2 to 2, n from -1 to 3";
    assert_leaves(rosenbrock, &[("m", 1.0), ("n", 1.0)], 2e-3);
    let kink = "maximize min(m, n, 3 - m - n) for m from 0 to 2, n from 0 to 5";
    assert_leaves(kink, &[("m", 1.0), ("n", 1.0)], 1e-5);
    assert_leaves(
        "n = 0.70005\nrequire 0.7 < n < 0.7001\nmaximize n for n from 0 to 1",
        &[("n", 0.7001)],
        1e-9,
    );
    assert_leaves(
        "n = 1\nrequire n < 2\nrequire none\nmaximize n for n from 0 to 3",
        &[("n", 3.0)],
        0.0,
    );
    let edge = "maximize n + 0*sqrt(2 - n) for n from 0 to 3";
    assert_leaves(edge, &[("n", 2.0)], 1e-9).fails(0, "the points next to this one have no value");
}

/// Each fit has one long, narrow valley. The points lie on 30 + n/2 + n²/100, so the least misfit is 1.
#[test]
fn a_narrow_valley_is_followed_to_its_end() {
    let misfits = [(30, 54), (60, 96), (70, 114), (90, 156)]
        .map(|(n, y)| format!("c0 + {n}*c1 + {}*c2 - {y}", n * n));
    let each =
        |form: &str, joint| misfits.each_ref().map(|misfit| form.replace('#', misfit)).join(joint);
    for sum in
        [each("(#)^2", " + "), each("abs(#)", " + "), format!("max({})", each("abs(#)", ", "))]
    {
        let line =
            format!("minimize 1 + {sum} for c0 from 0 to 100, c1 from -5 to 5, c2 from -1 to 1");
        assert_leaves(&line, &[("c0", 30.0), ("c1", 0.5), ("c2", 0.01)], 1e-3);
    }
    let line = "minimize (m-1)^2 + 1e8*(n-2)^2 for m from 0 to 10, n from 0 to 10";
    assert_leaves(line, &[("m", 1.0), ("n", 2.0)], 1e-2);
    assert_leaves("maximize 1/(abs(n - 0.3) + 1e-7) for n from 0 to 1", &[("n", 0.3)], 1e-10);
}

/// The least of a sum of squares on the far side of a plane is the foot of the perpendicular.
#[test]
fn random_bowls_have_their_optimum_where_geometry_says() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..10 {
        let names = &["n1", "n2", "n3", "n4"][..rng.usize(2..=4)];
        let centers: Vec<_> = names.iter().map(|_| 1.0 + 2.0 * rng.f64()).collect();
        let shift = 0.5 * rng.f64();
        let limit = centers.iter().sum::<f64>() - shift * names.len() as f64;
        let each = |text: &dyn Fn(&str, f64) -> String, joint| {
            names
                .iter()
                .zip(&centers)
                .map(|(name, &center)| text(name, center))
                .collect::<Vec<_>>()
                .join(joint)
        };
        let script = format!(
            "{}\nrequire {} <= {limit}\nminimize {} for {}",
            each(&|name, _| format!("{name} = 0"), "\n"),
            names.join(" + "),
            each(&|name, center| format!("({name} - {center})^2"), " + "),
            each(&|name, _| format!("{name} from 0 to 4"), ", "),
        );
        let expected: Vec<_> =
            names.iter().zip(&centers).map(|(&name, center)| (name, center - shift)).collect();
        assert_leaves(&script, &expected, 2e-4);
    }
}

#[test]
fn a_search_that_fails_says_why_and_leaves_the_names() {
    for (line, status, why) in [
        ("solve y = -1 for n from 0 to 2", 1, "no change of sign"),
        (
            "solve y = 4 for n from -5 to 5",
            1,
            "more than one root, as at n = -1.73205 and at n = 1.73205",
        ),
        ("solve 1/(n - 0.3) = 0 for n from 0 to 1", 2, "the sides cross where they have no value"),
        ("solve tan(n) = 0 for n from 1 to 2", 2, "division by zero"),
        ("solve n - n = 0 for n from 0 to 1", 1, "equal whatever `n` is"),
        (
            "solve (steam p=1bar T=n*1K).h = 0kJ/kg for n from 1 to 9",
            1,
            "no point that was tried has a value",
        ),
        ("solve y = 0 for n", 1, "error"),
        ("solve exp(-n) = 0 for n", 1, "error"),
        ("solve m + n = 1, 2*m + 2*n = 2 for m, n", 1, "do not fix the unknowns"),
        ("solve m^2 + n^2 = 1, m + n = 5 for m, n", 1, "error"),
        ("solve m = 1, y = 2 for n", 2, "each unknown needs one equation"),
        ("solve m = 1 for n from 0 to 1", 2, "nothing here depends on `n`"),
        ("solve j = n for j", 2, "has no number to start from"),
        ("solve y = 1m for n from 0 to 1", 2, "cannot compare"),
        (
            "require n > 2.5\nsolve y = 5 for n from 0 to 9",
            1,
            "at the root: `n > 2.5` does not hold",
        ),
        ("require y > 5\nmaximize y for n from 0 to 1", 1, "no point that was tried meets `y > 5`"),
        ("maximize 1/abs(n - 0.3001) for n from 0 to 1", 1, "grows without bound"),
        ("maximize 0*n for n from 0 to 1", 1, "the same at every point"),
        ("maximize y for n", 2, "`from A to B` is missing"),
        ("maximize y for n from 1 to 1", 2, "the two ends of the bracket are the same"),
        ("maximize y + m for n from 0 to 1, m from 0 to n", 2, "add a `require`"),
    ] {
        let run = run(&format!("m = 2\nn = 3\ny = n^2 + 1\n{line}\n100*m + 10*n + y"));
        assert!(run.fails(status, why).stdout.ends_with("y = 10\n240\n"), "{line}: {run:#?}");
    }
}

#[test]
fn a_search_has_limits() {
    let many = |text: &str| {
        (0..33).map(|i| text.replace('#', &i.to_string())).collect::<Vec<_>>().join(", ")
    };
    run(&format!("solve {} for {}", many("n# = 1"), many("n#"))).fails(2, "limit of 32");
    // Each optimum follows the next one's unknown, and tries some 260 points.
    let nested = "j = 1\nm = 1\nminimize (n - m)^2 for n from 0 to 2\nminimize (m - j)^2 + n for m from 0 to 2\n\
                  minimize j + m for j from 0 to 2";
    run(nested).fails(1, "limit of 1000000 points");
    let chain = (1..11)
        .map(|i| format!("n{i} = 1\n"))
        .chain((0..10).map(|i| format!("solve n{i} + 0*n{} = 1 for n{i} from 1 to 2\n", i + 1)));
    run(&chain.collect::<String>()).fails(1, "more than 8 deep");
}

#[test]
fn each_format_gives_the_unknowns_and_what_followed() {
    let script = |format| {
        let line = "maximize y in % for n from 0m to 3m in mm";
        run(&format!("n = 1m\ny = n * (1m - n) / 1m2\n{line} --digits 4 --format {format}"))
    };
    assert!(script("text").text().ends_with("n = 500 mm\ny = 25 %\n  followed: y\n"));
    assert!(script("csv").fails(0, "followed: y").stdout.contains("n [mm],y [%]\n"));
    let json = script("json");
    let last: serde_json::Value =
        serde_json::from_str(json.text().lines().last().unwrap()).unwrap();
    assert_eq!((&last["name"], &last["followed"]), (&"y".into(), &["y"].as_slice().into()));
    assert_near(&last["value"], 0.25, 1e-12);
}
