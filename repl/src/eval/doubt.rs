//! Warnings where a line makes sense as it is read, but may well mean something else.

use super::degrees::Reading;
use super::quantity::{Form, Quantity};
use super::weight::{COLDEST, Sense};
use crate::error::Result;
use crate::syntax::tree::Operator;
use crate::units::{Dimension, Unit, with_unit};

const LOWERED: &str = "a name here is a difference, since its line subtracts °C or °F. If they should \
                       lower a temperature, write them in dC or dF. If not, end that line with `in dC`";

impl Quantity {
    /// After `pp = a.p in psig`, `pp / 2` is half the absolute pressure, and not half the reading.
    pub(super) fn doubt_gauge(&self, operator: Operator, reading: &mut Reading) {
        let is_sum = matches!(operator, Operator::Add | Operator::Subtract);
        if let (Dimension::PRESSURE, Some(unit)) = (self.dimension, &self.unit)
            && unit.has_offset()
            && (unit.is_vacuum() || !is_sum)
            && self.weight.sense() == Sense::Absolute
        {
            let absolute = with_unit(self.value, &unit.difference());
            reading.doubts.push(format!(
                "the arithmetic is on the absolute pressure, {absolute}, and not on the reading in {unit}"
            ));
        }
    }

    /// The `max` of two vacuums is the higher pressure, and so the lower reading.
    pub(super) fn doubt_vacuums(values: &[Self], reading: &mut Reading) {
        if values.iter().filter_map(|value| value.unit.as_ref()).any(Unit::is_vacuum) {
            let doubt = "this compares absolute pressures, and not readings of vacuum";
            reading.doubts.push(doubt.to_owned());
        }
    }

    /// Of a finished sum, whose place does not say what it must be.
    pub(super) fn doubt_sum(&self, reading: &mut Reading) {
        if self.weight.misuses_lowered(reading) {
            reading.doubts.push(LOWERED.to_owned());
        }
        if let Some(last) = self.weight.last_temperature(reading)
            && self.weight.is_guessed()
        {
            reading.doubt(last);
        }
    }

    /// Where kelvins that are in doubt meet degrees, their size decides what those are. A search
    /// changes the size, so the line warns whichever way it is read.
    pub(super) fn doubt_by_size(&self, other: &Self, reading: &mut Reading) -> Result<()> {
        let index = other.index_of_degrees().filter(|_| self.weight.is_in_doubt());
        let Some(index) = index else { return Ok(()) };
        if self.value < COLDEST && !reading.is_difference(index) {
            return Err(reading.refuse_step(index));
        }
        reading.doubt(index);
        Ok(())
    }

    /// In `300K / t2`, a `t2 = a.T - TTD` was likely meant as a temperature.
    pub(super) fn doubt_ratio(&self, other: &Self, reading: &mut Reading) {
        let is_mixed = |lowered: &Self, temperature: &Self| {
            lowered.weight.lowered > 0.0
                && temperature.dimension == Dimension::TEMPERATURE
                && temperature.weight.is_likely_temperature()
        };
        if self.dimension == other.dimension && (is_mixed(self, other) || is_mixed(other, self)) {
            reading.doubts.push(LOWERED.to_owned());
        }
    }

    /// Degrees of one scale compare alike as temperatures and as differences. Across scales they do
    /// not, and against kelvins neither.
    pub(super) fn doubt_compared(values: &[Self], reading: &mut Reading) -> Result<()> {
        let find = |is_wanted: fn(&Self) -> bool| values.iter().find(|value| is_wanted(value));
        if let Some(gauge) = find(|v| v.form == Form::Gauge).and_then(|v| v.unit.as_ref())
            && find(|v| v.weight.sense() == Sense::Difference).is_some()
        {
            reading.doubts.push(format!(
                "a difference is compared with a pressure in {gauge}, which has the atmosphere in \
                 it: for a difference, write {}",
                gauge.difference()
            ));
        }
        if values[0].dimension != Dimension::TEMPERATURE {
            return Ok(());
        }
        let scale = |value: &Self| value.unit.as_ref().map(Unit::size);
        let (kelvins, degrees) = (find(|v| v.weight.is_in_doubt()), find(Self::is_degrees));
        let has_wide = find(|v| v.weight.is_likely_temperature() && v.weight.can_be(0.0)).is_some();
        for value in values {
            let weight = &value.weight;
            kelvins.map_or(Ok(()), |kelvins| kelvins.doubt_by_size(value, reading))?;
            let other_scale = degrees.filter(|other| scale(other) != scale(value));
            if weight.lowered > 0.0 && (has_wide || other_scale.is_some()) {
                reading.doubts.push(LOWERED.to_owned());
            } else if has_wide && weight.sense() == Sense::Difference {
                weight.last_temperature(reading).into_iter().for_each(|last| reading.doubt(last));
            } else if let Some(index) = other_scale.and_then(Self::index_of_degrees)
                && (value.is_degrees() || weight.assumed > 0.0)
                && !reading.is_difference(index)
            {
                reading.doubt(index);
            }
        }
        Ok(())
    }
}
