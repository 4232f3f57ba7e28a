//! `sweep`: a script once for each value, or for each row of a file.

use crate::support::{ROOT, Run, Sandbox, assert_near};

/// Its efficiency is 1 − 300 K/`hot`, as Carnot's is.
const ENGINE: &str = "hot = 600K\ncold = 300K\nheat = 2MW\nefficiency = 1 - cold/hot in %\n\
                      power = efficiency * heat\nboiler = steam p=1bar T=hot\nstates";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("engine.fluid", ENGINE);
    sandbox
}

fn sweep(words: &str) -> Run {
    sandbox().run(&format!("sweep engine.fluid {words}"))
}

/// The values are from the Python package iapws 1.5.5.
#[test]
fn the_rankine_cycle_gains_with_its_pressure() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command("sweep");
    command.arg(format!("{ROOT}/examples/rankine.fluid"));
    command.args(["top=80:70:150bar", "efficiency", "--format=json"]);
    let rows = Run::from(command.output().unwrap()).json();
    assert_eq!((rows.len(), &rows[0]["top"], &rows[1]["top"]), (2, &8e6.into(), &15e6.into()));
    assert_near(&rows[0]["efficiency"], 0.369_606_129_0, 1e-8);
    assert_near(&rows[1]["efficiency"], 0.389_442_793_7, 1e-8);
}

#[test]
fn the_last_name_varies_fastest() {
    let run = sweep("hot=400K,600K cold=200:100:300K efficiency power in kW --format csv");
    let expected = "hot [K],cold [K],efficiency [%],power [kW],warnings,error\n\
                    400,200,50,1000,,\n400,300,25,500,,\n600,200,66.666666666667,1333.3333333333,,\n\
                    600,300,50,1000,,\n";
    assert_eq!(run.text(), expected);
}

#[test]
fn without_wishes_it_gives_each_calculated_number() {
    let run = sweep("hot=400K --format csv");
    assert!(run.text().starts_with("hot [K],efficiency [%],power [kW],warnings"), "{run:#?}");
}

#[test]
fn a_value_is_read_as_if_the_script_had_it() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "s",
        "a = steam p=1bar T=400K\nrise = 5C\nend = a.T + rise\nn = 1\nn = n * 10\n\
                        cold = cold in K\nratio = 600K / cold",
    );
    let values = |words: &str, name: &str| -> Vec<_> {
        let rows = sandbox.run(&format!("sweep s {words} --format json")).json();
        rows.iter().map(|row| row[name].as_f64().unwrap()).collect()
    };
    assert_eq!(values("rise=10:10:20C end", "end"), [410.0, 420.0]);
    assert_eq!(values("cold=26.85C ratio", "ratio"), [2.0]);
    assert_eq!(values("n=0.5,1.5 n+1", "n+1"), [6.0, 16.0]);
    assert_eq!(values("n=1, 2, 3 n+1", "n+1"), [11.0, 21.0, 31.0]);
}

#[test]
fn a_failed_row_is_marked_and_the_rest_go_on() {
    let run = sweep("hot=100K,600K efficiency boiler.h --format json");
    let rows = run.fails(1, "no full answer in 1 of 2 rows").json();
    assert!(rows[0]["error"].as_str().unwrap().starts_with("line 6: steam:if97: T = 100 K"));
    assert!(rows[0]["boiler.h"].is_null() && rows[0]["efficiency"] == -2.0, "{run:#?}");
    assert!(rows[1]["error"].is_null() && rows[1]["boiler.h"].is_number(), "{run:#?}");
    // A line on which nothing depends is not run.
    assert_eq!(sweep("hot=100K efficiency").status, 0);
}

#[test]
fn a_mistake_is_refused_before_the_first_row() {
    for (words, message) in [
        ("hott=400K efficiency", "did you mean `hot`?"),
        ("hot=400K eficiency", "did you mean `efficiency`?"),
        ("hot=400:100:600 efficiency", "cannot be a plain number"),
        ("hot=400K,1bar efficiency", "cannot compare"),
        ("hot=400K boiler", "name a property"),
        ("hot=400K hot=500K", "given twice"),
        ("efficiency", "nothing to sweep"),
        ("hot=1:1:9999K cold=1:1:9999K", "more than the limit"),
        ("hot=400K -o engine.fluid", "would replace its own input"),
        ("hot=400K -o out.xls", "rows are written as"),
    ] {
        assert_eq!(sweep(words).fails(2, message).stdout, "", "{words}");
    }
    let sandbox = Sandbox::new();
    sandbox.write("twice", "n = 1\nm = n\nn = 2").write("broken", "n = 1\nm = (n");
    sandbox.run("sweep twice n=3 m").fails(2, "in line 1 and another in line 3");
    sandbox.run("sweep broken n=3 m").fails(2, "broken, line 2: this bracket is never closed");
    sweep("heat=1MW efficiency").fails(0, "nothing that is wanted depends on `heat`");
}

#[test]
fn the_headings_of_a_file_name_the_names() {
    let log = "time;Hot [°R];cold;note\n08:00;1080,0;150 K;=1+1\n09:00;Bad;150 K;\nTotal;1;2 K;\n";
    let run = sandbox().pipe("sweep engine.fluid --rows - efficiency --format csv", log);
    let expected = "time,Hot [°R],cold,note,efficiency [%],warnings,error\n\
                    08:00,1080.0,150 K,'=1+1,75,,\n09:00,Bad,150 K,,,,hot: `Bad` is not a number\n\
                    Total,1,2 K,,,\"a row of totals or means is kept, and not computed\",\n";
    assert_eq!(
        run.fails(1, "hot in °R from `Hot [°R]`, cold in the units of its cells").stdout,
        expected
    );
}

#[test]
fn a_files_own_result_does_not_replace_the_scripts() {
    let log = "hot [K],efficiency [%]\n400,99\n";
    let run = sandbox().pipe("sweep engine.fluid --rows - efficiency --format json", log);
    let row = &run.fails(0, "`efficiency` is wanted").json()[0];
    assert_eq!((&row["efficiency"], &row["row"]["efficiency [%]"]), (&0.25.into(), &"99".into()));
}

#[test]
fn a_file_that_does_not_fit_the_script_is_refused() {
    for (log, message) in [
        ("a,b\n1,2\n", "no heading is a name of the script"),
        ("time,hot\n1,400\n", "it has no unit"),
        ("hot [bar]\n400\n", "bar is not a unit for a temperature"),
        ("hot [K],hot [C]\n400,20\n", "several columns could be `hot`"),
    ] {
        sandbox().pipe("sweep engine.fluid --rows - efficiency", log).fails(2, message);
    }
}

#[test]
fn the_name_of_the_output_chooses_its_format() {
    let sandbox = sandbox();
    for name in ["out.csv", "out.json", "out.svg"] {
        sandbox
            .run(&format!(
                "sweep engine.fluid hot=400:100:600K cold=200K,300K efficiency -o {name}"
            ))
            .text();
    }
    assert!(sandbox.read("out.csv").ends_with("600,300,50,,\n"));
    assert!(sandbox.read("out.json").starts_with(r#"{"hot":400.0,"cold":200.0,"efficiency":0.5,"#));

    let svg = sandbox.read("out.svg");
    let document = roxmltree::Document::parse(&svg).unwrap();
    let texts: Vec<_> = document.descendants().filter_map(|node| node.text()).collect();
    assert!(["hot [K]", "efficiency [%]", "cold = 300 K"].iter().all(|text| texts.contains(text)));
    // Of 200 K, then of 300 K: 50, 60 and 66.7 %, and 25, 40 and 50 %.
    let dots = document.descendants().filter(|node| node.has_tag_name("circle"));
    let heights: Vec<f64> = dots.map(|dot| dot.attribute("cy").unwrap().parse().unwrap()).collect();
    assert_eq!((heights.len(), heights[0]), (6, heights[5]));
    assert!(((heights[3] - heights[0]) / (heights[0] - heights[1]) - 2.5).abs() < 0.01);
}
