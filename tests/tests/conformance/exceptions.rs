//! Each model's known inconsistencies, named and bounded. A model that is not here has none.

use fluid_core::{Phase, Side, State, Warning};
use fluid_tests::if97_boundary;

/// The bounds that a model is held to. All but the last are shares.
#[derive(Clone, Copy)]
pub(crate) struct Allowance {
    /// The temperatures at which an isobar passes from one equation to another.
    pub(crate) seams: fn(f64) -> Vec<f64>,
    /// How near to a seam, in K, a state may have a twin beyond it.
    pub(crate) seam_width: f64,
    /// The error of a round trip that near to a seam.
    pub(crate) at_seam: f64,
    /// How far from boiling, in K, this state of one phase may have the enthalpy of a mixture.
    pub(crate) overlap: fn(&State) -> f64,
    /// The share of the states whose warning says that their derivatives are unphysical.
    pub(crate) unphysical: f64,
    /// Which saturated phases the model knows only along the line, without derivatives.
    pub(crate) only_on_line: &'static [Side],
    /// Whether the model has metastable states.
    pub(crate) metastable: bool,
    /// The identities that follow from a potential, such as cp = T ∂s/∂T.
    pub(crate) identities: f64,
    /// Where h, v and cp are separate fits, the bounds in this state that replace `identities`: on
    /// the identity of μ_JT, which ties h to v, and on ∂h/∂T over cp.
    pub(crate) separate_fits: Option<fn(&State) -> [f64; 2]>,
    /// g′ − g″ over RT.
    pub(crate) equal_gibbs: f64,
    /// dp/dT against Clapeyron's equation.
    pub(crate) clapeyron: f64,
    /// How often one query may evaluate the equation: a count, which is worth about 0.5 ms.
    pub(crate) evaluations: u64,
}

const EXACT: Allowance = Allowance {
    seams: |_| Vec::new(),
    seam_width: 0.0,
    at_seam: 0.0,
    identities: 1e-7,
    separate_fits: None,
    overlap: |_| 0.0,
    unphysical: 0.0,
    only_on_line: &[],
    metastable: false,
    equal_gibbs: 1e-10,
    clapeyron: 1e-9,
    evaluations: 2000,
};

pub(crate) fn allowance(model: &str) -> Allowance {
    match model {
        // IF97 is five equations, fitted one by one. On the line, g differs by up to 0.012 kJ/kg.
        "steam:if97" => Allowance {
            seams: if97_seams,
            seam_width: 0.15,
            at_seam: 1e-3,
            equal_gibbs: 1e-4,
            clapeyron: 3e-3,
            evaluations: 1500,
            metastable: true,
            ..EXACT
        },
        "steam:iapws95" => Allowance { metastable: true, evaluations: 1100, ..EXACT },
        "sodium:helmholtz" => Allowance { metastable: true, ..EXACT },
        // His absolute temperature is 0.05 K above ours, and his latent heat is an equation of its
        // own, which misses Clapeyron's by up to 1.63 %.
        "steam:sugawara" => Allowance {
            identities: 4e-4,
            equal_gibbs: 4e-3,
            clapeyron: 0.017,
            only_on_line: &[Side::Liquid],
            ..EXACT
        },
        // Likewise, and the authors rounded the constants of their enthalpies.
        "steam:callendar" | "steam:eichelberg" | "steam:keenan" | "steam:knoblauch"
        | "steam:mollier" => Allowance { identities: 1e-3, ..EXACT },
        // Each of these curves is two or three formulas, which do not quite meet.
        "steam:schuele" => {
            Allowance { seams: |_| vec![373.15, 473.15], seam_width: 0.8, at_seam: 2e-3, ..EXACT }
        }
        "steam:keyes-smith" => {
            Allowance { seams: |_| vec![423.15, 563.15], seam_width: 0.15, at_seam: 3e-4, ..EXACT }
        }
        "steam:osborne" => {
            Allowance { seams: |_| vec![548.15], seam_width: 2e-3, at_seam: 1e-6, ..EXACT }
        }
        // Its v, h and cp are separate polynomials, which miss the saturation line. On the line,
        // nothing is excused but the jump of the phases' equations at 1644 K.
        "sodium:jaeri" => Allowance {
            seams: |_| vec![1644.0],
            seam_width: 0.01,
            at_seam: 1e-6,
            separate_fits: Some(jaeri_fits),
            overlap: jaeri_overlap,
            unphysical: 0.2,
            only_on_line: &[Side::Liquid, Side::Vapor],
            ..EXACT
        },
        // The liquid has derivatives too, but for its last 3.7 K. Its w is an equation of its own.
        "sodium:fink-leibowitz" => {
            Allowance { identities: 0.015, only_on_line: &[Side::Liquid, Side::Vapor], ..EXACT }
        }
        _ => EXACT,
    }
}

fn if97_seams(p: f64) -> Vec<f64> {
    if p < 16.4e6 {
        return vec![1073.15];
    }
    vec![623.15, if97_boundary(p), 1073.15]
}

/// The report's unit of pressure, in Pa.
const AT: f64 = 98_066.5;

/// Each bound is 2 to 10 % above the worst of a fine grid in its region. The vapor above 0.1 at or
/// 1350 K has a warning, and is not checked.
fn jaeri_fits(state: &State) -> [f64; 2] {
    let t = state.temperature().value;
    match (state.phase(), state.pressure().value / AT) {
        (Phase::Liquid, _) => match t {
            ..400.0 => [0.064, 0.0053],
            ..450.0 => [0.050, 0.0043],
            ..500.0 => [0.031, 0.0029],
            ..550.0 => [0.018, 0.0019],
            ..600.0 => [0.0078, 0.0011],
            ..700.0 => [0.0038, 5.0e-4],
            ..900.0 => [0.0042, 1.8e-4],
            ..1400.0 => [0.0034, 1.4e-4],
            _ => [0.0045, 4.3e-4],
        },
        (_, ..0.03) => match t {
            ..1000.0 => [0.105, 0.21],
            ..1100.0 => [0.041, 0.135],
            ..1200.0 => [0.013, 0.050],
            ..1300.0 => [0.015, 0.057],
            _ => [0.027, 0.13],
        },
        _ => match t {
            ..1000.0 => [0.21, 0.35],
            ..1100.0 => [0.050, 0.35],
            ..1200.0 => [0.049, 0.20],
            ..1300.0 => [0.013, 0.19],
            _ => [0.026, 0.46],
        },
    }
}

fn jaeri_overlap(state: &State) -> f64 {
    match (state.phase(), state.pressure().value / AT) {
        (Phase::Liquid, ..1e-4) => 0.85,
        (Phase::Liquid, _) => 0.02,
        (_, ..0.1) => 18.0,
        (_, ..1.0) => 11.0,
        (_, ..3.0) => 36.0,
        _ => 11.0,
    }
}

impl Allowance {
    pub(crate) fn is_at_seam(&self, state: &State) -> bool {
        let t = state.temperature().value;
        let seams = (self.seams)(state.pressure().value);
        seams.iter().any(|seam| (t - seam).abs() <= self.seam_width)
    }
}

/// Whether the state has a warning of the model's own that holds these words.
pub(crate) fn is_warned(state: &State, words: &str) -> bool {
    state.warnings().any(|warning| matches!(warning, Warning::Model(text) if text.contains(words)))
}

/// Whether a state is within 0.01 K of the critical temperature, and near the critical pressure.
pub(crate) fn is_critical(state: &State) -> bool {
    state.info().critical_point().is_some_and(|critical| {
        (state.temperature().value - critical.temperature.value).abs() < 0.01
            && (state.pressure().value / critical.pressure.value - 1.0).abs() < 1e-3
    })
}
