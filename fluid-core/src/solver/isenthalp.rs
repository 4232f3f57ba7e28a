//! Where to sample and to cut a line of constant enthalpy, so that none of its roots is hidden.

use super::checked::Checked;
use super::found::Found;
use super::isoline::Isoline;
use super::path::{BESIDE, CORNER, MAX_CORNERS, Nodes, Path, Shape, Span};
use super::quality::QualityLine;
use super::tolerance::{Target, ZERO};
use crate::Variable::{Enthalpy, Pressure, Temperature};
use crate::equation::Range;
use crate::{Error, Result, Side};

/// The plain nodes, as shares of the critical pressure.
const GRID: [f64; 15] =
    [1e-9, 1e-6, 1e-4, 1e-3, 0.01, 0.03, 0.1, 0.2, 0.4, 0.7, 1.0, 1.5, 2.5, 5.0, 15.0];
/// The isenthalp may meet another line at a small angle, so its cuts are wide: this share of p.
const WIDE: f64 = 1e-6;

/// Adds nodes in p: a grid, and cuts at the dome, at the limits of temperature and at the seams.
pub(super) fn add_nodes<const N: usize>(
    model: Checked<'_>,
    enthalpy: Target,
    corners: &[f64],
    nodes: &mut Nodes<N>,
) -> Result<()> {
    grid(model).try_for_each(|p| nodes.add(p))?;
    let mut cut = |p| nodes.cut(p, WIDE).and_then(|()| nodes.add(p));

    for quality in [0.0, 1.0] {
        let mut found = Found::new(model);
        match QualityLine::new(model, quality).and_then(|line| line.find_any(enthalpy, &mut found))
        {
            Ok(()) | Err(Error::OutOfRange(_) | Error::Unsupported(_)) => {}
            Err(error) => return Err(error),
        }
        found.states.iter().try_for_each(|state| cut(state.pressure().value))?;
    }
    let mut cut_at_curve = |pressures, corners, temperature: &dyn Fn(f64) -> f64| {
        crossings(model, enthalpy, (pressures, corners), temperature, &mut cut)
    };
    cut_at_curve(model.info.pressures, corners, &|p| model.surface.temperatures(p).min)?;
    cut_at_curve(model.info.pressures, corners, &|p| model.surface.temperatures(p).max)?;
    // Each of a seam's two equations meets the isenthalp at a pressure of its own.
    for seam in model.info.seams() {
        for side in [1.0 - BESIDE, 1.0 + BESIDE] {
            cut_at_curve(seam.pressures(), &[], &|p| seam.extended_temperature(p) * side)?;
        }
    }
    Ok(())
}

fn grid(model: Checked<'_>) -> impl Iterator<Item = f64> {
    let info = model.info;
    let unit = info.critical.map_or(info.pressures.max / 4.0, |point| point.pressure.value);
    GRID.map(|share| share * unit).into_iter()
}

/// Reports each pressure at which the curve `temperature` has this enthalpy, or jumps past it at a
/// corner.
fn crossings(
    model: Checked<'_>,
    enthalpy: Target,
    (pressures, corners): (Range, &[f64]),
    temperature: &dyn Fn(f64) -> f64,
    report: &mut dyn FnMut(f64) -> Result<()>,
) -> Result<()> {
    let mut nodes = Nodes::<{ 2 + GRID.len() + 2 * MAX_CORNERS }>::new(pressures);
    corners.iter().try_for_each(|&p| nodes.cut(p, CORNER))?;
    grid(model).step_by(2).try_for_each(|p| nodes.add(p))?;
    let evaluate = |at| {
        let p = nodes.value(at);
        let t = temperature(p);
        // Above the critical temperature, there is no need to ask where the isobar boils.
        let point = if model.info.critical.is_some_and(|critical| t > critical.temperature.value) {
            model.point(p, t, Side::Vapor)?
        } else {
            Isoline::new(model, (Pressure, p))?.at_temperature(t, None)?.point
        };
        let rise = (t - temperature(p * (1.0 - WIDE))) / WIDE;
        let slope = point.derivative(Enthalpy, Pressure, Temperature) * p
            + point.derivative(Enthalpy, Temperature, Pressure) * rise;
        // Near the datum, the rounding of h would keep a bracket from closing soon.
        let is_met = enthalpy.residual_at(&point).abs() < ZERO / 10.0;
        Ok((if is_met { enthalpy.value } else { point.value(Enthalpy) }, slope))
    };
    let mut span = Span::EMPTY;
    let at_corner =
        |[low, high]: [f64; 2]| (high - low < 3.0 * CORNER).then_some(low.midpoint(high));
    let mut path =
        Path::new(enthalpy, Shape::TurningRoots, &evaluate, &mut span).with_shortcut(&at_corner);
    for (at, note) in nodes.iter() {
        path.advance(at, note)?.into_iter().try_for_each(|root| report(nodes.value(root)))?;
    }
    Ok(())
}
