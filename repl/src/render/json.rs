//! Answers as JSON: one object a line, in base SI units at full precision.

use std::io::Write;

use fluid_core::Info;
use serde_json::Value;

use super::output::Output;
use crate::answer::{Item, Number, Point, Spread, Wanted};
use crate::error::{Error, Result};
use crate::syntax::{SIDES, Warning};
use crate::units::Units;

pub(crate) type Object = serde_json::Map<String, Value>;

/// The field of an error bar.
pub(crate) const PLUS_MINUS: &str = "plus_minus";

/// Writes a line. Fails if the output does, or at Ctrl-C.
pub(crate) fn write(object: &Object, out: &mut Output) -> Result<()> {
    crate::interrupt::check()?;
    serde_json::to_writer(&mut *out, object).map_err(std::io::Error::from)?;
    Ok(writeln!(out)?)
}

/// `fluid` and `model`.
pub(crate) fn model(info: &Info) -> Object {
    Object::from_iter([
        ("fluid".into(), info.fluid().into()),
        ("model".into(), info.model().into()),
    ])
}

/// A state or a saturation point, with what is wanted besides its fixed fields.
pub(crate) fn point(point: &Point, wanted: &[Wanted]) -> Object {
    let mut object = model(point.info());
    if let Point::State(state) = point {
        object.insert("phase".into(), state.phase().to_string().into());
    }
    let fixed = fixed_fields(point);
    for Wanted { name, item, .. } in fixed.iter().chain(wanted) {
        object.insert(name.clone(), point.get(*item).ok().into());
    }
    if let Point::Saturation(line) = point {
        for (side_name, side) in SIDES {
            let of_side = wanted.iter().filter_map(|wanted| wanted.of_side(side_name));
            let phase = line.phase(side).ok().map(|&state| {
                let mut phase = self::point(&state.into(), &[]);
                phase
                    .extend(of_side.map(|(name, item)| (name.into(), point.get(item).ok().into())));
                phase
            });
            object.insert(side_name.into(), phase.into());
        }
    }
    let warnings = point.warnings_with(fixed.iter().chain(wanted).map(|wanted| wanted.item));
    object.insert("warnings".into(), warnings.iter().map(ToString::to_string).collect());
    object
}

/// As [`point`], with the error bar of each of its numbers under the same name in `plus_minus`.
pub(super) fn uncertain_point(point: &Point, wanted: &[Wanted], spread: &Spread) -> Object {
    let mut object = self::point(point, wanted);
    if spread.steps().is_none() {
        return object;
    }
    let sizes = |items: &mut dyn Iterator<Item = (&str, Item)>| -> Value {
        items.map(|(name, item)| (name, spread.plus_minus(point, item))).collect()
    };
    let shown = [fixed_fields(point), wanted].concat();
    for (side_name, side) in SIDES {
        let Some(Value::Object(phase)) = object.get_mut(side_name) else { continue };
        let fixed = Wanted::all_of_state().iter();
        let fixed = fixed.map(|own| (&*own.name, Item::Phase(side, own.item.like())));
        let of_side = wanted.iter().filter_map(|wanted| wanted.of_side(side_name));
        phase.insert(PLUS_MINUS.into(), sizes(&mut fixed.chain(of_side)));
    }
    object.insert(PLUS_MINUS.into(), sizes(&mut shown.iter().map(|own| (&*own.name, own.item))));
    spread.point_warning(point, &shown).iter().for_each(|warning| warn(&mut object, warning));
    object
}

fn fixed_fields(point: &Point) -> &'static [Wanted] {
    match point {
        Point::State(_) => Wanted::all_of_state(),
        Point::Saturation(_) => Wanted::all_of_line(),
    }
}

pub(super) fn number(number: &Number) -> Object {
    let unit = number.unit_in(&Units::base()).to_string();
    let error_bar = number.plus_minus.map(|size| (PLUS_MINUS.into(), size.into()));
    let fields = [("value".into(), number.si.into()), ("unit".into(), unit.into())];
    fields.into_iter().chain(error_bar).collect()
}

pub(super) fn error(error: &Error) -> Object {
    let mut object = Object::from_iter([("error".into(), error.to_string().into())]);
    if !error.candidates().is_empty() {
        let states = error.candidates().iter().map(|&(state, _)| point(&state.into(), &[]));
        object.insert("candidates".into(), states.collect());
    }
    object
}

/// Adds the warnings of a line to those of its answer.
pub(super) fn warned(mut object: Object, warnings: &[Warning]) -> Object {
    for warning in warnings {
        warn(&mut object, &warning.message);
    }
    object
}

/// Adds a warning to those of an answer.
pub(crate) fn warn(object: &mut Object, message: &str) {
    if let Value::Array(list) = object.entry("warnings").or_insert(Value::Array(Vec::new())) {
        list.push(message.into());
    }
}

/// Puts `name` first, if there is one.
pub(super) fn named(name: Option<&str>, mut object: Object) -> Object {
    if let Some(name) = name {
        object.shift_insert(0, "name".into(), name.into());
    }
    object
}
