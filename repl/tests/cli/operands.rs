//! The operands of commands are words of the language.

use crate::support::{Run, Sandbox};

const SCRIPT: &str = "hot = 600K\ncold = 300K\nm = 2\nefficiency = 1 - cold/hot in %\n\
                      boiler = steam p=1bar T=hot\nstates";

fn run(line: &str) -> Run {
    Sandbox::new().write("s", SCRIPT).run(line)
}

#[test]
fn run_takes_values_and_shows_what_is_wanted() {
    assert_eq!(
        run("run s hot=400 K efficiency, boiler.T in C").text(),
        "efficiency = 25 %\nboiler.T = 126.85 °C\n"
    );
    assert_eq!(
        run("run s efficiency hot - cold --format csv").text(),
        "efficiency [%],hot - cold [K]\n50,300\n"
    );
    assert!(run("run s boiler").text().starts_with("boiler = steam:if97  vapor"));
    let whole = run("run s hot=400K");
    assert!(
        whole.text().starts_with("hot = 400 K\ncold = 300 K\nm = 2\nefficiency = 25 %\n"),
        "{whole:#?}"
    );
}

#[test]
fn run_refuses_what_it_cannot_give() {
    for (line, message) in [
        ("run s hott=400K", "did you mean `hot`?"),
        ("run s hot=4bar efficiency", "cannot be a pressure"),
        ("run s hot=400K,500K", "use `sweep`"),
        ("run s eficiency", "did you mean `efficiency`?"),
    ] {
        run(line).fails(2, message);
    }
    Sandbox::new().pipe("run - n=1", "n = 2\nn = 3").fails(2, "gets a second value");
    Sandbox::new()
        .pipe("run - n=1", "solve n = 2 for n from 0 to 5")
        .fails(2, "cannot search for it");
    assert_eq!(Sandbox::new().pipe("run - n=4 n", "n = 2\nn = n * 10").text(), "n = 40\n");
}

#[test]
fn sweep_reads_its_operands_as_a_line_is_read() {
    for (words, expected) in [
        (
            "hot=400 K, 600 K hot - cold",
            "hot [K],hot - cold [K],warnings,error\n400,100,,\n600,300,,\n",
        ),
        (
            "cold=150K efficiency -m*1",
            "cold [K],efficiency [%],'-m*1,warnings,error\n150,75,-2,,\n",
        ),
        ("m=3 m*m", "m,m*m,warnings,error\n3,9,,\n"),
        ("m=0,85 m*2", "m,m*2,warnings,error\n0.85,1.7,,\n"),
    ] {
        assert_eq!(run(&format!("sweep s {words} --format csv")).text(), expected);
    }
    run("sweep s m=1,2 m*m").fails(2, "1.2 for a decimal or 1, 2 for a list");
}

#[test]
fn an_option_takes_what_its_word_in_a_query_does() {
    let batch =
        |words| Sandbox::new().pipe(&format!("batch steam - h {words}"), "p [MPa],T [K]\n1,450\n");
    assert!(batch("--phase vapour").text().contains("metastable"));
    assert_eq!(batch("--phase vapour").text(), batch("phase=vapour").text());
}

#[test]
fn tables_and_states_go_to_files() {
    let sandbox = Sandbox::new();
    let table = "steam p=1bar T=-50:100:150C h";
    assert_eq!(sandbox.run(&format!("{table} -o t.csv")).fails(1, "1 of 3 rows").stdout, "");
    assert_eq!(sandbox.read("t.csv"), sandbox.run(&format!("{table} --format csv")).stdout);
    sandbox
        .pipe("", "a = steam p=1bar x=1\nstates -o s.json\ncompare steam p=1bar x=1 -o c.txt")
        .text();
    assert!(sandbox.read("s.json").starts_with(r#"{"name":"a","fluid":"steam""#));
    assert!(sandbox.read("c.txt").starts_with("model "));
    sandbox.run(&format!("{table} -o t.xlsx")).fails(2, "written as .csv, .json or .txt");
    sandbox.run("steam p=1bar -o t.csv").fails(2, "two inputs");
    assert!(sandbox.read("t.csv").starts_with("p [MPa]"));
}
