//! `sodium:helmholtz`: how close it is to its data, and how it behaves away from them.

use fluid_core::{
    At, Phase, PhaseKind, Property, Query, Result, Saturation, State,
    Variable::{self, Density, Enthalpy, Entropy, Pressure, Quality, Temperature},
    Warning,
};

use crate::{assert_close, model, saturation, value};

const MODEL: &str = "sodium:helmholtz";
const ATMOSPHERE: f64 = 101_325.0;
const CP: Property = Property::IsobaricHeatCapacity;
const CV: Property = Property::IsochoricHeatCapacity;
const STIFFNESS: Property = Property::Derivative(Pressure, Density, Temperature);

fn solve(a: (Variable, f64), b: (Variable, f64)) -> Result<State> {
    fluid_tests::solve(&*model(MODEL), a, b)
}

#[track_caller]
fn state(p: f64, t: f64) -> State {
    solve((Pressure, p), (Temperature, t)).unwrap()
}

fn is_doubted(state: &State) -> bool {
    state.warnings().any(|warning| matches!(warning, Warning::Model(_)))
}

/// Holds a quantity of the saturation line to Fink and Leibowitz's, at every kelvin of each
/// (first, last, tolerance) band.
#[track_caller]
fn assert_within(
    bands: &[(u16, u16, f64)],
    deviation: fn(f64, f64) -> f64,
    quantity: impl Fn(&Saturation) -> f64,
) {
    let models = [model(MODEL), model("sodium:fink-leibowitz")];
    for &(first, last, tolerance) in bands {
        for t in (first..=last).map(f64::from) {
            let [ours, theirs] = models.each_ref().map(|model| quantity(&saturation(&**model, t)));
            assert!(deviation(ours, theirs).abs() <= tolerance, "{ours} against {theirs} at {t} K");
        }
    }
}

fn percent(ours: f64, theirs: f64) -> f64 {
    100.0 * (ours / theirs - 1.0)
}

fn of_liquid(property: impl Into<Property> + Copy) -> impl Fn(&Saturation) -> f64 {
    move |line| value(line.liquid().unwrap(), property)
}

#[test]
fn vapor_pressure() {
    let bands = [(371, 420, 5.5), (420, 864, 2.0), (864, 2450, 1.0)];
    assert_within(&bands, percent, |line| line.pressure().value);
}

#[test]
fn densities() {
    assert_within(&[(371, 2000, 0.05)], percent, of_liquid(Density));
    assert_within(&[(600, 2300, 1.0)], percent, |line| value(line.vapor().unwrap(), Density));
}

#[test]
fn enthalpies() {
    assert_within(&[(371, 2000, 500.0)], |ours, theirs| ours - theirs, of_liquid(Enthalpy));
    assert_within(&[(371, 2400, 1.5)], percent, |line| line.latent_heat().unwrap().value);
}

#[test]
fn the_liquids_heat_capacity_and_sound_speed() {
    let bands = [(371, 1500, 0.15), (1500, 2000, 1.0)];
    assert_within(&bands, percent, of_liquid(CP));
    // From the adiabatic compressibility. Their own fit of the sound speed is up to 0.6 % from that.
    assert_within(&bands, percent, |line| {
        let [cp, cv, stiffness] = [CP, CV, STIFFNESS].map(|property| of_liquid(property)(line));
        (stiffness * cp / cv).sqrt()
    });
}

#[test]
fn the_normal_boiling_point() {
    let line = model(MODEL).saturation(At::new(Pressure, ATMOSPHERE).unwrap()).unwrap();
    assert!((line.temperature().value - 1154.7).abs() < 0.3);
}

/// T, ρ, p, h, s, cv, cp and w, from the formulas by numerical differentiation at 40 digits.
#[rustfmt::skip]
const CHECK_VALUES: [[f64; 8]; 7] = [
    [400.0,  930.0, 61372392.3, 306789.123, 2880.04623, 1243.79593, 1367.66010, 2531.23963],
    [1000.0, 0.05,  16840.0363, 5098471.85, 8222.15387, 1844.90965, 2614.15487, 670.832396],
    [1000.0, 800.0, 70687027.6, 1082768.14, 4058.93727, 925.873311, 1233.03815, 2260.66817],
    [1500.0, 2.0,   919033.664, 5283438.32, 7076.21293, 1451.71980, 2335.37000, 803.814258],
    [2000.0, 550.0, 64573146.9, 2424928.21, 4982.85620, 793.988443, 1554.10898, 1704.86692],
    [2600.0, 219.0, 33669849.0, 3972957.67, 5670.35610, 886.161411, 7193.60946, 691.194067],
    [3000.0, 100.0, 44258735.7, 5207638.52, 6088.28339, 893.975741, 3597.30153, 811.720479],
];

#[test]
fn the_check_values() {
    let properties =
        [Pressure.into(), Enthalpy.into(), Entropy.into(), CV, CP, Property::SpeedOfSound];
    for [t, rho, expected @ ..] in CHECK_VALUES {
        let state = solve((Temperature, t), (Density, rho)).unwrap();
        for (property, expected) in properties.into_iter().zip(expected) {
            assert_close(value(&state, property), expected, 1e-8);
        }
    }
}

#[test]
fn the_dome_closes_at_the_critical_point() {
    let sodium = model(MODEL);
    let mut outer = [f64::INFINITY, 0.0];
    for below in [200.0, 100.0, 50.0, 20.0, 10.0, 3.0, 1.0, 0.1, 1e-2, 1e-3] {
        let line = saturation(&*sodium, 2503.7 - below);
        let [liquid, vapor] = [line.liquid(), line.vapor()].map(|s| value(s.unwrap(), Density));
        assert!(outer[0] > liquid && liquid > 180.0 && 180.0 > vapor && vapor > outer[1]);
        outer = [liquid, vapor];
    }
    assert!(outer[0] - outer[1] < 5.0, "{outer:?}");

    let summit = solve((Temperature, 2503.7 + 1e-6), (Density, 180.0)).unwrap();
    assert_close(value(&summit, Pressure), 25.64e6, 1e-7);
    let ideal = sodium.info().gas_constant().value * 2503.7;
    // At the point itself derivatives are refused. 1 mK above it, the isotherm is all but flat.
    let above = solve((Temperature, 2503.701), (Density, 180.0)).unwrap();
    assert!((0.0..1e-6 * ideal).contains(&value(&above, STIFFNESS)));
}

/// A second critical point nearby would show as a second peak.
#[test]
fn heat_capacity_has_one_peak_on_each_supercritical_isobar() {
    for p in [26e6, 28e6, 30e6, 40e6] {
        let cp: Vec<_> = (2200..=3000).map(|t| value(&state(p, t.into()), CP)).collect();
        let peaks = cp.array_windows().filter(|[a, b, c]| a < b && b > c).count();
        assert_eq!(peaks, 1, "at {p} Pa");
    }
}

#[test]
fn no_single_phase_state_is_unstable() {
    let gas_constant = model(MODEL).info().gas_constant().value;
    let low = (-25..35).map(|i| 10f64.powf(f64::from(i) / 5.0));
    let pressures: Vec<_> = low.chain((10..=100).map(|i| f64::from(i) * 1e6)).collect();
    for t in (371..=3000).step_by(11).map(f64::from).chain([2503.0, 2503.8, 2505.0]) {
        for &p in &pressures {
            let state = state(p, t);
            let [stiffness, cv, expansivity] =
                [STIFFNESS, CV, Property::Expansivity].map(|property| value(&state, property));
            let is_sound = stiffness > 0.0 && expansivity > 0.0 && cv > 1.4999 * gas_constant;
            assert!(is_sound, "at {p} Pa and {t} K");
        }
    }
}

#[test]
fn states_far_from_data_carry_a_warning() {
    for (p, t) in [
        (30e6, 2600.0),
        (100e6, 3000.0),
        (100e6, 500.0),
        (80e6, 1500.0),
        (22e6, 2400.0),
        (15e6, 3000.0),
    ] {
        assert!(is_doubted(&state(p, t)), "at {p} Pa and {t} K");
    }
    for (t, x) in [(2301.0, 0.0), (2400.0, 0.5), (2500.0, 1.0)] {
        assert!(is_doubted(&solve((Temperature, t), (Quality, x)).unwrap()), "at {t} K");
    }
    assert!(saturation(&*model(MODEL), 2301.0).warnings().next().is_some());
    assert!(saturation(&*model(MODEL), 2299.0).warnings().next().is_none());
}

#[test]
fn reactor_states_carry_no_warning_and_have_transport_properties() {
    for p in [0.2, 1.0, 2.0, 5.0, 12.0].map(|atmospheres| atmospheres * ATMOSPHERE) {
        let single = (375..=1500).step_by(25).map(|t| state(p, t.into()));
        for state in single {
            assert_eq!(state.warnings().next(), None, "{state:?}");
            assert!(value(&state, Property::PrandtlNumber) > 0.0);
        }
        assert_eq!(solve((Pressure, p), (Quality, 0.3)).unwrap().warnings().next(), None);
    }
}

#[test]
fn below_the_melting_point_it_is_solid() {
    for (a, b) in [
        ((Pressure, ATMOSPHERE), (Temperature, 370.9)),
        ((Pressure, ATMOSPHERE), (Enthalpy, 150e3)),
        ((Pressure, ATMOSPHERE), (Entropy, 2.5e3)),
        ((Temperature, 300.0), (Quality, 0.0)),
        ((Temperature, 300.0), (Density, 950.0)),
    ] {
        let refusal = solve(a, b).unwrap_err().to_string();
        assert!(refusal.contains("solid"), "{refusal}");
    }
    assert_eq!(state(ATMOSPHERE, 370.98).phase(), Phase::Liquid);
}

#[test]
fn liquid_can_be_superheated() {
    let query = Query::new((Pressure, ATMOSPHERE), (Temperature, 1300.0)).unwrap();
    assert_eq!(model(MODEL).solve(&query).unwrap().phase(), Phase::Vapor);
    let liquid = model(MODEL).solve(&query.with_phase(PhaseKind::Liquid)).unwrap();
    assert_eq!(liquid.phase(), Phase::Liquid);
    assert!(liquid.warnings().any(|warning| warning == Warning::Metastable));
    // Two atmospheres below saturation change little: these are the printed saturated values.
    assert_close(value(&liquid, Density), 706.0, 1e-3);
    assert_close(value(&liquid, Enthalpy), 1402e3, 1e-3);
}

#[test]
fn it_is_the_default_and_answers_the_reports_example() {
    assert_eq!(model("sodium").info().model(), "helmholtz");
    let vapor = solve((Pressure, 2.0 * ATMOSPHERE), (Enthalpy, 1230.0 * 4186.8)).unwrap();
    assert_eq!(vapor.phase(), Phase::Vapor);
    assert!((value(&vapor, Temperature) - 1243.0).abs() < 1.0);
}

/// At the melting point the liquid is found again from s and u, or else refused for its stiffness.
#[test]
fn s_and_u_at_the_melting_point_are_not_taken_for_a_solid() {
    use fluid_core::Variable::{Entropy, InternalEnergy, Pressure, Temperature};
    let sodium = model("sodium");
    for p in (0..=160).map(|step| 10f64.powf(f64::from(step) / 20.0)) {
        let state = fluid_tests::solve(&*sodium, (Pressure, p), (Temperature, 370.98)).unwrap();
        let [s, u] = [Entropy, InternalEnergy].map(|input| (input, state.get(input).unwrap()));
        match fluid_tests::solve(&*sodium, s, u) {
            Ok(found) => fluid_tests::assert_close(found.pressure().value, p, 1e-2),
            Err(error) => {
                assert!(p < 1e6 && error.to_string().contains("stiff"), "{p} Pa: {error}")
            }
        }
    }
}

/// At 900 K and 1000 Pa, the rounding of u is worth a tenth of the pressure.
#[test]
fn s_and_u_do_not_fix_a_superheated_liquid_at_low_pressure() {
    let inputs = [
        (Variable::Entropy, 3_953.580_001_618_457),
        (Variable::InternalEnergy, 894_694.978_944_970_5),
    ];
    let query = Query::in_phase(inputs[0], inputs[1], PhaseKind::Liquid).unwrap();
    let message = model("sodium").solve(&query).unwrap_err().to_string();
    assert!(message.contains("do not fix its pressure"), "{message}");
}
