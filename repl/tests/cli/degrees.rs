//! °C and °F are a temperature wherever that makes sense, and otherwise a difference.

use fastrand::Rng;
use serde_json::Value;

use crate::support::{Run, Sandbox, assert_near};

const START: &str = "w1 = steam p=50bar T=80C\na = steam p=10MPa T=500C\nambient = 20C\nTTD = 3C\n";

fn run(lines: &str) -> Run {
    Sandbox::new().pipe("", format!("{START}{lines}"))
}

fn last_line(run: &Run) -> &str {
    run.text().lines().last().unwrap().trim()
}

#[test]
fn a_line_with_one_sensible_reading_is_answered_in_silence() {
    for (lines, expected) in [
        ("4.18kJ/kgK*(w1.T - 20C + 5K)", "271.7 kJ/kg"),
        ("4.18kJ/kgK*max(w1.T - 20C, 0K)", "250.8 kJ/kg"),
        ("rise = w1.T - 20C in dC", "rise = 60 dC"),
        ("w1.T - 9dF in C", "75 °C"),
        ("5Δ°C + w1.T - 5delta_degC in C", "80 °C"),
        ("steam p=50bar T=w1.T-TTD T in C", "T  77.0000  °C"),
        ("(steam p=10MPa T=a.T-TTD+2K).T in C", "499 °C"),
        ("(a.T - TTD) / (w1.T + TTD)", "2.16243"),
        ("max(TTD, 5K)", "5 K"),
        ("100C - 20C - 5C", "75 K"),
        ("max(1F, 90F - 70F) * 1Btu/lbF in Btu/lb", "20 Btu/lb"),
        ("max(w1.T - ambient, 1C) * 1kJ/kgK", "60 kJ/kg"),
        ("mean = (ambient + 30C)/2 in K\nmean * 1kJ/kgK", "298.15 kJ/kg"),
        ("(a.T - 400C) - (w1.T - 20C)", "40 K"),
        ("rise = w1.T - ambient\n1kJ/kgK * max(rise, 5C)", "60 kJ/kg"),
        ("rise = w1.T - ambient\n(steam p=10MPa T=a.T-rise).T in C", "440 °C"),
        ("rise = w1.T - ambient in dC\na.T - rise in C", "440 °C"),
        ("0.9 * max(300K, 400C)", "605.835 K"),
        ("both = TTD + 5.6C\n(steam p=50bar T=w1.T-both).T in C", "71.4 °C"),
        ("units metric\nsteam p=50bar T=w1.T-10K T", "T  70.0000  °C"),
        ("units us\nsteam p=50bar T=10K+w1.T T", "T  194.000  °F"),
    ] {
        let run = run(lines);
        assert_eq!((last_line(&run), &*run.stderr), (expected, ""), "{lines}");
    }
}

#[test]
fn a_line_with_another_likely_reading_says_so() {
    for (line, expected, warning) in [
        ("rise = w1.T - 20C in K", "rise = 333.15 K", "60 dC, end the line with `in dC`"),
        ("w1.T - 18F in K", "343.15 K", "write 18dF"),
        ("a.T + 5C - w1.T", "425 K", "5 °C is taken as a difference"),
        ("1 - ambient/a.T", "0.620837", "`ambient` is taken as a temperature"),
        ("4kJ/kgK * (w1.T - 20C + 5C)", "1352.6 kJ/kg", "5dC for a difference"),
        ("ambient + 9F", "25 °C", "`ambient` is taken as a temperature"),
        ("both = 20dC + TTD\nboth * 1kJ/kgK", "296.15 kJ/kg", "which comes from °C or °F"),
        ("mean = (TTD + 5C)/2\n(mean + 1K) * 1kJ/kgK", "278.15 kJ/kg", "which comes from °C or °F"),
        ("most = max(TTD, 5C)\nmost * 1kJ/kgK", "278.15 kJ/kg", "which comes from °C or °F"),
        ("solve 1kJ/kgK * TTD = 20kJ/kg for TTD", "TTD = -253.15 °C", "`TTD` is taken as a temp"),
        ("96K in C", "-177.15 °C", "ask for it in dC"),
        ("t2 = w1.T - TTD\nw1.T - t2 in K", "276.15 K", "its line subtracts °C or °F"),
        ("t2 = 80C - 3C\nmax(w1.T - t2, 2K) in K", "276.15 K", "its line subtracts °C or °F"),
        ("t2 = w1.T - TTD\nt2 - ambient", "57 K", "its line subtracts °C or °F"),
        ("100C - 20C - 9F", "75 K", "20 °C is taken as a temperature"),
        ("a.T - TTD - 400K", "97 K", "`TTD` is taken as a temperature"),
        ("min(a.T - TTD, 900F)", "497 K", "`TTD` is taken as a temperature"),
        ("min(a.T - TTD, 760K)", "497 K", "`TTD` is taken as a temperature"),
        ("max(TTD, 9F)", "3 °C", "`TTD` is taken as a temperature"),
        ("sh = 20dC + 5C\nmax(sh, 50F)", "25 °C", "50 °F is taken as a temperature"),
        ("t2 = a.T - TTD\nmin(t2, 900F)", "497 K", "its line subtracts °C or °F"),
        ("t2 = a.T - TTD\nmin(t2, 760K)", "497 K", "its line subtracts °C or °F"),
        ("t2 = 545C - 145C\n300K / t2", "0.75", "its line subtracts °C or °F"),
        ("max(818K - 668K, 10C)", "150 K", "10 °C is taken as a difference"),
        ("max(150kJ/kg / 1kJ/kgK, 10C)", "150 K", "10 °C is taken as a difference"),
        ("max(250kJ/kg / 1kJ/kgK, 10C)", "10 °C", "10 °C is taken as a temperature"),
        ("300kJ/kg / 1kJ/kgK - 10C", "16.85 K", "10 °C is taken as a temperature"),
    ] {
        assert_eq!(last_line(run(line).fails(0, warning)), expected, "{line}");
    }
}

#[test]
fn a_line_without_a_sensible_reading_is_refused_with_its_cure() {
    for line in ["t2 - w1.T", "t2 - w1.T in K", "2kJ/kgK * (t2 - w1.T)", "steam p=1bar T=t2"] {
        run(&format!("t2 = w1.T - TTD\n{line}")).fails(2, "TTD = 3dC");
        run(&format!("TTD = 3dC\nt2 = w1.T - TTD\n{line}")).text();
    }
    for line in ["steam p=1bar T=5dC", "w1.T in dC", "w1 T in dF", "plot steam ts T=0:500dC"] {
        run(line).fails(2, "measures a difference");
    }
    Sandbox::new()
        .pipe("batch steam - h", "p [bar],T [dC]\n1,300\n")
        .fails(2, "measures a difference");
    run(&format!("a.T{}", " + 1C".repeat(20))).fails(2, "more than 4096 readings");
}

/// The superheat is from the Python package iapws 1.5.5.
#[test]
fn an_unknown_is_what_its_place_needs() {
    for bracket in ["1K to 300K", "1C to 300C"] {
        for equation in [
            "(steam p=10bar superheat=d).h",
            "(steam p=10bar T=179.8856C+d).h",
            "(steam p=10bar T=(steam sat p=10bar).T+d).h",
        ] {
            let run = run(&format!(
                "solve {equation} = 3000kJ/kg for d from {bracket}\nd in C --digits 4"
            ));
            assert_eq!((last_line(&run), &*run.stderr), ("96.09 K", ""));
        }
    }
    let lines = "solve (steam p=50bar T=t1).h = w1.h for t1 from 300K to 400K\nt1 in C";
    assert_eq!(last_line(&run(lines)), "80 °C");
    let lines =
        "rise = 5F\nb = steam sat T=90F+rise\nminimize b.p for rise from 3C to 15C\nb.T in F";
    assert_eq!(last_line(&run(lines)), "95.4 °F");
    run("solve 1kJ/kgK * d = 20kJ/kg for d from 1C to 50C").fails(1, "dC for a difference");
}

#[test]
fn given_degrees_are_what_the_scripts_own_value_is() {
    for own in ["10K", "10dC", "18R"] {
        let script = format!("{START}dT = {own}\nTo = w1.T - dT");
        for command in ["sweep - dT=10C To", "run - dT=10C To"] {
            let shown =
                &Sandbox::new().pipe(&format!("{command} --format json"), &script).json()[0];
            assert_near(shown.get("To").unwrap_or(&shown["value"]), 343.15, 1e-9);
        }
    }
    let script = format!("{START}outside = 293K\nrise = w1.T - outside");
    let rows = Sandbox::new().pipe("sweep - outside=30C rise --format json", script).json();
    assert_near(&rows[0]["rise"], 50.0, 1e-9);
}

/// 4180 kW warm 83.3333 kg/s of water by 12 K.
#[test]
fn a_search_that_takes_a_rise_past_200_kelvins_warns_of_its_degrees() {
    let water = "m = 100kg/s\nrise = 4180kW / (m * 4.18kJ/kgK)\n";
    let least = "minimize m for m from 1kg/s to 1000kg/s\nm";
    let exact = run(&format!("{water}require rise <= 12dC\n{least}"));
    assert_eq!((last_line(&exact), &*exact.stderr), ("83.3333 kg/s", ""));
    run(&format!("{water}require rise <= 12C\n{least}"))
        .fails(0, "12 °C is taken as a difference")
        .fails(0, "`rise <= 12C`: 12 °C is taken as a temperature");
    run(&format!("{water}solve rise = 220C for m from 1kg/s to 4kg/s")).fails(0, "220dC");
    run("d = 5K\nrequire d <= 12C\nmaximize d for d from 1K to 400K").fails(0, "12dC");
    run("Tb = 300K\nrequire w1.T - Tb < 10C").fails(1, "does not hold");
}

#[test]
fn a_warning_names_its_line_where_the_answers_are_not_shown() {
    let script = format!("{START}t2 = w1.T - TTD\ngap = w1.T - t2\nn = 1");
    Sandbox::new().pipe("run - n", script).fails(0, "`gap = w1.T - t2`: a name here");
}

#[test]
fn swept_degrees_that_count_as_a_difference_are_converted_as_one() {
    let script = format!("{START}pinch = 10C\ngas = w1.T + pinch\nrise = w1.T - ambient");
    for (command, expected) in [
        ("pinch=9F gas --units si", "pinch [K],gas [K],warnings,error\n5,358.15,"),
        ("pinch=5C gas --units us", "pinch [°R],gas [°F],warnings,error\n9,185,"),
        ("pinch=5C gas --units metric", "pinch [°C],gas [°C],warnings,error\n5,85,"),
        ("ambient=30C rise --units si", "ambient [K],rise [K],warnings,error\n303.15,50,"),
    ] {
        let run = Sandbox::new().pipe(&format!("sweep - {command} --format csv"), &script);
        assert!(run.text().starts_with(expected), "{run:#?}");
    }
    let rows = Sandbox::new().pipe("sweep - pinch=5C,18F gas --format json", &script).json();
    assert_near(&rows[0]["pinch"], 5.0, 1e-9);
    assert_near(&rows[1]["pinch"], 10.0, 1e-9);
}

#[test]
fn a_row_that_is_skipped_shows_the_same_swept_difference() {
    let sandbox = Sandbox::new();
    sandbox.write("rows.csv", "Tw [C],tag\n50,a\nbad,b\n");
    let script = "w = steam p=1bar T=Tw\npinch = 10C\ngas = w.T + pinch";
    let run = sandbox.pipe("sweep - --rows rows.csv pinch=5C gas --format csv", script);
    assert!(run.stdout.contains("\n50,a,5,328.15,,\nbad,b,5,,"), "{run:#?}");
}

/// A term of a random sum: its text, and its value in K as a temperature and as a difference.
type Term = (&'static str, Option<f64>, Option<f64>);

const TERMS: [Term; 9] = [
    ("a.T", Some(773.15), None),
    ("w1.T", Some(353.15), None),
    ("7dC", None, Some(7.0)),
    ("9dF", None, Some(5.0)),
    ("400C", Some(673.15), Some(400.0)),
    ("50F", Some(283.15), Some(250.0 / 9.0)),
    ("15C", Some(288.15), Some(15.0)),
    ("ambient", Some(293.15), Some(20.0)),
    ("TTD", Some(276.15), Some(3.0)),
];

/// Each place: the line that gives a sum's value back, and the counts that make sense there.
const PLACES: [(&str, &[f64]); 5] = [
    ("{}", &[0.0, 1.0]),
    ("{} in dC", &[0.0]),
    ("1kg * ({}) / 1kg", &[0.0, 1.0]),
    ("(steam p=1bar T=({})).T", &[1.0]),
    ("(steam p=1bar superheat=({})).superheat", &[0.0]),
];

/// Every reading that makes sense: how many of its degrees are temperatures, and its value.
fn sensible(terms: &[(f64, Term)], counts: &[f64]) -> Vec<(u32, f64)> {
    // A name has one reading, which is that of its first use.
    let bit = |index: usize| match terms[index].1.0 {
        name @ ("ambient" | "TTD") => terms.iter().position(|(_, term)| term.0 == name).unwrap(),
        _ => index,
    };
    let reading = |temperatures: u32| {
        let (mut count, mut value) = (0.0, 0.0);
        for (index, &(factor, (_, temperature, difference))) in terms.iter().enumerate() {
            let is_temperature = temperatures >> bit(index) & 1 == 1;
            if bit(index) != index && temperatures >> index & 1 == 1 {
                return None;
            }
            count += factor * f64::from(u8::from(is_temperature));
            value += factor * if is_temperature { temperature? } else { difference? };
        }
        counts.contains(&count).then_some((temperatures.count_ones(), value))
    };
    (0..1 << terms.len()).filter_map(reading).collect()
}

#[test]
fn random_lines_are_read_as_a_trial_of_every_reading_says() {
    let mut rng = Rng::with_seed(22);
    let mut cases = Vec::new();
    while cases.len() < 4000 {
        let factor = |rng: &mut Rng| rng.choice([1.0, 1.0, 1.0, -1.0, -1.0, 0.5]).unwrap();
        let mut terms: Vec<_> =
            (0..rng.usize(2..6)).map(|_| (factor(&mut rng), rng.choice(TERMS).unwrap())).collect();
        terms[0].0 = f64::abs(terms[0].0);
        let is_degrees = |(_, term): &(f64, Term)| term.1.and(term.2).is_some();
        // A multiple of a state's temperature, and a sum of nothing but degrees, have tests of their own.
        let has_multiple = terms.iter().any(|term| term.0 == 0.5 && term.1.2.is_none());
        if has_multiple || terms.iter().all(is_degrees) || !terms.iter().any(is_degrees) {
            continue;
        }
        let text = terms.iter().map(|&(factor, (text, ..))| match factor {
            0.5 => format!(" + {text}/2"),
            _ => format!(" {} {text}", if factor < 0.0 { '-' } else { '+' }),
        });
        let (place, counts) = rng.choice(PLACES).unwrap();
        cases.push((place.replace("{}", &text.collect::<String>()[3..]), sensible(&terms, counts)));
    }
    let lines: String = cases.iter().map(|(line, _)| format!("{line}\n")).collect();
    let answers = Sandbox::new().pipe("--format json", format!("{START}{lines}")).json();
    assert_eq!(answers.len(), cases.len() + 4);

    let [mut silent, mut warned, mut refused] = [0; 3];
    for ((line, readings), answer) in cases.iter().zip(&answers[4..]) {
        let most = readings.iter().map(|&(temperatures, _)| temperatures).max();
        let mut preferred = readings.iter().filter(|reading| Some(reading.0) == most);
        let is_given =
            |reading: &(u32, f64)| (answer["value"].as_f64().unwrap() - reading.1).abs() < 1e-6;
        let is_right = match (&answer["error"], &answer["warnings"]) {
            (Value::String(error), _) => {
                refused += 1;
                readings.is_empty() || error.starts_with("steam:if97")
            }
            (_, Value::Null) => {
                silent += 1;
                // A reading that steam refuses is no rival.
                let is_ice = |reading: &(u32, f64)| {
                    line.contains("T=(") && line.contains(" - ") && reading.1 < 273.15
                };
                preferred.clone().any(is_given) && preferred.all(|r| is_given(r) || is_ice(r))
            }
            _ => {
                warned += 1;
                readings.iter().any(is_given)
            }
        };
        assert!(is_right, "{line} gives {answer}, and its readings are {readings:?}");
    }
    assert!(
        silent > 1500 && refused > 500 && (50..600).contains(&warned),
        "{silent} {warned} {refused}"
    );
}
