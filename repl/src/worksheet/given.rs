//! A value that `run` or `sweep` gives a name, in place of the script's own.

use crate::error::{Error, Result};
use crate::eval::{Quantity, Sense};

/// A name that `run` has given a value.
#[derive(Clone)]
pub(super) struct Given {
    pub(super) name: String,
    pub(super) value: Quantity,
    /// Whether the script has come to its first assignment.
    pub(super) is_placed: bool,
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
