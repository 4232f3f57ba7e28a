//! Checks on the numbers that a model gives. A NaN becomes an error that names the model, and
//! reaches neither a solver nor the caller.

use crate::Variable::{Enthalpy, Pressure, Temperature, Volume};
use crate::equation::{Point, Range};
use crate::{Error, Info, Result, Saturation, Side};

impl Info {
    /// Refuses a description that holds a NaN, or a range that is empty.
    pub(crate) fn check(&'static self) -> Result<()> {
        let is_range = |range: Range| range.min <= range.max;
        let critical = self.critical.map(|point| {
            [point.temperature.value, point.pressure.value, point.density.map_or(1.0, |d| d.value)]
        });
        let ranges = [self.temperatures, self.pressures].into_iter();
        let mut ranges = ranges
            .chain(self.saturation.map(|(_, range)| range))
            .chain(self.metastable_liquid.into_iter().flatten());
        if !ranges.all(is_range) {
            Err(self.fault("one of its ranges is empty, or has NaN for a limit"))
        } else if !critical.into_iter().flatten().chain([self.gas_constant]).all(f64::is_finite) {
            Err(self.fault("its molar mass or its critical point is not a finite number"))
        } else {
            Ok(())
        }
    }

    pub(crate) fn check_limits(&'static self, limits: [f64; 2]) -> Result<()> {
        if limits.into_iter().any(f64::is_nan) {
            return Err(self.fault("its range has NaN for a limit here"));
        }
        Ok(())
    }

    pub(crate) fn check_value(&'static self, value: f64) -> Result<f64> {
        if value.is_finite() { Ok(value) } else { Err(self.not_finite()) }
    }

    /// Entropy is not checked, since a model may have none.
    pub(crate) fn check_point(&'static self, point: &Point) -> Result<()> {
        let values = [Pressure, Temperature, Volume, Enthalpy].map(|v| point.value(v));
        self.check_value(values.iter().sum()).map(drop)
    }

    /// A model's answer for a saturation point, unless it or its refusal holds a NaN.
    #[inline]
    pub(crate) fn checked_saturation(
        &'static self,
        answer: Result<Saturation>,
    ) -> Result<Saturation> {
        let line = answer.map_err(|error| self.checked_error(error))?;
        self.check_value(line.p + line.t + line.dp_dt)?;
        for phase in [Side::Liquid, Side::Vapor].into_iter().flat_map(|side| line.phase(side)) {
            self.check_point(&phase.point)?;
        }
        Ok(line)
    }

    pub(crate) fn checked_error(&'static self, error: Error) -> Error {
        let fault = match &error {
            Error::OutOfRange(refusal) => self.check_limits([refusal.min, refusal.max]),
            Error::Ambiguous { candidates } => {
                candidates.iter().try_for_each(|state| self.check_point(&state.point))
            }
            _ => Ok(()),
        };
        fault.err().unwrap_or(error)
    }

    #[cold]
    pub(crate) fn not_finite(&'static self) -> Error {
        self.fault("its equations give no finite number here")
    }

    #[cold]
    pub(crate) fn fault(&'static self, fault: &'static str) -> Error {
        Error::BrokenModel { model: self, fault }
    }
}
