//! A name remembers its line: what follows a search or a sweep, and what does not.

use crate::search::assert_leaves;
use crate::support::{Sandbox, assert_near};

#[test]
fn names_follow_a_search_and_not_an_assignment() {
    let start = "n = 1\nsquare = n^2\ncube = square * n\nother = 2 * cube\n";
    assert_leaves(&format!("{start}n = 5"), &[("square", 1.0), ("other", 2.0)], 0.0);
    for earlier in ["", "n = 5\n", "n = n * 5\n", "solve cube = 27 for n from 0 to 9\n"] {
        let script = format!("{start}{earlier}solve cube = 8 for n from 0 to 9");
        let run = assert_leaves(&script, &[("n", 2.0), ("square", 4.0), ("other", 16.0)], 1e-12);
        assert_eq!(run.stderr, "");
    }
}

#[test]
fn a_line_keeps_the_values_that_it_read() {
    let script = "n = 1\nfactor = 2\ny = factor * n\nfactor = 10\nsolve y = 6 for n from 0 to 9";
    assert_leaves(script, &[("n", 3.0), ("factor", 10.0)], 1e-12).fails(0, "before `factor` got");
    let script = "c = 1\nlimit = 2*c\nc = 3\nsolve n = limit for n from 0 to 9";
    assert_leaves(script, &[("n", 2.0)], 1e-12).fails(0, "`limit` was computed before `c` got");
    let script = "n = 1\ny = n + 1\ny = y * 2\nsolve y = 10 for n from 0 to 9";
    assert_eq!(assert_leaves(script, &[("n", 4.0)], 1e-12).stderr, "");
    // And the fluid and the atmosphere that it had.
    let script = "use steam\natmosphere 80kPa\nn = 0.5\na = p=20kPag x=n\nuse sodium\natmosphere 1atm\n\
                  solve a.h = 417.436486kJ/kg for n from -1 to 1";
    assert_leaves(script, &[("a.p", 1e5)], 1e-12);
}

#[test]
fn what_was_saved_from_an_earlier_value_stays() {
    let script = "n = 1\nsaved = 10*n\nn = 2\ny = n^2\nsolve y = 9 for n from 0 to 9";
    assert_eq!(assert_leaves(script, &[("n", 3.0), ("saved", 10.0)], 1e-12).stderr, "");
    let script =
        "n = 1\nfirst = 10*n\nn = 2\nsecond = 10*n\nsolve first + second = 40 for n from 0 to 9";
    assert_leaves(script, &[("n", 3.0), ("first", 10.0)], 1e-12)
        .fails(0, "`first` was computed before `n`");

    let sandbox = Sandbox::new();
    sandbox.write(
        "s",
        "n = 1\ny = n^2\nsolve y = c for n from 0 to 9\nmaximize m*(c - m) for m from 0 to 99",
    );
    let run = sandbox.pipe("--digits 4", "run s c=4 n\nsaved = n + m\nrun s c=16 n\nsaved");
    assert_eq!((run.text(), &*run.stderr), ("n = 2\nsaved = 4\nn = 4\n4\n", ""));
}

#[test]
fn earlier_searches_follow_too() {
    let script = "c = 4\nn = 1\nsquare = n^2\nsolve square = c for n from 0 to 10\ntwice = 2*n\n\
                  solve twice + square = 15 for c from 1 to 50";
    assert_leaves(script, &[("c", 9.0), ("n", 3.0), ("square", 9.0), ("twice", 6.0)], 1e-11);
    let script = "c = 4\nn = 1\nsquare = n^2\nsolve square = c for n from 0 to 10\nn = 0\n\
                  solve square = 9 for c from 1 to 50";
    assert_leaves(script, &[("c", 9.0), ("n", 0.0)], 1e-11);
    // The greatest of n·(c − n) is c²/4.
    let script = "c = 1\nn = 0\ny = n * (c - n)\nmaximize y for n from 0 to 10\nsolve y = 9 for c from 1 to 9";
    assert_leaves(script, &[("c", 6.0), ("n", 3.0)], 1e-6);
}

#[test]
fn a_released_script_that_relies_on_held_names_keeps_its_root() {
    let held = "n = 2\ntarget = n^2 + 5\nsolve n^2 = target for n from 0 to 9";
    assert_leaves(held, &[("n", 3.0), ("target", 9.0)], 1e-12).fails(0, "held at their earlier");
    let rows =
        Sandbox::new().pipe("sweep - more=12 n --format json", held.replace('5', "more")).json();
    assert_near(&rows[0]["n"], 4.0, 1e-12);

    // A row whose bracket is too small is no such script.
    let script = "c = 2\nn = 5\ny = n\nsolve n * y = c for n from 0 to 3";
    Sandbox::new().pipe("sweep - c=10 n", script).fails(1, "no change of sign");

    let reused = "solve n^2 = 4 for n from 0 to 9\nfirst = 10*n\nsolve n^2 = 9 for n from 0 to 9";
    assert_leaves(reused, &[("n", 3.0), ("first", 20.0)], 1e-12).fails(0, "`first` came from");
}

#[test]
fn a_name_that_cannot_follow_has_no_stale_value() {
    let script = "n = 4\nr = sqrt(n)\nsolve n = -1 for n from -5 to 5\nr";
    Sandbox::new()
        .pipe("", script)
        .fails(2, "`r` has no value now")
        .fails(2, "line 4: `r`: a negative");
}

#[test]
fn a_script_that_is_run_again_starts_afresh() {
    let sandbox = Sandbox::new();
    let script = "n = 0\nsolve m = 2*c for m from 0 to 99\ny = n + m\nrequire n <= c\nmaximize y for n from 0 to 9";
    sandbox.write("s", script);
    let run = sandbox.pipe("", "run s c=1 y\nrun s c=5 y\nrun s c=2 y");
    assert_eq!((run.text(), &*run.stderr), ("y = 3\ny = 15\ny = 6\n", ""));
}

#[test]
fn a_sweep_runs_searches_again_and_marks_a_row_that_fails_a_requirement() {
    let script =
        "c = 4\nn = 1\nhalf = n/2\nsolve (2*half)^2 = c for n from 0 to 10\nrequire half < 2";
    let run = Sandbox::new().pipe("sweep - c=9, 25, 400, 1 half --format csv", script);
    let rows: Vec<_> = run.fails(1, "2 of 4 rows").stdout.lines().collect();
    assert_eq!([rows[1], rows[4]], ["9,1.5,,", "1,0.5,,"]);
    assert!(rows[2].starts_with("25,2.5,,\"line 5: `half < 2` does not hold"), "{rows:?}");
    assert!(
        rows[3].starts_with("400,,,") && rows[3].contains("line 4: no change of sign"),
        "{rows:?}"
    );
}

#[test]
fn a_sweep_says_when_it_replaces_a_search() {
    let script = "solve n = 2 for n from 0 to 9\ny = 3*n\nrequire y < 1\nrequire none";
    Sandbox::new().pipe("sweep - n=5 y", script).fails(0, "line 1 does not search for it");
    let script = "n = 1\nm = 2*n\nsolve m = 4 for n from 0 to 9\ny = m + n";
    let run = Sandbox::new().pipe("sweep - n=5 m y --format csv", script);
    assert!(
        run.fails(0, "line 3 does not search for it").stdout.ends_with("\n5,10,15,,\n"),
        "{run:#?}"
    );
}

#[test]
fn a_sweep_stops_at_quit() {
    let run = Sandbox::new().pipe("sweep - n=3 --format csv", "n = 1\nm = 2*n\nquit\nm = 0*n\n(");
    assert_eq!(run.text(), "n,m,warnings,error\n3,6,,\n");
}

/// In quadratic time each of these would take minutes.
#[test]
fn long_scripts_take_linear_time() {
    let lines =
        |line: &dyn Fn(usize) -> String| (1..60_000).map(|i| line(i) + "\n").collect::<String>();
    let chain = format!("n0 = 0\n{}", lines(&|i| format!("n{i} = n{} + 1", i - 1)));
    assert!(
        Sandbox::new().pipe("sweep - n0=1 --format csv", &chain).text().ends_with(",60000,,\n")
    );
    let listed = format!("a = steam p=1bar x=1\n{}", lines(&|i| format!("n{i} = 1\nstates p")));
    assert!(Sandbox::new().pipe("--format csv", listed).text().ends_with("steam:if97,,\n"));
}
