//! The header's codes. Compiled programs hold them, so each list may only grow at its end.

use std::ffi::c_int;

use fluid_core::{Info, PhaseKind, Property, Side, Variable};
use fluid_host::{PHASES, constants, phase_index};

use crate::failure::{Failure, Result};

/// The named properties, from code 1.
const PROPERTIES: [Property; 30] = {
    use {Property::*, fluid_core::Variable::*};
    [
        Variable(Pressure),
        Variable(Temperature),
        Variable(Volume),
        Variable(Density),
        Variable(Enthalpy),
        Variable(Entropy),
        Variable(InternalEnergy),
        Variable(Quality),
        Variable(EquilibriumQuality),
        Variable(Superheat),
        Variable(Subcooling),
        GibbsEnergy,
        IsobaricHeatCapacity,
        IsochoricHeatCapacity,
        SpeedOfSound,
        CompressibilityFactor,
        Viscosity,
        ThermalConductivity,
        PrandtlNumber,
        SurfaceTension,
        Expansivity,
        Compressibility,
        IsentropicExponent,
        JouleThomson,
        VoidFraction,
        KinematicViscosity,
        ThermalDiffusivity,
        Fugacity,
        Exergy,
        Extended,
    ]
};

// The bits of a property's code, as the header's macros set them.
const OF_LIQUID: c_int = 0x100;
const OF_VAPOR: c_int = 0x200;
const DERIVATIVE: c_int = 0x400;
const UNCERTAINTY: c_int = 0x800;
/// The latent heat has no code of its own.
const UNCERTAINTY_L: c_int = UNCERTAINTY | 0xff;

#[inline]
fn entry<T: Copy>(list: &[T], first: c_int, code: c_int) -> Option<T> {
    list.get(usize::try_from(code.checked_sub(first)?).ok()?).copied()
}

#[inline]
pub(crate) fn property(code: c_int) -> Result<Property> {
    let found = entry(&PROPERTIES, 1, code).or_else(|| compound(code));
    found.ok_or(Failure::UnknownCode("a property", code))
}

fn compound(code: c_int) -> Option<Property> {
    // A negative code would keep its sign through every shift, and never come to an end.
    if code < 0 {
        return None;
    } else if code == UNCERTAINTY_L {
        return Some(Property::UNCERTAINTY_OF_LATENT_HEAT);
    } else if code & UNCERTAINTY != 0 {
        return Some(compound(code & !UNCERTAINTY)?.uncertainty());
    }
    let inner = code & !(OF_LIQUID | OF_VAPOR);
    let whole = if inner & 0xf00 == DERIVATIVE {
        let (of, by, at) = (inner >> 20, inner & 0xff, inner >> 12 & 0xff);
        property(of).ok()?.derivative(input(by).ok()?, input(at).ok()?)
    } else {
        entry(&PROPERTIES, 1, inner)?
    };
    match code - inner {
        0 => Some(whole),
        OF_LIQUID => Some(whole.of_phase(Side::Liquid)),
        OF_VAPOR => Some(whole.of_phase(Side::Vapor)),
        _ => None,
    }
}

#[inline]
pub(crate) fn input(code: c_int) -> Result<Variable> {
    match entry(&PROPERTIES, 1, code) {
        Some(Property::Variable(variable)) => Ok(variable),
        _ => Err(Failure::UnknownCode("an input", code)),
    }
}

pub(crate) fn constant(info: &Info, code: c_int) -> Result<Option<f64>> {
    Ok(entry(&constants(info), 1001, code).ok_or(Failure::UnknownCode("a constant", code))?.1)
}

#[inline]
pub(crate) fn of_phase(phase: PhaseKind) -> c_int {
    phase_index(phase).map_or(0, |index| index as c_int + 1)
}

/// The phase and the root that a caller asks for.
#[inline]
pub(crate) fn choice(phase: c_int, root: c_int) -> Result<(Option<PhaseKind>, Option<usize>)> {
    let known = || entry(&PHASES, 1, phase).ok_or(Failure::UnknownCode("a phase", phase));
    let root = usize::try_from(root).map_err(|_| Failure::Argument("`root` is negative"))?;
    Ok(((phase != 0).then(known).transpose()?.map(|(_, kind)| kind), (root > 0).then_some(root)))
}
