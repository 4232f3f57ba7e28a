//! `uncertainty.X` of a state or a saturation point, from what its model states.

use super::{Figure, Rule, Size, Uncertainties, Uncertainty};
use crate::Variable::{Density, Pressure, Temperature, Volume};
use crate::property::Form;
use crate::{Error, Phase, Property, Result, Saturation, Side, State, Warning};

/// The relative rounding of a saturated phase's p against the vapor pressure at its T.
const ON_LINE: f64 = 1e-8;

const METASTABLE: &str = "the model's figures are for stable states, and this one is metastable";
const EXTENDED: &str = "the model's figures do not cover a state that only +extend gives";
const ONE_PHASE: &str =
    "the state is of one phase, and the model's figure is for the saturation line";
const EACH_PHASE: &str = "the figures are for each phase; put `liquid.` or `vapor.` before it";
const IN_TABLE: &str = "the uncertainty is the model's own plus the most that +table may add";

/// An uncertainty in SI units, and the reasons for care with it.
pub(crate) struct Answer {
    pub(crate) value: f64,
    warnings: [Option<Warning>; 4],
}

/// A refusal has none.
#[cold]
pub(crate) fn warnings_of(answer: Result<Answer>) -> Vec<Warning> {
    answer.into_iter().flat_map(|answer| answer.warnings).flatten().collect()
}

impl Uncertainties {
    /// The statement that answers an uncertainty of one phase. It may be that of v for ρ, or the reverse.
    fn of_phase(&self, of: Property) -> Option<&'static Uncertainty> {
        let find = |of| {
            self.list.iter().find(|stated| matches!(stated.rule, Rule::Of(own, _) if own == of))
        };
        find(of).or_else(|| match of {
            Property::Variable(Density) => find(Volume.into()),
            Property::Variable(Volume) => find(Density.into()),
            _ => None,
        })
    }

    /// The statement that answers `uncertainty.p`, `uncertainty.T` or `uncertainty.L` on the line.
    fn of_line(&self, asked: Property) -> Option<&'static Uncertainty> {
        self.list.iter().find(|stated| match (stated.rule, asked.form()) {
            (Rule::VaporPressure(_), Form::Uncertainty(Property::Variable(of))) => {
                matches!(of, Pressure | Temperature)
            }
            (Rule::LatentHeat(_), _) => asked == Property::UNCERTAINTY_OF_LATENT_HEAT,
            _ => false,
        })
    }

    /// Whether any state has this uncertainty.
    pub(crate) fn offer(&self, asked: Property) -> bool {
        match asked.form() {
            Form::OfPhase(_, inner) => self.offer(inner),
            _ if self.of_line(asked).is_some() => true,
            _ if asked == Property::UNCERTAINTY_OF_LATENT_HEAT => false,
            Form::Uncertainty(of) => self.of_phase(of).is_some(),
            _ => false,
        }
    }
}

impl Uncertainty {
    /// The answer from a figure for a property that has this `value`. `scale` carries it over to the
    /// property that was asked for.
    fn answer(&self, asked: Property, figure: Figure, value: f64, scale: f64) -> Result<Answer> {
        let value = match figure.size {
            Size::Share(share) => share * value.abs() * scale,
            Size::Absolute(size) => size * scale,
            Size::None(reason) => return Err(Error::undefined(asked, reason)),
        };
        if !(value > 0.0 && value.is_finite()) {
            return Err(Error::undefined(asked, "the model has no usable figure here"));
        }
        let warnings = [
            self.is_own_estimate.then_some(Warning::OwnEstimate),
            figure.bound.map(|is_upper| Warning::OnlyBound { property: asked, is_upper }),
            figure.warning.map(Warning::Model),
            None,
        ];
        Ok(Answer { value, warnings })
    }
}

impl State {
    /// The answer to a property that [is an uncertainty](Property::is_uncertainty).
    #[cold]
    pub(crate) fn uncertainty(&self, asked: Property) -> Result<Answer> {
        self.uncertainty_as(asked, asked).map_err(|error| named(asked, error))
    }

    /// The answer to `property`, which is what was `asked` or that without its phase.
    fn uncertainty_as(&self, property: Property, asked: Property) -> Result<Answer> {
        let (stated, refuse) = (&self.info().uncertainties, |why| Error::undefined(asked, why));
        if !stated.offer(property) {
            return Err(refuse(stated.otherwise));
        } else if self.extension().is_some() {
            return Err(refuse(EXTENDED));
        } else if self.is_metastable() {
            return Err(refuse(METASTABLE));
        }
        let of = match property.form() {
            Form::OfPhase(side, inner) => {
                let phase = self.saturated(side)?;
                let phase = self.phase.quality().map_or(phase, |_| phase.on_side(side));
                return phase.uncertainty_as(inner, asked);
            }
            Form::Uncertainty(of) => of,
            _ => return Err(refuse(stated.otherwise)),
        };
        let is_latent = property == Property::UNCERTAINTY_OF_LATENT_HEAT;
        let state = self.with_quality();
        let mut answer = match (stated.of_line(property), stated.of_phase(of)) {
            (Some(own), _) if state.phase.quality().is_some() => {
                state.saturation_point()?.on_line(own, of, asked)?
            }
            (_, Some(own @ Uncertainty { rule: Rule::Of(given, rule), .. })) if !is_latent => {
                let phase = match (of, state.phase) {
                    (Property::SurfaceTension, Phase::TwoPhase { .. }) => {
                        state.saturation_point()?.mixture(0.0)?
                    }
                    (Property::SurfaceTension, Phase::Vapor | Phase::Supercritical) => {
                        return Err(refuse("there is no liquid in this state"));
                    }
                    _ if self.is_mixture() => return Err(refuse(EACH_PHASE)),
                    _ => state,
                };
                let value = phase.value(*given)?;
                // v and ρ are uncertain by the same share.
                let scale = if *given == of { 1.0 } else { value.powi(-2) };
                own.answer(asked, rule(&phase), value, scale)?
            }
            _ => return Err(refuse(ONE_PHASE)),
        };
        // A table holds no latent heat.
        if let Some(table_error) = stated.table_error.filter(|_| self.is_looked_up() && !is_latent)
        {
            answer.value += table_error(self, of, self.value(of)?);
            answer.warnings[3] = Some(Warning::Model(IN_TABLE));
        }
        Ok(answer)
    }

    /// The same, with a quality of 0 or 1 if it is a saturated phase. Those of a [`Saturation`] have
    /// none, and a model may have other figures on the line than beside it.
    fn with_quality(&self) -> Self {
        let is_on_line = |line: Saturation| (line.p / self.pressure().value - 1.0).abs() < ON_LINE;
        let saturated = self.phase.kind().side().map(|side| self.on_side(side));
        saturated.filter(|own| own.saturation_point().is_ok_and(is_on_line)).unwrap_or(*self)
    }

    fn on_side(self, side: Side) -> Self {
        Self { phase: Phase::TwoPhase { quality: f64::from(side as u8) }, ..self }
    }

    /// Whether a state of a `+table` model may have come from the table.
    fn is_looked_up(&self) -> bool {
        self.is_mixture() || self.origin.model.is_some_and(|model| model.is_tile())
    }
}

impl Saturation {
    /// As [`State::uncertainty`].
    #[cold]
    pub(crate) fn uncertainty(&self, asked: Property) -> Result<Answer> {
        let (stated, refuse) = (&self.info().uncertainties, |why| Error::undefined(asked, why));
        let found = match (asked.form(), stated.of_line(asked)) {
            _ if !stated.offer(asked) => Err(refuse(stated.otherwise)),
            _ if self.vapor().is_ok_and(|vapor| vapor.extension().is_some()) => {
                Err(refuse(EXTENDED))
            }
            (Form::Uncertainty(of), Some(own)) => self.on_line(own, of, asked),
            (Form::OfPhase(side, inner), _) => {
                self.mixture(f64::from(side as u8)).and_then(|own| own.uncertainty_as(inner, asked))
            }
            (Form::Uncertainty(Property::SurfaceTension), _) => {
                self.mixture(0.0).and_then(|liquid| liquid.uncertainty(asked))
            }
            _ => Err(refuse(EACH_PHASE)),
        };
        found.map_err(|error| named(asked, error))
    }

    /// The answer from a statement [of the line](Uncertainties::of_line).
    fn on_line(&self, own: &Uncertainty, of: Property, asked: Property) -> Result<Answer> {
        match own.rule {
            Rule::VaporPressure(rule) => {
                let scale = if of == Temperature.into() { self.dp_dt.recip() } else { 1.0 };
                own.answer(asked, rule(self.t), self.p, scale)
            }
            Rule::LatentHeat(rule) => {
                own.answer(asked, rule(self.t), self.latent_heat()?.value, 1.0)
            }
            Rule::Of(..) => Err(Error::undefined(asked, EACH_PHASE)),
        }
    }
}

/// The same refusal, of what was asked for.
fn named(asked: Property, error: Error) -> Error {
    match error {
        Error::Undefined { reason, .. } | Error::Unsupported(reason) => {
            Error::undefined(asked, reason)
        }
        other => other,
    }
}
