//! What `help` says of the words of the language.
//!
//! A line that starts with spaces is an example, which a test runs. The rest is broken into lines
//! to fit the terminal.

pub(super) const OVERVIEW: &str = "\
Thermodynamic properties of steam and sodium

Usage: fluid FLUID[:MODEL] INPUT INPUT [WANTED...]  a state
       fluid FLUID[:MODEL] sat INPUT [WANTED...]    a saturation point
       fluid COMMAND ...
       fluid                                        the prompt, or a pipe

Examples:
  sodium p=2atm h=1230kcal/kg
  steam 10 bar 200 C
  steam:iapws95 p=10MPa T=500C h dv/dp_h
  steam sat p=10barg
  steam p=1bar,10bar T=200:50:500C
  a = steam p=10MPa T=500C
  b = steam p=10kPa from=a eta=0.85
  a.h - b.h in Btu/lb";

pub(super) const PROPERTIES: &str = "\
Two of p, T, v, rho, h, s, u and x fix a state. With p, so does xe, superheat or subcooling. \
Long names such as `density` serve too, and P, t and q stand for p, T and x.

dcp/dp_T is the derivative of cp by p at constant T, and so for any property and any two inputs, \
x among them. liquid.mu and vapor.mu belong to one phase of a wet state. `in UNIT` after a \
property gives it in that unit:
  steam p=1bar x=0.5 h in Btu/lb dx/dh_p liquid.mu";

pub(super) const UNITS: &str = "\
Units combine with / and ·, as in kJ/(kg·K), kJ/kgK, m3/kg and kgf/cm2. C, F and R stand for °C, \
°F and °R. A pressure unit may end in g for gauge, a for absolute or vac for a vacuum, as barg \
and inHgvac do. Gauge and vacuum count from 1 atm, unless `atmosphere` sets another. \
dC and dF are differences of temperature. After a number, `in` may be the inch: 6in.";

/// Each topic, under the words that ask for it. The first is its name.
const TOPICS: [(&[&str], &str); 15] = [
    (
        &["sat", "saturation", "liquid", "vapor"],
        "`sat` with p or T gives a point of the saturation line. After it, h means both phases and \
         liquid.h or vapor.h one. L is the latent heat, and L/T its entropy. The names of steam \
         tables serve too: hf, hg and hfg, and so for s, v and u. dp/dT, dsigma/dT and vapor.dh/dT \
         are slopes along the line.
  steam sat p=10barg
  steam sat 100C p in mmHg hfg vapor.dh/dT",
    ),
    (
        &["phase", "root", "two-phase", "supercritical"],
        "Where several states fit, the error lists them, and root=N picks one. phase=liquid, vapor, \
         two-phase or supercritical narrows them. It gives a metastable state only where no stable \
         state of that phase fits.
  steam p=1atm rho=999.9kg/m3 root=2
  steam p=1MPa T=450K phase=vapor",
    ),
    (
        &["extend"],
        "+extend after a model takes it past its limits, with a warning. An imposed phase goes on \
         far past saturation, as a numerical device and not as physics. steam:iapws95 and sodium \
         run their equations below the triple point and up to 5000 K. A state of one phase has x, \
         void, liquid.mu and vapor.mu too.
  steam+extend p=155bar T=250C phase=vapor
  steam:iapws95+extend T=-5C x=0.5",
    ),
    (
        &["uncertainty"],
        "uncertainty.rho says how far the model's own rho can be trusted, in rho's unit, and so for \
         other properties. `info` lists those that a model states, with their sources. Where a source \
         has no figure it is refused, and a bound or an estimate of our own comes with a warning.
  steam p=5MPa T=350K rho uncertainty.rho
  steam:iapws95 sat T=300C uncertainty.p uncertainty.L uncertainty.rho",
    ),
    (
        &["tables", "log"],
        "A list or a start:step:stop range in place of a value makes a table. Each value of a list \
         has its unit. With 9log in place of the step, a range has 9 values that differ by equal \
         factors. A row that is out of range is marked, and the table goes on.
  steam p=1bar,10bar T=200:50:500C
  steam sat p=1kPa:9log:10MPa
  steam sat T=0.01C,10:10:370C p in bar h L
  steam p=1MPa x=0%,50%,100% --format csv",
    ),
    (
        &["cycles", "names"],
        "Name states and numbers, use their properties, and calculate with units. `states` lists \
         the named states, `plot steam ts a b` draws them, and `run FILE` reads a script.
  a = steam p=10MPa T=500C
  b = steam p=10kPa from=a eta=0.85
  flow = 120kg/s
  flow * (a.h - b.h) in MW",
    ),
    (
        &["from", "eta"],
        "`p=... from=INLET eta=EFFICIENCY` is the outlet of a turbine or, if the pressure rises, of \
         a pump or a compressor. eta is the isentropic efficiency: above 0, and at most 1 or 100%. \
         `from` is also a word of `solve`.
  a = steam p=10MPa T=500C
  steam p=10kPa from=a eta=0.85",
    ),
    (
        &["solve", "for", "to"],
        "`solve LEFT = RIGHT for NAME from A to B` finds the value between A and B at which the \
         sides are equal, and gives it to NAME. The names that were computed from NAME follow it, \
         and keep their new values. `in UNIT` may follow. With commas, it takes several equations \
         and as many unknowns. An unknown without a bracket starts from its present value.
  solve (steam p=2MPa T=t1).rho = 7kg/m3 for t1 from 220C to 600C
  D = 200mm
  V = 1m3/s / (pi * D^2 / 4)
  solve V = 30m/s for D from 50mm to 1m
  solve m + n = 3, m * n^2 = 4 for m from 2.5 to 5, n from -2 to 0",
    ),
    (
        &["maximize", "minimize", "optimize"],
        "`maximize VALUE for NAME from A to B` finds where VALUE is greatest, and `minimize` where \
         it is least. Several unknowns are parted by commas, and each has a bracket. The names that \
         were computed from them follow, and each `require` so far bounds the search.
  vessel = steam p=70bar x=1
  p2 = 40bar
  throat = steam p=p2 s=vessel.s
  flux = throat.rho * sqrt(2 * (vessel.h - throat.h))
  maximize flux for p2 from 1bar to 70bar",
    ),
    (
        &["require"],
        "`require A < B` states what must hold, with <, <=, > or >=. If it does not, that is an \
         error, and a sweep marks the row. `maximize` and `minimize` keep to it, and `solve` \
         refuses a root that does not. `require none` drops all requirements.
  n = 1
  require 0 < n <= 2
  maximize n^2 for n from 0 to 5",
    ),
    (
        &["budget", "±", "+/-", "errors"],
        "± or +/- gives a value an error bar, as a difference or in percent. Each answer that \
         follows from it shows its own, to first order. Each ± is an independent error, so an error \
         that two values share needs a name of its own. `budget` lists each input's share.
  drift = 0K ± 1K
  a = steam p=100bar ± 0.5% T=500C + drift
  b = steam p=10bar +/- 0.1bar T=230C + drift
  budget a.h - b.h",
    ),
    (
        &["atmosphere", "gauge", "vacuum"],
        "`atmosphere PRESSURE` sets the barometer, from which gauge and vacuum count from then on. \
         It is 1 atm unless this line, --atmosphere or the configuration says otherwise.
  atmosphere 23.4inHg
  steam sat p=-8psig T in C",
    ),
    (
        &[
            "functions", "arithmetic", "sqrt", "ln", "log10", "exp", "abs", "sin", "cos", "tan",
            "min", "max", "pi", "g0", "gravity", "^",
        ],
        "Arithmetic has + - * / ^, brackets, pi, standard gravity g0, and the functions sqrt, ln, \
         log10, exp, abs, sin, cos, tan, min and max. Dimensions are checked: ln, log10 and exp take \
         plain numbers, and min and max take values of one kind. An angle is in radians, unless it \
         ends in deg. A query in brackets is a value too.
  pi * (0.1m)^2 / 4
  sqrt(2 * g0 * 10m * sin(30deg))
  max((steam p=1atm x=1).T, 90C)",
    ),
    (
        &["temperatures", "degrees"],
        "°C and °F are a temperature wherever that makes sense, and otherwise a difference. dC and \
         dF are always differences. What may be either is shown in K or °R only.
  a = steam p=10MPa T=500C
  a.T + 10C
  a.T - 10dC
  a.T - 20C in dC
  (a.T + 400C) / 2",
    ),
    (
        &["in"],
        "`in UNIT` after a property or a calculation gives it in that unit. `units SYSTEM` and \
         --units change every unit.
  steam p=1bar T=20C h in Btu/lb
  10barg in psia",
    ),
];

/// The words that have a topic.
pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    TOPICS.iter().flat_map(|(words, _)| words.iter().copied()).chain(["properties"])
}

pub(super) fn find(word: &str) -> Option<&'static str> {
    TOPICS.iter().find(|(words, _)| words.contains(&word)).map(|&(_, text)| text)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::embed::{Format, Session, Status};

    #[test]
    fn every_example_is_answered() {
        for text in TOPICS.map(|(_, text)| text).into_iter().chain([OVERVIEW, PROPERTIES]) {
            let mut session = Session::default();
            let examples = text.lines().filter(|l| l.starts_with("  ") && !l.starts_with("   "));
            let answered = examples.map(|line| {
                let reply = session.run(line).unwrap_or_else(|error| panic!("{line}: {error}"));
                assert_eq!(session.render(reply, Format::Text, None).status(), Status::Answered);
            });
            assert!(answered.count() > 0, "{text}");
        }
    }
}
