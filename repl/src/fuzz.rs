//! Seeded random input for the parsers of commands and of units.
//!
//! Each test runs a fixed number of cases or, if `FLUID_FUZZ_SECONDS` is set, for that long:
//!
//! ```sh
//! FLUID_FUZZ_SECONDS=600 cargo test -p fluid-repl --lib fuzz -- --nocapture
//! ```

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Instant;

use fastrand::Rng;
use fluid_core::property::TABLE;
use fluid_core::{Variable, registry};

use crate::embed::{Format, Session, Status};
use crate::units::{Unit, common_units, dimension_of};

/// Checks the text that `generate` makes of each seed.
pub(crate) fn fuzz(
    what: &str,
    cases: u64,
    generate: fn(&mut Rng) -> String,
    mut check: impl FnMut(&str),
) {
    let seconds = std::env::var("FLUID_FUZZ_SECONDS").ok().map(|text| text.parse().unwrap());
    let start = Instant::now();
    let goes_on = |seed: &u64| seconds.map_or(*seed < cases, |s| start.elapsed().as_secs() < s);
    let run = |seed: &u64| {
        let text = generate(&mut Rng::with_seed(*seed));
        let outcome = catch_unwind(AssertUnwindSafe(|| check(&text)));
        assert!(outcome.is_ok(), "seed {seed}: {text:?}");
    };
    println!("{what}: {} cases", (0..).take_while(goes_on).inspect(run).count());
}

/// One of the words that `|` parts.
pub(crate) fn pick(rng: &mut Rng, words: &'static str) -> &'static str {
    rng.choice(words.split('|').collect::<Vec<_>>()).unwrap()
}

/// Inserts, drops or repeats a few characters, in a share of the texts.
pub(crate) fn damage(rng: &mut Rng, text: &str) -> String {
    let mut chars: Vec<_> = text.chars().collect();
    while rng.u8(..3) == 0 {
        let at = rng.usize(..=chars.len());
        let end = rng.usize(at..=chars.len().min(at + 6));
        let marks = "=:,.()-+*/^%±#_'\" \t\0°³·−\u{a0}\u{feff}İßeE019";
        let new = match rng.u8(..8) {
            0..=3 => vec![rng.choice(marks.chars().collect::<Vec<_>>()).unwrap()],
            4 => vec![rng.char(..)],
            5 => chars[at..end].repeat(rng.usize(..40)),
            _ => Vec::new(),
        };
        let end = if new.is_empty() { end } else { at };
        chars.splice(at..end, new);
    }
    chars.into_iter().collect()
}

fn number(rng: &mut Rng) -> String {
    match rng.u8(..8) {
        0 => pick(rng, "0|-0|1|1e308|-1e308|5e-324|1e-300|1e150|1e999|1,5|1,000|.5|5.|−3").into(),
        1 => format!("{:e}", f64::from_bits(rng.u64(..) % f64::INFINITY.to_bits())),
        _ => format!("{:.3}", 10_f64.powf(rng.f64() * 5.0 - 1.5)),
    }
}

fn unit(rng: &mut Rng) -> String {
    let symbols: Vec<_> = Unit::symbols().map(|(name, _)| name).collect();
    let mut text = String::new();
    for index in 0..[1, 1, 2, 2, 3, 4, 14][rng.usize(..7)] {
        text += if index == 0 { "" } else { pick(rng, "/|/|/|·|·|.||-| |/(|)") };
        text += rng.choice(&symbols).unwrap();
        text += pick(rng, "|||||||2|³|^-1|^9|⁻¹");
    }
    text
}

fn expression(rng: &mut Rng) -> String {
    match rng.u8(..14) {
        13 => {
            format!("({} {} {})", expression(rng), pick(rng, "±|+/-"), pick(rng, "1%|1|1C|n|1e199"))
        }
        10 => format!("{}({})", pick(rng, "sqrt|ln|log10|exp|abs|sin|tan|-"), expression(rng)),
        11 => format!("{}({}, {})", pick(rng, "min|max"), expression(rng), expression(rng)),
        12 => format!("({}).{}", query(rng), wanted(rng)),
        0 => number(rng),
        1 => number(rng) + &unit(rng),
        2 | 3 => number(rng) + pick(rng, "K|C|F|dC|in|bar|barg|kJ/kg|kg/s|%|kJ/mol"),
        4 | 5 => format!("{}.{}", pick(rng, "a|b|line|line.vapor"), wanted(rng)),
        6 => pick(rng, "a.T|b.T|a.p|n|n|a|line|pi").into(),
        7 => format!("({})", expression(rng)),
        _ => expression(rng) + pick(rng, "+|-|*|/| - | × |^") + &expression(rng),
    }
}

fn wanted(rng: &mut Rng) -> String {
    let mut variable = || rng.choice(Variable::ALL).unwrap();
    let (a, b, c) = (variable(), variable(), variable());
    match rng.u8(..8) {
        0 => format!("d{a}/d{b}_{c}"),
        1 => format!("d{a}/d{b}"),
        2 => pick(
            rng,
            "L|L/T|hfg|vg|dcp/dp_T|dsigma/dT|liquid.h|vapor.cp|h in Btu/lb|T in F|p in psig",
        )
        .into(),
        _ => rng
            .choice(TABLE)
            .map(|row| if rng.bool() { row.symbol } else { row.name })
            .unwrap()
            .into(),
    }
}

fn input(rng: &mut Rng) -> String {
    let variable = *rng.choice(Variable::INPUTS).unwrap();
    let unit = rng.choice(common_units(dimension_of(variable))).unwrap();
    let value = match rng.u8(..12) {
        0 => expression(rng),
        1 => format!("{}:{}:{}{unit}", number(rng), number(rng), number(rng)),
        2 => format!("{}{unit},{}{unit}", number(rng), number(rng)),
        7 => format!("{}:{}log:{}{unit}", number(rng), pick(rng, "2|3|9|1|2.5|1e99"), number(rng)),
        3..=6 => format!("{}.{variable}*{}", pick(rng, "a|b"), pick(rng, "1|1|0.9|1.1|2")),
        8 => format!("{}{unit} ± {}{}", number(rng), number(rng), [unit, "%"][rng.usize(..2)]),
        _ => number(rng) + unit,
    };
    if rng.u8(..10) == 0 { value } else { format!("{variable}={value}") }
}

fn query(rng: &mut Rng) -> String {
    let model = rng.choice(registry::models().unwrap()).unwrap();
    let first = if rng.u8(..5) == 0 { "sat".into() } else { input(rng) };
    let mut text = format!("{model} {first} {}", input(rng));
    while rng.u8(..3) == 0 {
        text = format!("{text} {}", wanted(rng));
    }
    text + pick(rng, "|||||| phase=liquid| phase=vapor| phase=two-phase| root=2| from=a eta=0.8")
}

fn line(rng: &mut Rng) -> String {
    let body = match rng.u8(..18) {
        13 => format!("budget {}", expression(rng)),
        10 => {
            let [a, b, c, d] = [(); 4].map(|()| expression(rng));
            format!("solve {a} + n = {b}, {c} = m * {d} for n, m from {} to 9", number(rng))
        }
        11 => {
            let (goal, more) = (pick(rng, "maximize|minimize"), pick(rng, "||| - m^2"));
            let second = if more.is_empty() { "" } else { ", m from -1 to 1" };
            format!(
                "{goal} n * ({}){more} for n from {} to 9{second}",
                expression(rng),
                number(rng)
            )
        }
        12 => format!("require {} {} {}", expression(rng), pick(rng, "<|<=|>|≥"), expression(rng)),
        8 => {
            let [left, right, from, to] = [(); 4].map(|()| expression(rng));
            format!("solve {left} = {right} for n from {from} to {to}")
        }
        9 => {
            format!("steam p={}bar from={} eta=0.8", number(rng), pick(rng, "a|b|line|line.vapor"))
        }
        0 => format!("compare {}", query(rng)),
        1 => format!("{} {}", pick(rng, "states|a|line"), wanted(rng)),
        2 => format!("{} {}", pick(rng, "info|list|use|units|help"), pick(rng, "steam|na|us|")),
        3 => format!("{} in {}", expression(rng), pick(rng, "K|C|F|barg|kW|kJ/mol|%")),
        4 => format!("{} in {}", expression(rng), unit(rng)),
        5 => format!("n = {}", expression(rng)),
        6 => expression(rng),
        7 => format!("{} = {}", pick(rng, "a|b|line"), query(rng)),
        _ => query(rng),
    };
    let format = pick(rng, "|| --format json| --format=csv");
    let options = pick(rng, "||| --units us| --units paper| --digits 17| --digits 1");
    damage(rng, &format!("{body}{format}{options}"))
}

fn session() -> Session {
    let mut session = Session::default();
    for line in
        ["a = steam p=1MPa T=300C", "b = steam p=1bar x=0.9", "line = steam sat T=100C", "n = 2"]
    {
        session.run(line).unwrap();
    }
    session
}

#[test]
fn any_line_gets_an_answer_or_a_message() {
    let (start, mut session, mut count) = (session(), session(), 0);
    fuzz("commands", 3000, line, |line| {
        count += 1;
        if count % 8 == 0 {
            session = start.clone();
        }
        let cut = line.floor_char_boundary(count % (line.len() + 1));
        assert!(session.complete(&line[..cut]).start <= cut);
        let spans: Vec<_> = session.highlight(line).into_iter().map(|token| token.span).collect();
        assert!(spans.iter().all(|span| line.get(span.clone()).is_some()));
        assert!(spans.is_sorted_by(|a, b| a.end <= b.start), "{spans:?}");

        let (answer, output) = match session.run(line) {
            Ok(reply) if reply.points() > 100 => return,
            Ok(reply) => {
                let rendered = session.render(reply, Format::Text, None);
                let error = rendered.error.as_ref().map(ToString::to_string).unwrap_or_default();
                let output = format!("{} {} {error}", rendered.text, rendered.messages);
                assert!(rendered.status() == Status::Answered || !output.trim().is_empty());
                (rendered.text, output)
            }
            Err(error) => {
                assert!(
                    !error.is_silent()
                        && line.get(error.span.clone().unwrap_or_default()).is_some()
                );
                (String::new(), error.to_string())
            }
        };
        let mut words = output.split(|c: char| !c.is_alphabetic());
        assert!(
            !words.any(|word| ["NaN", "inf"].contains(&word) && !line.contains(word)),
            "{output}"
        );
        assert!(!output.contains("did not converge"), "{output}");
        if answer.starts_with('{') {
            let is_object =
                |line| serde_json::from_str::<crate::render::json::Object>(line).is_ok();
            assert!(answer.lines().all(is_object), "{answer}");
        }
    });
}
