//! Region 3: around the critical point, as a function of density and temperature.

use fluid_core::fast::refine;
use fluid_core::model::{Point, Real, find_root};
use fluid_core::number::{Powers, polynomial_by};
use fluid_core::{Result, Side, Variable, unrolled};

use super::GAS_CONSTANT;
use crate::series::{Term, add, logarithm, series};
use crate::water::{CRITICAL_DENSITY, CRITICAL_TEMPERATURE};

/// A point that is less [stiff](Point::stiffness) is too near the critical one for a fast path.
pub(super) const LEAST_STIFFNESS: f64 = 1e-4;

/// Equation 28.
#[inline(always)]
pub(super) fn point<R: Real>(density: R, t: R) -> Point<R> {
    t.out_of_line(
        #[inline(always)]
        move || {
            let (delta, tau) =
                (density * (1.0 / CRITICAL_DENSITY), t.constant(CRITICAL_TEMPERATURE) / t);
            let phi = logarithm(LOGARITHM, delta) + series(&TERMS, delta, tau);
            Point::from_reduced_helmholtz(density, t, GAS_CONSTANT, phi)
        },
    )
}

/// The point on `side` whose pressure is nearest to `p`: past the limit of stability, that limit.
pub(super) fn nearest(p: f64, t: f64, side: Side) -> Result<Point> {
    let isotherm = Isotherm::new(p, t);
    let is_dense = isotherm.is_dense(side == Side::Liquid);
    let (bracket, outward) = if is_dense { ([1.0, densest(t)], -1.0) } else { ([0.0, 1.0], 1.0) };
    let delta = find_root(bracket, isotherm.start(is_dense), 1e-15, |delta| {
        let (miss, slope) = isotherm.miss(delta);
        Ok(if slope > 0.0 {
            (if miss.abs() < 1e-14 { 0.0 } else { miss }, slope)
        } else {
            (outward, f64::NAN)
        })
    })?;
    Ok(point(delta * CRITICAL_DENSITY, t))
}

/// The stable point at `p` and `t`, and the lanes in which it was found.
#[inline(always)]
pub(super) fn at_pressure<R: Real>(p: R, t: R, is_liquid: R::Mask) -> (Point<R>, R::Mask) {
    t.out_of_line(
        #[inline(always)]
        move || search(p, t, is_liquid),
    )
}

#[inline(always)]
fn search<R: Real>(p: R, t: R, is_liquid: R::Mask) -> (Point<R>, R::Mask) {
    let isotherm = Isotherm::new(p, t);
    let is_dense = isotherm.is_dense(is_liquid);
    let mut delta = isotherm.start(is_dense);
    let mut is_moving = delta.above(0.0);
    for _ in 0..30 {
        let (miss, slope) = isotherm.miss(delta);
        let step = (miss / slope).limited(-0.3, 0.3);
        delta = R::select(is_moving, delta - step, delta);
        is_moving = is_moving & step.abs().above(2e-5);
        if R::all(!is_moving) {
            break;
        }
    }
    let inputs = [(Variable::Pressure, p), (Variable::Temperature, t)];
    let (point, is_found) = refine(
        [delta * CRITICAL_DENSITY, t],
        inputs,
        #[inline(always)]
        |density, t| point(density, t),
    );
    let is_on_side = (is_dense & delta.above(1.0)) | (!is_dense & delta.below(1.0));
    (point, is_found & is_on_side & holds(&point))
}

/// Whether a point is stable, and not on a stray branch of the polynomial.
#[inline(always)]
pub(super) fn holds<R: Real>(point: &Point<R>) -> R::Mask {
    let most = densest(point.value(Variable::Temperature)) * point.value(Variable::Volume);
    point.stiffness().above(LEAST_STIFFNESS) & most.above(1.0 / CRITICAL_DENSITY)
}

/// A reduced density a little above that at 100 MPa.
#[inline(always)]
fn densest<R: Real>(t: R) -> R {
    (t - 623.15) * -0.0048 + 2.45
}

/// At one temperature the pressure is a polynomial in δ, far cheaper than the whole equation.
struct Isotherm<R> {
    t: R,
    /// Of p/(ρc R T), less the value sought.
    coefficients: [R; 13],
}

impl<R: Real> Isotherm<R> {
    #[inline(always)]
    fn new(p: R, t: R) -> Self {
        let per_kelvin = t.recip();
        let taus = Powers::of(per_kelvin * CRITICAL_TEMPERATURE);
        let mut coefficients = [t.constant(-0.0); 13];
        coefficients[0] = p * per_kelvin * (-1.0 / (CRITICAL_DENSITY * GAS_CONSTANT));
        coefficients[1] = t.constant(LOGARITHM);
        unrolled!(row < TERMS.len() => {
            let (i, j, n) = TERMS[row];
            add(&mut coefficients[i as usize + 1], n * f64::from(i), taus.get(j));
        });
        Self { t, coefficients }
    }

    /// The excess of pressure at `delta`, and its slope.
    #[inline(always)]
    fn miss(&self, delta: R) -> (R, R) {
        let c = &self.coefficients;
        let miss = polynomial_by::<R, 13>(
            delta,
            #[inline(always)]
            |i| c[i],
        );
        (
            miss,
            polynomial_by::<R, 12>(
                delta,
                #[inline(always)]
                |i| c[i + 1] * (i + 1) as f64,
            ),
        )
    }

    /// Whether the root lies above the critical density.
    #[inline(always)]
    fn is_dense(&self, is_liquid: R::Mask) -> R::Mask {
        let is_split = self.t.below(CRITICAL_TEMPERATURE);
        (is_split & is_liquid) | (!is_split & self.miss(self.t.constant(1.0)).0.below(0.0))
    }

    /// A reduced density outside the limits of stability at every temperature of the region.
    #[inline(always)]
    fn start(&self, is_dense: R::Mask) -> R {
        R::select(is_dense, densest(self.t) - 0.5, self.t.constant(0.4)).limited(0.4, 1.8)
    }
}

/// n₁, the coefficient of ln δ.
const LOGARITHM: f64 = 1.0658070028513;

/// Table 30, after its first row.
const TERMS: [Term; 39] = [
    (0, 0, -15.732845290239),
    (0, 1, 20.944396974307),
    (0, 2, -7.6867707878716),
    (0, 7, 2.6185947787954),
    (0, 10, -2.808078114862),
    (0, 12, 1.2053369696517),
    (0, 23, -0.0084566812812502),
    (1, 2, -1.2654315477714),
    (1, 6, -1.1524407806681),
    (1, 15, 0.88521043984318),
    (1, 17, -0.64207765181607),
    (2, 0, 0.38493460186671),
    (2, 2, -0.85214708824206),
    (2, 6, 4.8972281541877),
    (2, 7, -3.0502617256965),
    (2, 22, 0.039420536879154),
    (2, 26, 0.12558408424308),
    (3, 0, -0.2799932969871),
    (3, 2, 1.389979956946),
    (3, 4, -2.018991502357),
    (3, 16, -0.0082147637173963),
    (3, 26, -0.47596035734923),
    (4, 0, 0.0439840744735),
    (4, 2, -0.44476435428739),
    (4, 4, 0.90572070719733),
    (4, 26, 0.70522450087967),
    (5, 1, 0.10770512626332),
    (5, 3, -0.32913623258954),
    (5, 26, -0.50871062041158),
    (6, 0, -0.022175400873096),
    (6, 2, 0.094260751665092),
    (6, 26, 0.16436278447961),
    (7, 2, -0.013503372241348),
    (8, 26, -0.014834345352472),
    (9, 2, 5.7922953628084e-4),
    (9, 26, 0.0032308904703711),
    (10, 0, 8.0964802996215e-5),
    (10, 1, -1.6557679795037e-4),
    (11, 26, -4.4923899061815e-5),
];
