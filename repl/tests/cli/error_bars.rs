//! `±` and `budget`: what they read, what they show, and where they warn.

use serde_json::Value;

use crate::support::{ROOT, Run, Sandbox, assert_near, encodings};

fn run(lines: &str) -> Run {
    Sandbox::new().pipe("", lines)
}

/// The last answer of a script, in JSON.
#[track_caller]
pub(crate) fn last(lines: &str) -> Value {
    let run = Sandbox::new().pipe("run - --format json", lines);
    run.text();
    run.json().pop().unwrap()
}

fn turbine() -> (Sandbox, String) {
    let script = std::fs::read_to_string(format!("{ROOT}/examples/turbine-test.fluid")).unwrap();
    let sandbox = Sandbox::new();
    sandbox.write("test.fluid", &script);
    (sandbox, script)
}

/// The expected values are those of the Python package iapws 1.5.5.
#[test]
fn the_turbine_test_has_the_budget_of_another_library() {
    let (sandbox, script) = turbine();
    let answer = last(&script);
    assert_near(&answer["value"], 0.809_624, 5e-7);
    assert_near(&answer["plus_minus"], 0.005_49, 5e-6);
    let shares = [("T_out", 0.417), ("T_in", 0.313), ("p_in", 0.153), ("p_out", 0.117)];
    assert_eq!(answer["budget"].as_array().unwrap().len(), shares.len());
    for (row, (input, share)) in answer["budget"].as_array().unwrap().iter().zip(shares) {
        assert_eq!(row["input"], input);
        assert_near(&row["share"], share, 5e-4);
    }
    assert_eq!(answer.get("warnings"), None);
    let shared = format!("drift = 0F ± 1F\n{}", script.replace("F ± 1F", "F + drift"));
    assert_near(&last(&shared)["plus_minus"], 0.002_89, 5e-6);
    for bytes in encodings(&script) {
        let run = sandbox.write("saved.fluid", bytes).run("run saved.fluid efficiency");
        assert_eq!(run.text(), "efficiency = 80.9624 % ± 0.549\n");
    }
}

#[test]
fn an_error_bar_is_a_difference_or_a_percent() {
    for (line, value, size) in [
        ("100bar ± 1bar", 1e7, 1e5),
        ("100bar+/-1%", 1e7, 1e5),
        ("100 bar +/- 2 kPa", 1e7, 2e3),
        ("100 ± 1bar", 1e7, 1e5),
        ("100bar ± 1", 1e7, 1e5),
        ("-100 ± 1%", -100.0, 1.0),
        ("10barg ± 0.1barg", 1_101_325.0, 1e4),
        ("500mbarvac ± 5mbarvac", 51_325.0, 500.0),
        ("212F ± 9F", 373.15, 5.0),
        ("212F±9", 373.15, 5.0),
        ("100 ± 2C", 373.15, 2.0),
        ("100C ± 2 * 1C", 373.15, 2.0),
        ("100C ± (1C + 0.5K)", 373.15, 1.5),
        ("t1 = 500C\nt1 ± 0.4% * t1", 773.15, 2.0),
        ("400K ± 1%", 400.0, 4.0),
        ("(2m + 4m) / 2 ± 1mm", 3.0, 1e-3),
        ("(30C - 20C) ± 1%", 10.0, 0.1),
        ("10barg ± 0.5% * 16barg", 1_101_325.0, 8e3),
        ("p1 = 10barg\np1 ± 1% * p1", 1_101_325.0, 1e4),
        ("10barg ± 1% * (steam p=9barg T=20C).p", 1_101_325.0, 10_013.25),
        ("85% ± 2", 0.85, 0.02),
        ("0.85 ± 2%", 0.85, 0.017),
        ("100bar ± 3% / sqrt(9)", 1e7, 1e5),
        ("class = 1%\n100bar ± class", 1e7, 1e5),
        ("10 ± 3 ± 4", 10.0, 5.0),
        ("2 * 3 + 4 ± 0.5", 10.0, 0.5),
        ("1e10 + (1 ± 1)", 1e10 + 1.0, 1.0),
        ("1e7Pa ± 1e-3Pa", 1e7, 1e-3),
    ] {
        let answer = last(line);
        assert_near(&answer["value"], value, 1e-12 * value.abs());
        assert_near(&answer["plus_minus"], size, 1e-5 * size);
        assert_eq!(answer.get("warnings"), None, "{line}");
    }
}

#[test]
fn an_error_bar_with_two_readings_or_none_is_refused() {
    for (line, words) in [
        ("500C ± 1%", "± 5 K or ± 7.7315 K"),
        ("10barg ± 1%", "of the reading or of the absolute value"),
        ("85% ± 2%", "percentage points or a share"),
        ("n = 85%\nn ± 2", "percentage points or a share"),
        ("0.85 ± 2 * 1%", "percentage points or a share"),
        ("100bar ± 1bar + 2bar", "put brackets"),
        ("100bar + 2bar ± 1%", "of the sum or of its last term"),
        ("(10 ± 1)bar", "within the brackets"),
        ("atmosphere 980mbar ± 5mbar", "name the barometer"),
        ("30 ± 1deg", "its unit too"),
        ("100bar ± 1K", "of its own kind"),
        ("100bar ± -1bar", "negative"),
        ("1 ± (1 ± 1)", "none of its own"),
        ("300K ± (steam sat p=1bar).T", "is a difference"),
        ("steam p=1bar T=200:50:400C ± 1K", "a range takes no error bar"),
        ("n = 300K ± 1K\nsteam p=1bar T=n:10K:330K", "number of rows"),
        ("n = 1\nbudget n", "has no error bar"),
        ("a = steam p=1bar±1% T=20C\nbudget a", "name a property"),
        ("export steam moose p=1bar±1%,2bar T=300:10:320K", "drop the error bar"),
    ] {
        run(line).fails(2, words);
    }
    for (line, words) in [
        ("85% ± 0.02", "for 2, write ± 2"),
        ("2 * 50t/h ± 1t/h", "that of the whole product"),
        ("100kg/s ± 1% * 0.98", "part of the error bar"),
        ("atmosphere = 980mbar ± 5mbar", "only a name"),
    ] {
        run(line).fails(0, words);
    }
    let many = ["(1 ± 1)"; 1001].join(" + ");
    run(&many).fails(2, "limit of 1000");
}

#[test]
fn each_input_counts_once() {
    let states = "a = steam p=100bar ± 1% T=500C ± 2K\nb = steam p=10bar from=a eta=0.8 ± 0.01\n\
                  c = steam:iapws95 p=1bar h=a.h\n";
    for line in
        ["a.h - a.h", "c.h - a.h", "(a.h - b.h) / 3 + (b.h - c.h) / 3", "b.p", "a.v * a.rho"]
    {
        let answer = last(&format!("{states}{line}"));
        assert_eq!((answer["plus_minus"].as_f64(), answer.get("warnings")), (Some(0.0), None));
    }
    assert!(run(&format!("{states}a.h - a.h")).text().ends_with("\n0 kJ/kg\n"));
    // A line that is entered again is another reading.
    assert_near(&last("n = 1 ± 3\nm = n\nn = 1 ± 4\nm - n")["plus_minus"], 5.0, 1e-9);
    assert_eq!(last("n = 1 ± 3\nn = 2\nn").get("plus_minus"), None);
}

#[test]
fn a_state_has_the_error_bars_of_its_derivatives() {
    // IF97's check values at 3 MPa and 500 K: cp is 4.65580682 kJ/(kg·K), and ds/dT is cp/T.
    for query in
        ["steam p=3MPa T=500K ± 0.5K", "steam 3MPa 500K±0.5K", "steam p=3MPa T=400K,500K±0.5K"]
    {
        let sizes = &last(query)["plus_minus"];
        assert_near(&sizes["h"], 2_327.903_41, 1e-3);
        assert_near(&sizes["s"], 4.655_806_82, 1e-6);
        assert_eq!((sizes["T"].as_f64(), sizes["p"].as_f64()), (Some(0.5), Some(0.0)));
    }
    let line = last("steam sat T=100C ± 1K hg");
    assert_near(&line["plus_minus"]["p"], line["dp/dT"].as_f64().unwrap(), 0.01);
    assert_near(&line["vapor"]["plus_minus"]["h"], line["plus_minus"]["hg"].as_f64().unwrap(), 0.0);
    for line in ["states", "compare steam p=3MPa T=a.T", "a h", "steam p=3MPa,3MPa T=a.T"] {
        let script = format!("a = steam p=3MPa T=500K ± 0.5K\n{line}");
        assert!(run(&script).text().split_once('\n').unwrap().1.contains("2.33"), "{line}");
        let csv = run(&format!("{script} --format csv"));
        assert!(csv.text().contains("h plus_minus [kJ/kg]") && csv.text().contains(",2.3279"));
    }
    // Two regions of IF97 meet at 350 °C, with a jump that is no slope.
    let seam = last("steam p=20MPa T=350C ± 0.1K");
    assert_near(&seam["plus_minus"]["h"], 0.1 * seam["cp"].as_f64().unwrap(), 3.0);
}

#[test]
fn a_search_has_the_error_bar_of_its_closed_form() {
    let root = "area = 2 ± 0.1\nn = 1\ncube = n^3\nsolve n^2 = area for n from 0 to 9\n";
    assert_near(&last(root)["plus_minus"], 0.05 / 2_f64.sqrt(), 1e-7);
    assert_near(&last(&format!("{root}cube"))["plus_minus"], 0.15 * 2_f64.sqrt(), 1e-7);
    assert_near(&last(&format!("{root}n^2 - area"))["plus_minus"], 0.0, 0.0);
    let two = "m = 1\nn = 1\nsolve m + n = 5 ± 0.6, m - n = 1 ± 0.8 for m, n";
    assert_near(&last(two)["plus_minus"], 0.5, 1e-7);
    // The greatest b·n − n² is b²/4, at n = b/2.
    let best = "b = 4 ± 0.2\nmaximize b*n - n^2 for n from 0 to 9\n";
    assert_near(&last(best)["plus_minus"], 0.4, 1e-6);
    assert_near(&last(&format!("{best}n"))["plus_minus"], 0.1, 1e-6);
    let bounded = "n = 0\nrequire n <= 1 ± 0.1\nmaximize 3 * n for n from 0 to 9";
    assert_near(&last(bounded)["plus_minus"], 0.3, 1e-6);
    let unmoved = last("k1 = 2 ± 0.1\nmaximize k1 * n * (1 - n) for n from 0 to 0.9\nn");
    assert_near(&unmoved["plus_minus"], 0.0, 1e-7);
    assert_eq!(unmoved.get("warnings"), None);
}

#[test]
fn a_search_warns_of_a_line_that_has_an_earlier_error_bar() {
    for first in ["2", "2 ± 0.5", "2 ± 0.1"] {
        let script =
            format!("a = {first}\nz = 1\ny = a * z\na = 2 ± 0.1\nsolve y = 4 for z from 0 to 5");
        run(&script).fails(0, "`y` was computed before `a` got its present value");
    }
}

#[test]
fn a_column_of_error_bars_is_read_only_on_request() {
    let sandbox = Sandbox::new();
    sandbox.write("log.csv", "inlet.p [bar],inlet.p plus_minus [bar],inlet.T [C]\n10,0.2,300\n");
    sandbox.run("batch steam log.csv h").fails(0, "`inlet.p plus_minus [bar]` are not read");
    sandbox.write("s.fluid", "p1 = p1 ± size\n");
    let line =
        "sweep s.fluid --rows log.csv --column p1=inlet.p --column \"size=inlet.p plus_minus\" p1";
    let run = sandbox.pipe("", format!("{line} --format json"));
    assert_near(&run.json()[0]["plus_minus"]["p1"], 2e4, 1e-6);
    assert!(!run.stderr.contains("warning"), "{run:#?}");
}

#[test]
fn where_first_order_may_lie_there_is_a_warning() {
    let shared = "e1 = 0 ± 0.4K\ne2 = 0 ± 0.4K\n";
    for (lines, words) in [
        ("steam p=1atm T=99C ± 2K", "across the saturation line"),
        ("(steam p=1bar h=2670kJ/kg ± 10kJ/kg).s", "across the saturation line"),
        ("sodium p=1atm T=1150K ± 20K,900K", "across the saturation line"),
        (&format!("{shared}steam p=1atm T=372.6K + e1 + e2"), "together reach across"),
        ("steam p=1atm T=0.5C ± 1K", "past a limit"),
        (&format!("{shared}steam p=1atm T=273.65K + e1 + e2"), "together reach past a limit"),
        ("steam p=1bar x=0.995 ± 0.01", "past a limit"),
        ("sqrt(0.5 ± 1)", "past a limit"),
        ("solve n^2 = 1 ± 0.5 for n from 0 to 1.1", "past a limit"),
        ("steam p=22.5MPa T=375C ± 3K cp", "`cp` is far from linear"),
        ("n = 0 ± 1\nn^2", "far from linear within the error bar of `n`"),
        ("n = 0 ± 1\nn^3", "far from linear"),
        ("n = 0 ± 1\nabs(n)", "far from linear"),
        ("1 / (1 ± 0.5)", "far from linear"),
        ("(steam p=10bar ± 0.1bar T=179C ± 0.8K).h", "together reach across"),
        ("((1 ± 1) - (1 ± 1)) * ((1 ± 1) - (1 ± 1))", "within the error bars together"),
        ("(0 ± 1) * (0 ± 1) - (0 ± 1) * (0 ± 1)", "within the error bars together"),
        (&format!("1 / ({} - 7.5)", ["(1 ± 0.1)"; 8].join(" + ")), "the error bars together"),
        ("(0 ± 1) * (0 ± 1)", "within the error bars together"),
        ("n = 1 ± 0.2\nrequire n < 1.1", "by less than its error bar"),
    ] {
        run(lines).fails(0, words);
    }
    for lines in [
        "steam p=1atm T=97C ± 2K",
        "steam p=10bar ± 1% x=1",
        "a = steam sat p=10bar ± 1%\nsteam:if97 p=a.p h=a.hg h",
        "steam p=30MPa T=374C ± 1K",
        "steam p=3200psia ± 0.5% T=1000F ± 2F h in Btu/lb",
        "steam p=220.3bar ± 1bar T=280C ± 1K",
        "1 / (1 ± 0.1)",
        &["(1 ± 5%)"; 20].join(" * "),
        "n = 1 ± 0.2\nrequire n < 1.3",
    ] {
        assert_eq!(run(lines).stderr, "", "{lines}");
    }
}

#[test]
fn a_given_value_keeps_the_error_bar_of_its_line() {
    let (sandbox, script) = turbine();
    let size = |line: &str| sandbox.run(&format!("{line} --format json")).json().remove(0);
    let by_hand = last(&script.replace("2414.7psia", "2000psia").replace("1000F", "540C"));
    let expected = by_hand["plus_minus"].as_f64().unwrap();
    let given = "p_in=1985.30405psig T_in=540C efficiency";
    assert_near(&size(&format!("run test.fluid {given}"))["plus_minus"], expected, 1e-8);
    sandbox.write("log.csv", "p_in [psia],T_in [C]\n2000,540\n");
    for sweep in [given, "--rows log.csv efficiency"] {
        let row = size(&format!("sweep test.fluid {sweep}"));
        assert_near(&row["plus_minus"]["efficiency"], expected, 1e-8);
    }
    assert_near(&size("run test.fluid T_in=800K±3K T_in")["plus_minus"], 3.0, 1e-9);
    sandbox.run("sweep test.fluid T_in=800K±3K efficiency").fails(2, "from the script");
    sandbox.write("shared.fluid", "e = 0 ± 1\nn = 5 + e\nm = 2 * n\n");
    for command in ["run", "sweep"] {
        sandbox.run(&format!("{command} shared.fluid n=3 m")).fails(0, "loses the error bar");
    }
    sandbox.run("run shared.fluid n=3±2 m").fails(0, "loses the error bar");
    sandbox.write("root.fluid", "n = 1\nm = n^2\nsolve m = 4 ± 1 for n from 0 to 9\n");
    assert!(!sandbox.run("sweep root.fluid n=3 m").stderr.contains("loses"));
}

#[test]
fn a_sweep_has_a_column_and_a_band_for_each_uncertain_result() {
    let sandbox = Sandbox::new();
    let script = "n = 1 ± 10%\nfixed = 7 ± 2\nexact = 3\nm = 2 * n\nsolve r^2 = fixed + 2 for r from 0 to 9\n";
    sandbox.write("s.fluid", script);
    let csv = sandbox.run("sweep s.fluid n=1:1:2 m exact fixed --format csv");
    let rows = "n,m,m plus_minus,exact,fixed,fixed plus_minus,warnings,error\n1,2,0.2,3,7,2,,\n2,4,0.4,3,7,2,,\n";
    assert_eq!(csv.text(), rows);
    let roots = sandbox.run("sweep s.fluid n=1:1:2 r*n --format json").json();
    assert_near(&roots[1]["plus_minus"]["r*n"], 0.6_f64.hypot(2.0 / 3.0), 1e-5);
    // A name of the session keeps its error bar, and stays one input.
    sandbox.write("outer.fluid", "m = n * k1 - k1\n");
    let outer = sandbox.pipe("", "k1 = 2 ± 0.5\nsweep outer.fluid n=1:2:3 m --format csv");
    assert!(outer.text().ends_with("1,0,0,,\n3,4,1,,\n"), "{outer:#?}");

    sandbox.write("log.csv", "time,n\n08:00,1\n08:30,3\n");
    let means = sandbox.run("sweep s.fluid --rows log.csv --every 1h m --format csv");
    assert!(means.text().contains("08:00,4,0.4,2"), "{means:#?}");
    for (wanted, bands) in [("m", 1), ("exact*2", 0)] {
        sandbox.run(&format!("sweep s.fluid n=1:1:3 {wanted} -o chart.svg")).text();
        assert_eq!(sandbox.read("chart.svg").matches(r#"class="band""#).count(), bands);
    }
    sandbox.write("boil.fluid", "t1 = 90C ± 2K\na = steam p=1atm T=t1\n");
    let rows = sandbox.run("sweep boil.fluid t1=90C,99C a.h --format json").json();
    assert_eq!(rows[0]["warnings"].as_array().map(Vec::len), Some(0));
    assert!(rows[1]["warnings"][0].as_str().unwrap().contains("across the saturation line"));
}

#[test]
fn budget_can_still_be_a_name() {
    assert!(run("budget = 3\nbudget * 2\nbudget in %").text().ends_with("6\n300 %\n"));
    assert!(run("budget = steam p=3MPa T=500K\nbudget h").text().contains("h  975.542  kJ/kg"));
    assert!(run("budget = 3 ± 1\nbudget budget").text().contains("100"));
}
