//! A model's own uncertainty is positive and finite, or refused with a reason.

use fluid_core::Variable::{Density, Temperature, Volume};
use fluid_core::{At, Error, Property, Result, Side, Warning};

use crate::tally::Tally;
use crate::{describe, fewer_states, for_each_model};

fn all() -> impl Iterator<Item = Property> {
    Property::all().map(Property::uncertainty).chain([Property::UNCERTAINTY_OF_LATENT_HEAT])
}

fn require_usable(tally: &mut Tally, answer: &Result<f64>, case: impl FnOnce() -> String) {
    let is_usable = match answer {
        Ok(size) => *size > 0.0 && size.is_finite(),
        Err(error) => matches!(error, Error::Undefined { .. } | Error::OutOfRange(_)),
    };
    tally.require("positive or refused", is_usable, || format!("{}: {answer:?}", case()));
}

#[test]
fn a_state_has_a_usable_figure_or_none() {
    for_each_model(|subject| {
        for _ in 0..fewer_states() {
            let Some(state) = subject.state() else { return };
            let (info, tally) = (state.info(), &mut subject.tally);
            for property in all() {
                let (answer, case) =
                    (state.get(property), || format!("{property}, {}", describe(&state)));
                require_usable(tally, &answer, case);
                tally.require("offered", answer.is_err() || info.offers(property), case);
            }
            for stated in
                info.uncertainties().iter().filter(|own| state.get(own.property()).is_ok())
            {
                let is_named =
                    state.warnings_for(stated.property()).any(|w| w == Warning::OwnEstimate);
                tally.require("an estimate is named", is_named == stated.is_own_estimate(), || {
                    describe(&state)
                });
            }
            let share =
                |of| Some(state.get(Property::from(of).uncertainty()).ok()? / state.get(of).ok()?);
            let [v, rho] = [Volume, Density].map(|of| share(of).unwrap_or(1.0));
            tally.bound("v and rho", v / rho - 1.0, 1e-12, || describe(&state));
        }
    });
}

#[test]
fn a_saturated_phase_has_one_figure_however_it_is_reached() {
    for_each_model(|subject| {
        for _ in 0..fewer_states().div_ceil(4) {
            let Some(t) = subject.line_temperature() else { return };
            let line = subject.fluid.saturation(At::new(Temperature, t).unwrap()).unwrap();
            for property in line.info().uncertainties().iter().map(|stated| stated.property()) {
                let case = || format!("{property} at {t} K");
                require_usable(&mut subject.tally, &line.get(property), case);
                for side in [Side::Liquid, Side::Vapor] {
                    let (Ok(phase), Ok(wet)) = (line.phase(side), line.mixture(0.5)) else {
                        continue;
                    };
                    let is_shared = line.get(property).is_ok()
                        || property == Property::UNCERTAINTY_OF_LATENT_HEAT;
                    let named = if is_shared { property } else { property.of_phase(side) };
                    let [own, of_wet, of_phase] =
                        [line.get(named), wet.get(named), phase.get(property)]
                            .map(|size| size.unwrap_or(-1.0));
                    let error = (of_wet / own - 1.0).abs().max((of_phase / own - 1.0).abs());
                    subject
                        .tally
                        .bound("one figure", error, 1e-6, || format!("{side:?} {}", case()));
                }
            }
        }
    });
}
