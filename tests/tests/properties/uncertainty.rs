//! The uncertainties that a model from outside states, through uom and through batches.

use std::sync::Arc;

use fluid_core::model::{Figure, HelmholtzFluid, Range, Uncertainty};
use fluid_core::uom::si::f64::{AvailableEnergy, MassDensity, TemperatureInterval};
use fluid_core::var::{self, UNCERTAINTY_L, uncertainty};
use fluid_core::{
    At, Batch, Fluid, Info, Property, SaturationKind, Side, Status, Variable, Warning,
};
use fluid_tests::{assert_close, model, solve};

use crate::strangers::{PC, RHOC, TC, VanDerWaals};
use crate::{H, P, T};

/// Van der Waals's argon, whose figure for ρ is known only at run time, as one from a file is.
fn argon(percent: f64) -> Arc<dyn Fluid> {
    let density = Box::leak(Box::new(move |_: &_| Figure::percent(percent)));
    let list = vec![
        Uncertainty::of(Variable::Density.into(), "a file", density).own_estimate(),
        Uncertainty::of(
            Property::SpeedOfSound,
            "a guess",
            &|state| match state.temperature().value {
                ..200.0 => Figure::absolute(3.0),
                ..400.0 => Figure::absolute(9.0).more_than(),
                _ => Figure::none("the guess ends at 400 K"),
            },
        ),
        Uncertainty::of_vapor_pressure("a guess", &|_| Figure::absolute(1e4)),
        Uncertainty::of_latent_heat("a guess", &|_| Figure::percent(10.0)),
    ];
    let info = Info::new("argon", "vdw", 0.04, Range::new(84.0, 700.0), Range::new(1.0, 50e6))
        .with_critical_point(TC, PC, Some(RHOC))
        .with_saturation(SaturationKind::Phases, Range::new(84.0, TC))
        .with_uncertainties(list.leak(), "nobody knows");
    Arc::new(HelmholtzFluid::new(VanDerWaals(Box::leak(Box::new(info)))))
}

#[test]
fn a_model_from_outside_states_its_own() {
    let fluid = argon(5.0);
    let gas = solve(&*fluid, (P, 1e5), (T, 300.0)).unwrap();
    let size: MassDensity = gas.get(uncertainty(var::RHO)).unwrap();
    assert_close(size.value, 0.05 * gas.density().value, 1e-12);
    assert!(gas.warnings_for(uncertainty(var::V)).eq([Warning::OwnEstimate]));
    assert_eq!(
        gas.get(uncertainty(var::CP)).unwrap_err().to_string(),
        "no uncertainty.cp: nobody knows"
    );
    assert!(fluid.info().offers(Property::from(Variable::Volume).uncertainty()));
    assert!(!fluid.info().offers(Property::IsobaricHeatCapacity.uncertainty()));

    let line = fluid.saturation(At::new(T, 120.0).unwrap()).unwrap();
    let (t, latent): (TemperatureInterval, AvailableEnergy) =
        (line.get(uncertainty(var::T)).unwrap(), line.get(UNCERTAINTY_L).unwrap());
    assert_close(t.value, 1e4 / line.dp_dt().value, 1e-12);
    assert_close(latent.value, 0.1 * line.latent_heat().unwrap().value, 1e-12);
    assert!(line.slope(Side::Liquid, uncertainty(var::RHO), T).is_err());
    assert!(gas.derivative(uncertainty(var::RHO), P, T).is_err());
}

#[test]
fn a_figure_that_is_no_size_is_refused() {
    for percent in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        let gas = solve(&*argon(percent), (P, 1e5), (T, 300.0)).unwrap();
        assert!(gas.get(uncertainty(var::RHO)).is_err(), "{percent}");
    }
}

#[test]
fn a_batch_has_the_figures_their_warnings_and_their_gaps() {
    let (p, t) = ([1e5; 3], [150.0, 300.0, 500.0]);
    let (mut sizes, mut status) = ([Default::default(); 3], [Status::default(); 3]);
    let batch = Batch::new((P, &p), (T, &t), &mut status).want(uncertainty(var::W), &mut sizes);
    assert_eq!(argon(5.0).batch(batch).unwrap(), 1);
    assert_eq!(sizes.map(|size| size.value), [3.0, 9.0, 0.0]);
    assert_eq!(status.map(Status::has_warnings), [false, true, false]);
}

#[test]
fn a_batch_of_any_kind_of_model_agrees_with_its_states() {
    let asked = Property::from(H).uncertainty();
    for name in ["steam", "steam+table", "steam+extend"] {
        for (second, values) in [(H, [3e5, 2e6, 3e6]), (Variable::Subcooling, [0.0, 10.0, 200.0])] {
            let (p, mut sizes, mut status) = ([5e6; 3], [0.0; 3], [Status::default(); 3]);
            let batch = Batch::new((P, &p), (second, &values), &mut status).want(asked, &mut sizes);
            model(name).batch(batch).unwrap();
            let states =
                values.map(|value| solve(&*model(name), (P, 5e6), (second, value)).unwrap());
            assert_eq!(sizes, states.map(|state| state.get(asked).unwrap_or(0.0)), "{name}");
            let warned = states.map(|state| state.warnings_for(asked).count() > 0);
            assert_eq!(status.map(Status::has_warnings), warned, "{name}");
        }
    }
}
