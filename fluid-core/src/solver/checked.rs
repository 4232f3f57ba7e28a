//! The model as the solvers see it. Each of its answers is checked, so that no search meets a NaN.

use super::Surface;
use crate::Variable::{self, Pressure};
use crate::equation::{Point, Range};
use crate::tally::count_evaluations;
use crate::{At, Info, Result, Saturation, Side};

#[derive(Clone, Copy)]
pub(super) struct Checked<'a> {
    pub(super) surface: &'a dyn Surface,
    pub(super) info: &'static Info,
}

impl<'a> Checked<'a> {
    pub(super) fn new(surface: &'a dyn Surface) -> Result<Self> {
        let info = surface.info();
        info.check().map(|()| Self { surface, info })
    }

    pub(super) fn point(self, p: f64, t: f64, side: Side) -> Result<Point> {
        count_evaluations(1);
        let point = self.surface.point(p, t, side)?;
        self.info.check_point(&point).map(|()| point)
    }

    pub(super) fn metastable(self, p: f64, t: f64, side: Side) -> Result<Point> {
        count_evaluations(1);
        let point = self.surface.metastable(p, t, side)?;
        self.info.check_point(&point).map(|()| point)
    }

    /// The value of a variable that is searched for.
    pub(super) fn value(self, point: &Point, variable: Variable) -> Result<f64> {
        self.info.check_value(point.value(variable))
    }

    /// The saturation point at a pressure or a temperature.
    #[inline]
    pub(super) fn saturation(self, (variable, value): (Variable, f64)) -> Result<Saturation> {
        count_evaluations(2);
        self.info.checked_saturation(self.surface.saturation(At::new(variable, value)?))
    }

    /// The range of T at a pressure, or of p at a temperature.
    pub(super) fn range_at(self, (variable, value): (Variable, f64)) -> Result<Range> {
        let range = if variable == Pressure {
            self.info.pressures.check(variable, value)?;
            self.surface.temperatures(value)
        } else {
            self.info.temperatures.check(variable, value)?;
            self.surface.pressures(value)
        };
        self.info.check_limits([range.min, range.max]).map(|()| range)
    }
}
