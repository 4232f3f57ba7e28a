//! A model that is explicit in pressure and temperature.

use crate::equation::{Point, Range};
use crate::{Error, Fluid, Result, Side};

/// A model that gives a [`Point`] at any p and T in its range, as a Gibbs function does.
/// [`solve`](crate::model::solve) turns it into every pair that its [`Info`](crate::Info) names.
///
/// If the model has both saturated phases, the solvers get the dome from [`Fluid::saturation`].
/// Numbers are in Pa and K.
pub trait Surface: Fluid {
    /// The single-phase point at `p` and `t`, which are within the range but for rounding. `side`
    /// tells liquid from vapor where the saturation line passes; elsewhere the model ignores it.
    ///
    /// # Errors
    /// If an iteration of the model's own fails.
    fn point(&self, p: f64, t: f64, side: Side) -> Result<Point>;

    /// The range of temperature at `p`. It starts at the saturation temperature in a model that
    /// has no compressed liquid.
    fn temperatures(&self, p: f64) -> Range {
        let _ = p;
        self.info().temperatures
    }

    /// The range of pressure at `t`: the same region as [`temperatures`](Self::temperatures), cut
    /// the other way.
    fn pressures(&self, t: f64) -> Range {
        let _ = t;
        self.info().pressures
    }

    /// The temperatures just above which the range of pressure changes by a jump.
    fn range_steps(&self) -> &[f64] {
        &[]
    }

    /// The pressures of the vapor at a temperature below the triple point, if the model has it.
    /// Where there is liquid at `t` too, [`pressures`](Self::pressures) is the liquid's range.
    fn cold_vapor(&self, t: f64) -> Option<Range> {
        let _ = t;
        None
    }

    /// What to call the fluid on an isobar or isotherm that meets no saturation line. A model of a
    /// liquid alone says so here.
    fn side_off_line(&self, p: f64, t: f64) -> Side {
        let info = self.info();
        let is_cold = info.saturation.is_some_and(|(_, line)| t < line.min && !line.contains(t))
            && !self.cold_vapor(t).is_some_and(|vapor| p < vapor.max * (1.0 + 1e-6));
        let is_compressed = info
            .critical
            .is_some_and(|critical| p >= critical.pressure.value && t < critical.temperature.value);
        if is_cold || is_compressed { Side::Liquid } else { Side::Vapor }
    }

    /// The point at `p` and `t` of a phase that is carried past the saturation line.
    ///
    /// # Errors
    /// [`Error::Unsupported`] beyond the limit of stability or of the equation, and always in a
    /// model without such states.
    fn metastable(&self, p: f64, t: f64, side: Side) -> Result<Point> {
        let _ = (p, t, side);
        Err(Error::Unsupported("the model has no metastable states"))
    }

    /// The model's own warnings for a single-phase state.
    fn warnings(&self, point: &Point) -> &'static [&'static str] {
        let _ = point;
        &[]
    }

    /// The model's equation, if that is explicit in density and temperature.
    #[doc(hidden)]
    fn by_density(&self) -> Option<&dyn ByDensity> {
        None
    }
}

/// An equation that is explicit in density and temperature. Newton's method in these takes one
/// evaluation a step, and is regular at the critical point and at the limit of stability.
pub trait ByDensity {
    /// The equation's point, whether or not any fluid is like that.
    fn point_at_density(&self, density: f64, t: f64) -> Point;

    /// Whether a point lies on this side of the dome or above it, give or take rounding.
    fn is_stable(&self, point: &Point, side: Side) -> bool;

    /// As [`Surface::metastable`]. Deep in the dome, a stray branch may pass for the phase.
    fn metastable_at_density(&self, density: f64, t: f64, side: Side) -> Result<Point>;
}
