//! A value that `run` or `sweep` gives a name, in place of the script's own.

use super::line::SlotId;
use super::record::Content;
use crate::answer::Spread;
use crate::error::{Error, Result};
use crate::eval::{Quantity, Sense, Value};

/// A name that `run` has given a value.
#[derive(Clone)]
pub(crate) struct Given {
    pub(super) name: String,
    pub(super) value: Quantity,
    pub(super) spread: Spread,
    /// Whether the script has come to its first assignment.
    pub(super) is_placed: bool,
}

/// The script that `run` is running.
#[derive(Clone, Default)]
pub(crate) struct Running {
    pub(super) name: Option<String>,
    pub(super) given: Vec<Given>,
    /// That of the worksheet, to be put back when the script that this one runs has ended.
    pub(super) start: Option<SlotId>,
}

impl Given {
    /// The name's content, where gauge pressures count from this atmosphere.
    pub(super) fn content(&self, atmosphere: Option<f64>) -> Content {
        Content::new(Value::Number(self.value.clone().under(atmosphere)), self.spread.clone())
    }
}

/// The warning for a name whose own value, in the line of this `title`, follows from error bars.
pub(crate) fn lost_error_bar(name: &str, title: &str) -> String {
    format!(
        "`{name}` is given, so it loses the error bar that it has in {title}. Only a `±` at the end \
         of its line is kept"
    )
}

/// How a `given` value is to be read in place of the script's `own`, which is in the line of this
/// `title`. With that may come a warning.
pub(crate) fn fit(
    name: &str,
    given: &Quantity,
    own: &Quantity,
    title: &str,
) -> Result<(Sense, Option<String>)> {
    if own.dimension != given.dimension {
        let [own, given] = [own, given].map(|value| value.dimension.describe());
        return Err(Error::usage(format!(
            "`{name}` is {own} in {title}, and cannot be {given}: give it a unit of that kind"
        )));
    }
    let sense = given.sense_in_place_of(own);
    let is_assumed = sense == Sense::Difference && own.temperature_sense() == Some(Sense::Either);
    let warning = || {
        format!(
            "`{name}` is too small for a temperature in {title}, so its °C or °F are taken as a \
         difference: write dC or dF to say so, or K for a temperature"
        )
    };
    Ok((sense, is_assumed.then(warning)))
}
