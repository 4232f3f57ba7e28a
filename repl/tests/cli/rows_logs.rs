//! A plant's log: its guards under a script, its barometer, its gaps, its means and its charts.

use serde_json::Value;

use crate::support::{ROOT, Run, Sandbox, assert_near};

fn sweep(script: &str, words: &str, log: &str) -> Run {
    Sandbox::new().write("s", script).pipe(&format!("sweep s --rows - {words}"), log)
}

#[track_caller]
fn rows(script: &str, words: &str, log: &str) -> Vec<Value> {
    sweep(script, &format!("{words} --format json"), log).json()
}

const STATE: &str = "a = steam p=p T=T";

#[test]
fn a_script_has_the_guards_of_batch() {
    let log = "Gauge pressure [bar],T [C]\n10,200\n";
    sweep(STATE, "a.p --column p=1", log).fails(2, "says gauge pressure");
    sweep("a = steam p=gauge_pressure T=T", "a.p", log)
        .fails(2, "--input-unit gauge_pressure=barg");
    assert_near(
        &rows(STATE, "a.p --column p=1 --input-unit p=barg", log)[0]["a.p"],
        1_101_325.0,
        1e-6,
    );
    let log = "Vacuum [mmHg],T [C]\n700,50\n";
    assert_near(&rows("a = steam p=vacuum T=T", "a.p", log)[0]["a.p"], 7_999.3, 0.1);

    // A script that does the sum itself keeps its answer.
    let run = sweep("p1 = 1atm - vacuum", "p1 --format json", log);
    assert_near(&run.fails(0, "is taken as it stands").json()[0]["p1"], 7_999.3, 0.1);

    let table = "p [bar],T [C]\n1,99.6\n2,120.2\n5,151.8\n";
    for script in [
        STATE,
        "use steam\np1 = p_in\na = p=p1 T=T",
        "a = steam p=1bar T=20C\nh1 = (steam p=p T=T).h",
    ] {
        let table =
            if script.contains("p_in") { table.replace("p [", "p_in [") } else { table.into() };
        sweep(script, "a.h", &table).fails(2, "lie on the saturation line");
    }
    sweep(STATE, "a.h --pair p,T", table).text();
    sweep("a = steam p=p x=1", "a.h", table).text();
    sweep(STATE, "a.h", "p [bar],T [C]\n1,20\np [MPa],T [K]\n3,300\n").fails(2, "second header");
}

#[test]
fn a_column_that_nearly_has_a_name_is_not_passed_over() {
    let script = "T_in = 300C\na = steam p=p T=T_in";
    assert_near(&rows(script, "a.T", "p [bar],T_in oC\n1,20\n")[0]["a.T"], 293.15, 1e-9);
    for heading in ["T_in grd", "Tin [C]", "T.in (C)"] {
        sweep(script, "a.T", &format!("p [bar],{heading}\n1,20\n"))
            .fails(2, "is nearly the script's `T_in`");
    }
    sweep(script, "a.T", "p [bar],T_in 2 [C]\n1,20\n").fails(0, "is not read");
    sweep(script, "a.T", "p [bar],T_in_set\n1,20\n").fails(0, "is not read");
}

#[test]
fn gauge_counts_from_each_rows_barometer() {
    let log = "p [barg],T [C],B [mbar]\n1,20,800\n1,20,1000\n1,20,80\n";
    let script = "back = 2barg\na = steam p=p T=T\nshown = a.p in barg";
    let words = "a.p back shown --column atmosphere=B";
    let json = rows(script, words, log);
    for (row, atmosphere) in json.iter().zip([8e4, 1e5]) {
        assert_near(&row["a.p"], 1e5 + atmosphere, 1e-6);
        assert_near(&row["back"], 2e5 + atmosphere, 1e-6);
    }
    assert!(json[2]["error"].as_str().unwrap().contains("80 mbar is no absolute pressure"));
    assert!(
        sweep(script, &format!("{words} --format csv"), log)
            .stdout
            .contains("\n1,20,800,0.18,0.28,1,,\n")
    );

    let batch = |words: &str| {
        Sandbox::new().pipe(&format!("batch steam - {words} --column atmosphere=B"), log).stdout
    };
    assert!(
        batch("p in bar").contains("\n1,20,800,1.8,")
            && batch("p=3barg p in bar").contains("\n1,20,800,3.8,")
    );
    assert!(batch("p in kPag").contains("\n1,20,800,100,"));
    sweep(script, "a.p", &log.replace("B [", "Baro [")).fails(0, "--column atmosphere=Baro");
    sweep(script, "back", "p [bar],T [C],Baro [mbar]\n1,20,900\n")
        .fails(0, "--column atmosphere=Baro");
    sweep(STATE, "a.h", "p [bar],T [C],atmosphere [mbar]\n1,20,\n").text();
    let drop = "p1 [barg],p2 [barg]\n5,3\n";
    sweep("drop = p1 - p2", "drop", drop).fails(2, "`p_abs = p1 in bar`");
    assert_near(&rows("a = p1 in bar\nb = p2 in bar", "a-b", drop)[0]["a-b"], 2e5, 1e-6);
}

/// `y` is twice `n`, which must be below 100.
const DOUBLE: &str = "y = 2*n\nrequire n < 100";

#[test]
fn a_mean_is_over_the_good_rows() {
    let log = "time,n\n01-Mar-24 00:00:00,1\n01-Mar-24 00:20:00,-9999.0\n01-Mar-24 00:30:00,Bad Input\n\
               01-Mar-24 00:40:00,500\n01-Mar-24 00:59:59,4\n01-Mar-24 01:00:00,900\n01-Mar-24 05:10:00,7\nTotal,9\n";
    let run = sweep(DOUBLE, "y --missing -9999 --every 1h --format csv", log);
    let lines: Vec<_> = run.fails(1, "in 4 of 8 rows").stdout.lines().collect();
    assert_eq!(
        lines[..2],
        [
            "time,y,count,warnings,error",
            "2024-03-01 00:00,5,2,\"3 of 5 rows left out, first: n is missing\","
        ]
    );
    assert!(
        lines[2].starts_with("2024-03-01 01:00,,0,,\"no good row")
            && lines[3] == "2024-03-01 05:00,14,1,,"
    );
    sweep(DOUBLE, "y --format csv", log).fails(1, "give --missing -9999");
}

#[test]
fn the_means_of_a_long_log_are_those_of_its_rows() {
    let mut rng = fastrand::Rng::with_seed(5);
    let values: Vec<_> = (0..5000).map(|_| rng.u32(0..130)).collect();
    let line =
        |(i, x)| format!("2024-03-{:02}T{:02}:{:02}:00Z,{x}\n", 1 + i / 1440, i / 60 % 24, i % 60);
    let log = "time,n\n".to_owned() + &String::from_iter(values.iter().enumerate().map(line));
    let means = rows("y = k*n\nrequire n < 100", "k=1, 3 y --every 20min", &log);
    assert_eq!(means.len(), 500);
    for (pair, period) in means.chunks(2).zip(values.chunks(20)) {
        let good: Vec<_> = period.iter().filter(|&&x| x < 100).collect();
        let mean = f64::from(good.iter().copied().sum::<u32>()) / good.len() as f64;
        assert_near(&pair[0]["y"], mean, 1e-9);
        assert_near(&pair[1]["y"], 3.0 * mean, 1e-9);
        assert!(pair[1]["k"] == 3.0 && pair[1]["count"] == good.len());
    }
}

#[test]
fn the_usual_timestamps_are_read_and_a_doubtful_one_is_a_question() {
    let start = |words: &str, header: &str, cells: &str| {
        let run = sweep(
            DOUBLE,
            &format!("y --every 1h --format csv {words}"),
            &format!("{header},n\n{cells},1\n"),
        );
        run.text().lines().nth(1).unwrap()[..16].to_owned()
    };
    for cell in "2024-03-13 18:30|13-Mar-24 18:30:00|13.03.2024 18:30|3/13/2024 6:30:00 PM|13/03/2024 18:30 CET|2024-03-13T18:30:00.5+01:00".split('|') {
        assert_eq!(start("", "t", cell), "2024-03-13 18:00", "{cell}");
    }
    assert_eq!(start("", "Date,Time", "2024-03-13,18:30"), "2024-03-13 18:00");
    sweep(DOUBLE, "y --every 1h", "t,n\n01/03/24 18:30,1\n")
        .fails(2, "--dates dmy, or --dates mdy");
    assert_eq!(start("--dates dmy", "t", "01/03/24 18:30"), "2024-03-01 18:00");
    assert_eq!(start("--dates mdy", "t", "01/03/24 18:30"), "2024-01-03 18:00");
    sweep(DOUBLE, "y --every 1h", "t,n\n08:00,1\n09:00,1\n08:30,1\n")
        .fails(0, "out of order in row 3");
    sweep(DOUBLE, "y --every 1h", "id,n\na,1\n").fails(2, "no column of dates or times");
    sweep(DOUBLE, "y --every 1h", "t,n\n24/03/01 08:00,1\n")
        .fails(2, "--dates dmy, or --dates ymd");
    sweep(DOUBLE, "y --every 1h", "Date,Time,n\n2024-03-01,0800,1\n2024-03-01,0900,2\n")
        .fails(2, "has only dates");
}

#[test]
fn a_log_may_start_with_a_long_outage() {
    let log = |down: &str| format!("p [bar],T [C]\n{}30,26.85\n", down.repeat(5000));
    for down in ["Bad,Bad\n", "0,0\n"] {
        let run = sweep(STATE, "a.h --format csv", &log(down));
        assert!(run.fails(1, "in 5000 of 5001 rows").stdout.contains("\n30,26.85,115.331273"));
    }
}

/// The hour's efficiency is from the Python package iapws 1.5.5, and its four rows.
#[test]
fn the_example_gives_hourly_efficiencies() {
    let columns = "p_in=2 T_in=3 p_out=4 T_out=5 flow=6 atmosphere=7".split(' ');
    let sandbox = Sandbox::new();
    let mut command = sandbox.command("sweep --missing -9999 --every 1h --format json");
    command.arg(format!("{ROOT}/examples/turbine.fluid")).args(["efficiency", "--rows"]);
    command
        .arg(format!("{ROOT}/examples/historian.csv"))
        .args(columns.flat_map(|own| ["--column", own]));
    let hours = Run::from(command.output().unwrap()).json();
    assert_eq!((hours.len(), &hours[0]["count"]), (31 * 24, &4.into()));
    assert_near(&hours[0]["efficiency"], 0.754_700_480, 1e-7);
    assert!(hours[14 * 24]["efficiency"].is_null() && hours[14 * 24]["count"] == 0);
}

/// The texts of a chart, and for each of its curves the number of its pieces.
fn chart(script: &str, words: &str, log: &str) -> (Vec<String>, Vec<usize>) {
    let sandbox = Sandbox::new();
    let run =
        sandbox.write("s", script).write("log", log).run(&format!("sweep s {words} -o out.svg"));
    assert!(run.status < 2, "{run:#?}");
    let svg = sandbox.read("out.svg");
    let document = roxmltree::Document::parse(&svg).unwrap();
    let texts = document
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .filter_map(|node| node.text());
    let curves = document.descendants().filter(|node| node.attribute("class") == Some("curve"));
    (
        texts.map(str::to_owned).collect(),
        curves.map(|node| node.attribute("d").unwrap().matches('M').count()).collect(),
    )
}

#[test]
fn a_chart_has_time_across_and_breaks_at_bad_rows_and_holes() {
    let hours = [0, 1, 2, 3, 4, 5, 6, 7, 8, 15, 16, 17];
    let line = |hour| format!("2024-03-01 {hour:02}:00,{}\n", if hour == 3 { 5000 } else { hour });
    let (texts, pieces) =
        chart(DOUBLE, "--rows log y", &("when,n\n".to_owned() + &hours.map(line).concat()));
    assert!(
        ["when", "2024-03-01 06:00", "30"].iter().all(|text| texts.contains(&(*text).into())),
        "{texts:?}"
    );
    assert_eq!(pieces, [3]);
}

#[test]
fn results_of_one_kind_share_an_axis() {
    let script = "f = 0\nQ = f*8MW in MW\nhot = steam p=1bar T=400K+f*50K\ncold = steam p=1bar T=300K+f*60K\npinch = hot.T - cold.T";
    let (texts, pieces) = chart(script, "f=0:0.1:1 hot.T cold.T pinch --x Q", "");
    let count = |text: &str| texts.iter().filter(|own| *own == text).count();
    assert_eq!(
        (count("hot.T, cold.T [K]"), count("pinch [K]"), count("Q [MW]"), pieces.len()),
        (1, 1, 2, 3)
    );
}

#[test]
fn a_time_that_comes_again_starts_another_period() {
    let means = |period: &str, times: [&str; 4]| {
        let lines = times.iter().zip([1, 2, 4, 8]).map(|(time, n)| format!("{time},{n}\n"));
        let log = "t,n\n".to_owned() + &String::from_iter(lines);
        let run = sweep(DOUBLE, &format!("n --every {period} --format json"), &log);
        Vec::from_iter(
            run.fails(0, "out of order in row 3").json().iter().map(|row| row["n"].clone()),
        )
    };
    assert_eq!(means("1day", ["22:00", "23:00", "00:00", "01:00"]), [1.5, 6.0]);
    let late = rows(DOUBLE, "n --every 1h", "t,n\n23:50,1\n00:00,2\n00:10,4\n00:20,6\n");
    assert_eq!((late.len(), &late[1]["n"]), (2, &4.0.into()));
    let autumn = ["00+02", "30+02", "00+01", "30+01"].map(|end| format!("2024-10-27T02:{end}:00"));
    assert_eq!(means("1h", autumn.each_ref().map(String::as_str)), [1.5, 6.0]);
}

#[test]
fn a_row_that_the_file_marks_stays_out_of_means() {
    let first = sweep(DOUBLE, "y --format csv", "t,n\n08:00,500\n08:30,4\n").stdout;
    assert_eq!(rows("z = y", "z --every 1h", &first)[0]["z"], 8.0);
    let log = "t,n,n Quality,m,m Quality\n08:00,0,Bad,1,Good\n08:30,4,Good,1,Bad\n";
    sweep(DOUBLE, "y --every 1h", log)
        .fails(0, "in 1 of 2 rows, first in row 1: the file marks the row as bad");
    for log in [
        log,
        "t,n,m,n Quality,m Quality\n08:00,0,1,Bad,Good\n08:30,4,1,Good,Bad\n",
        "t,n,Unit,Q,m,Unit,Q\n08:00,0,-,Bad,1,-,Good\n08:30,4,-,Good,1,-,Bad\n",
        "t,n,m,Flag\n08:00,0,1,Bad\n08:30,4,1,OK\n",
    ] {
        assert_eq!(rows(DOUBLE, "y --every 1h --missing Bad", log)[0]["y"], 8.0, "{log}");
    }
}

#[test]
fn a_wanted_input_is_still_read() {
    let row = &rows("n = 100\ny = 2*n", "n y --every 1h", "t,n\n08:00,4\n")[0];
    assert_eq!([&row["n"], &row["y"]], [4.0, 8.0]);
    sweep("eta = 80%\ny = eta*10MW", "y", "eta\n85\n").fails(0, "1 is 100 %");
}

#[test]
fn without_wishes_each_number_that_follows_from_the_row_is_given() {
    let run =
        sweep("a = steam p=p T=T\nb = a\nhot = b.T in K", "--format csv", "p [bar],T [C]\n1,20\n");
    assert_eq!(run.text(), "p [bar],T [C],hot [K],warnings,error\n1,20,293.15,,\n");
}
