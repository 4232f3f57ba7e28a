//! The units of the core's properties and models. Units themselves are in `fluid_units`.

pub(crate) use fluid_core::UnitSystem as System;
use fluid_core::property::Form;
use fluid_core::text::nearest;
use fluid_core::{Info, Property, Variable};
pub(crate) use fluid_units::{Basis, Dimension, Unit, common_units, is_symbol_char};
use fluid_units::{ErrorKind, number::trimmed};

/// The units of one answer: those that were typed and, for the rest, those of a system.
#[derive(Clone, Debug)]
pub(crate) struct Units {
    system: fluid_units::System,
    typed: Vec<Unit>,
    pub(crate) basis: Basis,
}

impl Units {
    /// Pa, K, kg, J, m and s, as JSON has them.
    pub(crate) fn base() -> Self {
        Self { system: fluid_units::System::Base, typed: Vec::new(), basis: Basis::default() }
    }

    pub(crate) fn new(system: System) -> Self {
        let system = match system {
            System::Si => fluid_units::System::Si,
            System::Metric => fluid_units::System::Metric,
            System::Technical | System::Paper => fluid_units::System::Technical,
            System::Us => fluid_units::System::Us,
        };
        Self { system, ..Self::base() }
    }

    /// The units of a query of one model, whose calorie the `paper` system takes.
    pub(crate) fn for_model(system: System, info: &Info) -> Self {
        let calorie = info.kilocalorie().filter(|_| system == System::Paper).map(|e| e.value / 1e3);
        Self {
            basis: Basis { calorie, molar_mass: Some(info.molar_mass().value), atmosphere: None },
            ..Self::new(system)
        }
    }

    /// Counts gauge and vacuum from this atmosphere, in Pa.
    pub(crate) fn under(mut self, atmosphere: Option<f64>) -> Self {
        self.basis.atmosphere = atmosphere;
        self
    }

    /// Shows every value of a typed unit's dimension in that unit.
    pub(crate) fn preferring(mut self, typed: &[Unit]) -> Self {
        self.typed.extend(typed.iter().map(|unit| unit.clone().under(self.basis.atmosphere)));
        self
    }

    /// The unit of a property.
    pub(crate) fn of(&self, property: impl Into<Property>) -> Unit {
        use Variable::{Pressure, Temperature};
        let property = property.into();
        match (property, property.form()) {
            (_, Form::Derivative(of, by, _)) => self.of(of).per(&self.of(by)),
            (_, Form::OfPhase(_, of)) => self.of(of),
            (_, Form::Uncertainty(of)) => self.of(of).difference(),
            (Property::Expansivity, _) => Unit::ONE.per(&self.of(Temperature)),
            (Property::Compressibility, _) => Unit::ONE.per(&self.of(Pressure)),
            (Property::JouleThomson, _) => self.of(Temperature).per(&self.of(Pressure)),
            (Property::Variable(_), _) if !property.is_temperature_difference() => {
                self.system.unit(dimension_of(property), &self.typed, self.basis)
            }
            // `x=85%` does not make a Prandtl number a percentage.
            _ if dimension_of(property) == Dimension::NONE => Unit::ONE,
            _ => self.for_dimension(dimension_of(property)),
        }
    }

    /// The unit of a calculated value. A temperature is taken for a difference.
    pub(crate) fn for_dimension(&self, dimension: Dimension) -> Unit {
        let unit = self.system.unit(dimension, &self.typed, self.basis);
        if unit.has_offset() { unit.difference() } else { unit }
    }
}

/// A value in a unit, for a message: `220 °C`.
pub(crate) fn with_unit(si: f64, unit: &Unit) -> String {
    format!("{} {unit}", trimmed(unit.number(si), 6)).trim_end().to_owned()
}

/// Whether a unit counts from the atmosphere, as those of gauge and vacuum do.
pub(crate) fn is_gauge(unit: &Unit) -> bool {
    unit.has_offset() && unit.dimension() == Dimension::PRESSURE
}

/// The dimension of a property.
pub(crate) fn dimension_of(property: impl Into<Property>) -> Dimension {
    let [kg, m, s, kelvin] = property.into().dimension();
    Dimension::new([kg, m, s, kelvin, 0])
}

/// An error's message and, for an unknown unit, the one that was probably meant.
pub(crate) fn advice(error: &fluid_units::Error) -> String {
    let ErrorKind::UnknownUnit(text) = &error.kind else { return error.to_string() };
    let is_known = |word: &&str| word.is_empty() || Unit::parse(word).is_ok();
    let stranger = text.split(|c| !is_symbol_char(c)).find(|word| !is_known(word));
    let Some((word, meant)) =
        stranger.and_then(|w| Some((w, nearest(w, fluid_units::spellings())?)))
    else {
        return format!("{error}: `help units` lists them");
    };
    let question = format!("{error}: did you mean `{}`?", text.replacen(word, meant, 1));
    // A near spelling can be far off in size, as `psi` is from `kpsi`.
    match Unit::parse(meant) {
        Ok(unit) if unit.dimension() != Dimension::TEMPERATURE => {
            let base = Units::base().for_dimension(unit.dimension());
            let size = trimmed(unit.to_si(1.0), 6);
            let size =
                if unit == base { String::new() } else { format!(": 1 {meant} is {size} {base}") };
            format!("{question} It may be of another size{size}")
        }
        _ => question,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_suggested_unit_comes_with_its_size() {
        for (text, ending) in [
            ("kpsi", "did you mean `psi`? It may be of another size: 1 psi is 6894.76 Pa"),
            ("bagr", "did you mean `bar`? It may be of another size: 1 bar is 100000 Pa"),
            ("kcla/kg", "did you mean `kcal/kg`? It may be of another size: 1 kcal is 4186.8 J"),
            ("mmol", "did you mean `mol`? It may be of another size"),
            ("celcius", "did you mean `celsius`?"),
            ("furlong", "`help units` lists them"),
        ] {
            let advice = advice(&Unit::parse(text).unwrap_err());
            assert!(advice.ends_with(ending), "{advice}");
        }
    }
}
