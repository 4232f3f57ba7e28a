//! `plot`: a model's h–s, T–s or p–h diagram, as SVG.

use std::io::{self, IsTerminal, Write};

use fluid_core::Variable;

use super::{Args, Command, Context, Expect, Flag};
use crate::answer::Point;
use crate::cli::files::AtomicFile;
use crate::diagram::{self, Diagram, Kind};
use crate::error::{At, Error, Result, ValueError};
use crate::eval::Value;
use crate::syntax::parse_plot;
use crate::syntax::tree::{Expression, ExpressionKind, Part, Plot};
use crate::text::choose;
use crate::units::{Basis, Unit, dimension_of};

pub(super) static PLOT: Command = Command {
    name: "plot",
    usage: "FLUID[:MODEL] hs|ts|ph [RANGE...] [STATE...]",
    summary: "Draw a Mollier, T–s or p–h diagram as SVG",
    details: "The sheet is A4, in the units of --units. Named states are marked on it, and each is joined to\n\
              the next. A comma starts another chain. A range of an axis, such as s=5:9kJ/kgK, shows a part\n\
              with finer lines. Without -o the diagram goes to standard output or, on a terminal, to a new file such as steam-hs.svg.\n\n\
              Examples:\n  plot steam hs -o mollier.svg\n  plot steam ts a b c d, c e f -o cycle.svg\n  \
              plot steam hs s=5:9kJ/kgK h=2200:3800kJ/kg -o turbine.svg",
    operands: &[Expect::Fluid, Expect::Words(&["hs", "ts", "ph"]), Expect::State],
    options: &[Flag::new("output", "Write to this file").short('o').value("FILE", Expect::File)],
    run,
};

fn run(args: &mut Args, cx: &mut Context<'_>) -> Result<()> {
    let fluid = args.fluid_or_used(cx, |word| Kind::named(&word.text).is_some())?;
    let word = args.required("the kind of diagram")?;
    let kind =
        Kind::named(&word.text).map_or_else(|| choose("diagram", &word.text, &Kind::NAMES), Ok);
    let kind = kind.at(&word.span)?;

    let Plot { axes, chains } = args.parse_rest(parse_plot, &|word| cx.session.has(word))?;
    let basis = cx.settings.units(fluid.info()).basis;
    let mut diagram = Diagram::new(&*fluid, kind).units(cx.settings.system);
    for (variable, ends) in &axes {
        let (ends, unit) =
            range(*variable, ends, basis).at(&(ends[0].span.start..ends[1].span.end))?;
        diagram = diagram.range(*variable, ends).preferring(&[unit]);
    }
    let mut states = Vec::new();
    for Part { expression, text } in chains.iter().flatten() {
        let Value::Point(Point::State(state), _) =
            cx.session.scope(&cx.settings).value(expression)?
        else {
            return Err(ValueError::NoState(text.clone())).at(&expression.span);
        };
        states.push((text.clone(), *state));
    }
    let lengths: Vec<_> = chains.iter().map(Vec::len).collect();
    if lengths.len() > 1 && lengths.iter().all(|&length| length == 1) {
        cx.out
            .warn("a comma starts another chain, so no state is joined: to join them, use spaces");
    }
    let output = args.value("output");
    if output.as_ref().is_some_and(|word| ["png", "pdf", "jpg", "jpeg"].contains(&&*word.ending()))
    {
        return Err(Error::usage("a diagram is written as SVG: end the file's name with .svg"));
    }

    let drawing = diagram.states(&states).chains(&lengths).draw().map_err(|error| match error {
        diagram::Error::Lacks(..) | diagram::Error::Empty(_) => Error::refused(error.to_string()),
        _ => Error::usage(error.to_string()),
    })?;
    drawing.warnings.iter().for_each(|warning| cx.out.warn(warning));
    match output {
        Some(word) if word.text != "-" => AtomicFile::write(word.path(), drawing.svg.as_bytes()),
        None if io::stdout().is_terminal() => {
            let name = free_name(&format!("{}-{}", fluid.info().fluid(), kind.letters()));
            AtomicFile::write(name.as_ref(), drawing.svg.as_bytes())?;
            cx.out.note(&format!("wrote {name}"));
            Ok(())
        }
        _ => Ok(cx.out.write_all(drawing.svg.as_bytes())?),
    }
}

/// The ends of `5:9kJ/kgK` in SI, and the unit for their axis.
fn range(variable: Variable, ends: &[Expression; 2], basis: Basis) -> Result<([f64; 2], Unit)> {
    let typed = |end: &Expression| match &end.kind {
        ExpressionKind::Literal(number, unit) => (*number, unit.clone()),
        _ => (0.0, None),
    };
    let [(start, start_unit), (stop, unit)] = ends.each_ref().map(typed);
    let read = |number, unit: Option<Unit>| {
        let unit = unit.unwrap_or(Unit::ONE).fit(dimension_of(variable), basis)?;
        let read = unit.for_property(false).and_then(|unit| Ok((unit.read(number)?, unit)));
        Ok::<_, Error>(read.map_err(ValueError::from)?)
    };
    let ((start, _), (stop, unit)) = (read(start, start_unit.or(unit.clone()))?, read(stop, unit)?);
    // A logarithmic axis counts from zero pressure.
    let is_gauge = variable == Variable::Pressure && unit.has_offset();
    Ok(([start, stop], if is_gauge { unit.difference() } else { unit }))
}

/// A name that the user did not choose must not replace a file.
fn free_name(stem: &str) -> String {
    let (mut name, mut number) = (format!("{stem}.svg"), 1);
    while std::fs::symlink_metadata(&name).is_ok() {
        number += 1;
        name = format!("{stem}-{number}.svg");
    }
    name
}
