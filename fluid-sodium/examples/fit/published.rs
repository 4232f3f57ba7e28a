//! The published data other than Fink and Leibowitz's correlations.

/// In J/(mol·K).
const MOLAR_GAS_CONSTANT: f64 = 8.314_462_618;

/// In kg/mol.
pub(crate) const MOLAR_MASS: f64 = MOLAR_GAS_CONSTANT / crate::coefficients::GAS_CONSTANT;

/// In Pa.
pub(crate) const ATMOSPHERE: f64 = 101_325.0;

/// The entropy of the liquid at the melting point, in J/(mol·K), from NASA's polynomials (CODATA).
pub(crate) const LIQUID_ENTROPY: f64 = 64.77;

/// The enthalpy of formation of the monatomic gas at 298.15 K that the fit aims at, in J/mol.
/// JANAF's 107 300 lies well within the 700 that it is allowed.
pub(crate) const ENTHALPY_OF_FORMATION: f64 = 107_500.0;

/// cp of the saturated vapor from 400 to 2400 K in steps of 100, in J/(kg·K), from Fink and Leibowitz.
pub(crate) const VAPOR_CP: [f64; 21] = [
    860.0, 1250.0, 1800.0, 2280.0, 2590.0, 2720.0, 2700.0, 2620.0, 2510.0, 2430.0, 2390.0, 2360.0,
    2340.0, 2410.0, 2460.0, 2530.0, 2660.0, 2910.0, 3400.0, 4470.0, 8030.0,
];

/// T, and −(G − H₂₉₈)/T of Na and of Na₂ in J/(mol·K), from the NIST-JANAF tables.
const GIBBS_FUNCTIONS: [(f64, f64, f64); 10] = [
    (400.0, 154.482, 231.723),
    (500.0, 156.022, 234.529),
    (600.0, 157.746, 237.686),
    (800.0, 161.144, 243.949),
    (1000.0, 164.232, 249.687),
    (1200.0, 166.989, 254.833),
    (1400.0, 169.456, 259.432),
    (1600.0, 171.678, 263.552),
    (1800.0, 173.696, 267.253),
    (2000.0, 175.542, 270.595),
];

/// T, and the equilibrium constant of 2 Na ⇌ Na₂ in 1/Pa, from the NIST-JANAF tables.
pub(crate) fn dimerization_constants() -> [(f64, f64); 10] {
    const DISSOCIATION_ENTHALPY: f64 = 2.0 * 107_300.0 - 142_070.0;
    GIBBS_FUNCTIONS.map(|(t, atom, dimer)| {
        let ln_k = (dimer - 2.0 * atom + DISSOCIATION_ENTHALPY / t) / MOLAR_GAS_CONSTANT;
        (t, ln_k.exp() / 1e5)
    })
}

/// Superheated vapor as an ideal mixture of Na, Na₂ and Na₄, after Golden and Tokar (ANL-7323): Z,
/// and the mole fraction of Na.
pub(crate) fn quasi_chemical(t: f64, p: f64) -> (f64, f64) {
    let (rankine, atm) = (1.8 * t, p / ATMOSPHERE);
    let k2 = (-9.95845 + 16588.3 / rankine).exp() * atm;
    let k4 = (-24.59115 + 37589.7 / rankine).exp() * atm.powi(3);
    // The mole fractions sum to one. The sum is convex in x, so Newton's method is safe from x = 1.
    let mut x: f64 = 1.0;
    for _ in 0..30 {
        x -= (x + k2 * x * x + k4 * x.powi(4) - 1.0) / (1.0 + 2.0 * k2 * x + 4.0 * k4 * x.powi(3));
    }
    (1.0 / (x + 2.0 * k2 * x * x + 4.0 * k4 * x.powi(4)), x)
}
