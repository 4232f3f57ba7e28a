//! The sources for states off the saturation line.

use crate::published::{ATMOSPHERE, MOLAR_MASS};

/// Gupta's (∂ρ/∂p)_T of the liquid at low pressure, as in Idaho National Laboratory's library.
pub(crate) fn gupta_compression(t: f64) -> f64 {
    1.7994e-2 / ATMOSPHERE / super::polynomial(t, &[1.277_303_5, -7.281_814e-4, 8.730_754e-8])
}

/// T, h and cp of the monatomic gas, from the NIST-JANAF tables.
pub(crate) fn janaf_gas() -> [[f64; 3]; 6] {
    let molar = [
        [400.0, 2117.0, 20.786],
        [1000.0, 14_589.0, 20.786],
        [1500.0, 24_982.0, 20.787],
        [2000.0, 35_378.0, 20.805],
        [2500.0, 45_803.0, 20.924],
        [3000.0, 56_343.0, 21.289],
    ];
    molar.map(|[t, h, cp]| [t, (107_300.0 + h) / MOLAR_MASS, cp / MOLAR_MASS])
}

/// p, T and k of superheated vapor: the grid of a public library, of unknown origin.
pub(crate) fn vapor_conductivities() -> Vec<[f64; 3]> {
    // In mW/(m·K), from the given temperature to 1500 K.
    let isobars: [(f64, u16, &[f64]); 5] = [
        (981.0, 900, &[35.80, 34.05, 36.03, 39.05, 42.19, 45.44, 48.93]),
        (4903.0, 1000, &[43.58, 39.40, 40.45, 42.89, 45.91, 49.16]),
        (9807.0, 1000, &[49.63, 43.00, 42.19, 43.82, 46.37, 49.51]),
        (49_033.0, 1100, &[60.90, 52.88, 49.86, 49.86, 51.60]),
        (98_066.0, 1200, &[61.13, 55.55, 54.51, 54.04]),
    ];
    let states = |(p, first, column)| {
        super::every_100(first, column).into_iter().map(move |(t, k)| [p, t, k / 1e3])
    };
    isobars.into_iter().flat_map(states).collect()
}

/// p, T, and ρ, h, cp and w of a second fit of ours to the same data, which has 22 terms and is
/// forced to a critical density of 219 kg/m³. It shows what the data leave open.
pub(crate) const SECOND_FIT: [(f64, f64, [f64; 4]); 12] = [
    (2.5e6, 2000.0, [3.8597, 5887.0e3, 1580.9, 990.7]),
    (2.5e6, 2400.0, [3.0356, 6425.0e3, 1180.9, 1139.7]),
    (2.5e6, 2700.0, [2.6507, 6760.3e3, 1070.0, 1223.7]),
    (2.5e6, 3000.0, [2.3638, 7073.2e3, 1023.3, 1292.8]),
    (10e6, 2200.0, [17.176, 5555.6e3, 2251.5, 918.5]),
    (25e6, 600.0, [879.55, 537.7e3, 1299.5, 2416.2]),
    (25e6, 1500.0, [664.11, 1685.0e3, 1357.9, 1945.8]),
    (25e6, 2300.0, [406.43, 3008.0e3, 2303.5, 1174.6]),
    (100e6, 1000.0, [807.4, 1109.1e3, 1225.9, 2298.3]),
    (26e6, 2520.0, [94.266, 4586.1e3, 36473.8, 605.2]),
    (30e6, 2600.0, [135.01, 4369.5e3, 10687.3, 616.8]),
    (100e6, 3000.0, [310.0, 4133.4e3, 1808.3, 1176.4]),
];
