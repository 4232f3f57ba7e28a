//! Every option that a message shows works when it is typed, in a shell and at the prompt.

use crate::support::{Run, Sandbox};

const SCRIPT: &str = "T_in = 300C\na = steam p=p_in T=T_in\n";

/// Each set of options that a message offers, unless it only names an option.
fn offers(message: &str) -> Vec<String> {
    let (mut offers, mut rest) = (Vec::new(), message);
    while let Some(at) = rest.find(" --") {
        let mut offer = String::new();
        rest = &rest[at..];
        while let Some((option, after)) =
            rest.strip_prefix(" --").and_then(|own| own.split_once(' '))
        {
            let end = match after.strip_prefix('"') {
                Some(quoted) => quoted.find('"').unwrap() + 2,
                None => after[..after.find([' ', '\n']).unwrap()]
                    .trim_end_matches([',', '.', ':'])
                    .len(),
            };
            offer += &format!(" --{option} {}", &after[..end]);
            rest = &after[end..];
        }
        offers.push(offer);
    }
    offers
}

/// Types each offer, and each that follows from it, until the command succeeds without one.
fn follow(sandbox: &Sandbox, line: &str, earlier: &str) {
    let run =
        Run::from(sandbox.program("sh").args(["-c", &format!("fluid {line}")]).output().unwrap());
    assert_eq!(sandbox.pipe("", line).status, run.status, "at the prompt: {line}");
    assert_ne!(run.stderr, earlier, "no effect: {line}");
    let offers = offers(&run.stderr);
    assert!(run.status < 2 || !offers.is_empty(), "a dead end: {line}\n{run:#?}");
    assert!(!earlier.is_empty() || !offers.is_empty(), "no advice: {line}");
    for offer in offers {
        follow(sandbox, &format!("{line}{offer}"), &run.stderr);
    }
}

#[test]
fn the_advice_of_batch() {
    for (words, file) in [
        ("h", "Tag one,Tag two\n10 bar,200 C\n"),
        ("p=1bar h", "Tag one\n20\n30\n40\n"),
        ("h", "Feed pressure [bar],Feed temp [C],Drum pressure [bar],Drum temp [C]\n1,20,2,30\n"),
        ("h", "Steam T (C),Steam P (bar),Drum T (F),Drum P (bar)\n20,1,90,4\n"),
        ("h", "Main steam temp [C],Furnace pressure [kPa]\n20,100\n"),
        ("h", "p [bar],Temp L,Temp R\n100,330,331\n"),
        ("h", "p/10^5 Pa,T [C]\n10,200\n"),
        ("h", "Dampfüberdruck [bar],T [C]\n10,200\n"),
        ("h", "Bob's \"p\" [bar],T of $HOME! [K],T spare [K]\n30,300,400\n"),
        ("h", "Condenser vacuum [mmHg],T [C]\n700,50\n"),
        ("h", "p [barg],T [C],Site barometer [inHg]\n1,20,24\n"),
        ("h", "p [kPa];T [K]\n3,000;300\n"),
        ("h", "p [bar],T [C]\n1,-9999\n"),
        ("sat", "pressure,temperature\n1,20\n2,30\n"),
        ("sat --input-unit p=bar --input-unit T=C", "pressure,temperature\n1,20\n2,30\n"),
        ("h --every 1h", "Start time,End time,p [bar],T [C]\n01/03/24 08:00,01/03/24 09:00,1,20\n"),
    ] {
        follow(Sandbox::new().write("in.csv", file), &format!("batch steam in.csv {words}"), "");
    }
}

#[test]
fn the_advice_of_sweep() {
    for file in [
        "PT 101 [bar],TT 101 [C]\n10,200\n",
        "p_in\n10\n",
        "p_in [bar],T_in deg cels\n10,200\n",
        "p_in [bar],Tin [C]\n10,200\n",
        "p_in [bar],T_inn [C]\n10,200\n",
        "p_in [bar],p_in [MPa]\n10,1\n",
        "p_in [kg/cm2]\n10\n",
        "p_in [bar],T_in [C]\n1,99.6\n2,120.2\n5,151.8\n",
    ] {
        follow(
            Sandbox::new().write("in.csv", file).write("s", SCRIPT),
            "sweep s --rows in.csv a.h",
            "",
        );
    }
}

#[test]
fn at_the_prompt_the_quotes_may_hold_the_heading_alone() {
    let sandbox = Sandbox::new();
    sandbox.write("in.csv", "Tag one [bar],Tag two [C]\n1,20\n");
    sandbox.pipe("", "batch steam in.csv h --column p=\"Tag one\" --column T='Tag two'").text();
}
