//! The Helmholtz function, with equations and tables numbered as in IAPWS R6-95(2018).

use fluid_core::model::{Real, Taylor};
use fluid_core::number::Powers;
use fluid_core::unrolled;

use crate::series::{Term, logarithm, series};

/// A nonanalytic term is below rounding where its exponent is below this.
const NEGLIGIBLE: f64 = -50.0;

/// Equation 4.
#[inline(always)]
pub(super) fn phi<R: Real>(delta: R, tau: R) -> Taylor<R> {
    ideal(delta, tau) + residual(delta, tau)
}

/// Equation 5.
#[inline(always)]
fn ideal<R: Real>(delta: R, tau: R) -> Taylor<R> {
    let [n1, n2, n3] = IDEAL;
    let mut powers = [tau; 8];
    unrolled!(i < 5 => { powers[i] = tau * -VIBRATIONS[i].1; });
    let exponentials = R::exp_each(powers);
    let mut sum = logarithm(1.0, delta);
    sum.value = sum.value + tau * n2 + tau.ln() * n3 + n1;
    (sum.y, sum.yy) = (tau * n2 + n3, tau.constant(-n3));
    unrolled!(i < 5 => {
        let (n, rest) = (VIBRATIONS[i].0, -exponentials[i] + 1.0);
        let ratio = -powers[i] / rest;
        let slope = ratio * exponentials[i] * n;
        sum.value = sum.value + rest.ln() * n;
        (sum.y, sum.yy) = (sum.y + slope, sum.yy - slope * ratio);
    });
    sum
}

/// Equation 6.
#[inline(always)]
pub(super) fn residual<R: Real>(delta: R, tau: R) -> Taylor<R> {
    let deltas = Powers::of(delta);
    let (x, y) = Taylor::scaled(delta, tau);
    let bells = [bell(x, y, GAUSSIAN[0].1), bell(x, y, GAUSSIAN[2].1)];
    let mut powers = [bells[0].value; 8];
    powers[1] = bells[1].value;
    unrolled!(i < 5 => { powers[i + 2] = -deltas.get(DAMPING[i]); });
    let exponentials = R::exp_each(powers);

    let groups = [
        series(&DAMPED_1, delta, tau),
        series(&DAMPED_2, delta, tau),
        series(&DAMPED_3, delta, tau),
        series(&DAMPED_4, delta, tau),
        series(&DAMPED_6, delta, tau),
    ];
    let mut sum = undamped(delta, tau);
    unrolled!(i < 5 => {
        let c = f64::from(DAMPING[i]);
        let (value, slope) = (exponentials[i + 2], powers[i + 2] * c);
        let damping = Taylor { x: value * slope, xx: value * slope * (slope + (c - 1.0)), ..Taylor::constant(value) };
        sum = sum + groups[i] * damping;
    });
    // Terms 52 and 53 share their bell.
    let heights =
        [series(&[GAUSSIAN[0].0, GAUSSIAN[1].0], delta, tau), series(&[GAUSSIAN[2].0], delta, tau)];
    unrolled!(i < 2 => {
        sum = sum + heights[i] * bells[i].chain(exponentials[i], exponentials[i], exponentials[i]);
    });
    sum + nonanalytic(x, y)
}

/// The exponents of τ are whole eighths, so this is a series in its eighth root.
#[inline(always)]
fn undamped<R: Real>(delta: R, tau: R) -> Taylor<R> {
    let sum = series(&UNDAMPED, delta, tau.sqrt().sqrt().sqrt());
    let sum = sum.stretched(tau.constant(1.0), tau.constant(0.125));
    Taylor { yy: sum.yy - sum.y * 0.875, ..sum }
}

/// −α(δ − 1)² − β(τ − γ)².
#[inline(always)]
fn bell<R: Real>(delta: Taylor<R>, tau: Taylor<R>, [alpha, beta, gamma]: [f64; 3]) -> Taylor<R> {
    let (delta, tau) = (delta.value, tau.value);
    let (across, along) = ((delta - 1.0) * -alpha, (tau - gamma) * -beta);
    Taylor {
        x: across * delta * 2.0,
        y: along * tau * 2.0,
        xx: delta * delta * (-2.0 * alpha),
        yy: tau * tau * (-2.0 * beta),
        ..Taylor::constant(across * (delta - 1.0) + along * (tau - gamma))
    }
}

/// Terms 55 and 56, in which a = 3.5 and β = 0.3.
#[inline(always)]
fn nonanalytic<R: Real>(delta: Taylor<R>, tau: Taylor<R>) -> Taylor<R> {
    let zero = delta.value.constant(0.0);
    let matters = bell(delta, tau, NONANALYTIC[0].2).value.above(NEGLIGIBLE);
    let mut sum = Taylor::constant(zero);
    if R::all(!matters) {
        return sum;
    }
    // The floor keeps Δ above zero at the critical point, where one second derivative diverges.
    let offset = delta.value - 1.0;
    let distance = offset.abs().limited(1e-20, f64::MAX);
    let (square, four_thirds) = (distance * distance, (distance.ln() * (4.0 / 3.0)).exp());
    let fifth = square * square * distance;
    let to_ten_thirds = delta.chain(
        four_thirds * square,
        four_thirds * offset * (10.0 / 3.0),
        four_thirds * (70.0 / 9.0),
    );
    let to_seventh = delta.chain(fifth * square, fifth * offset * 7.0, fifth * 42.0);
    let theta = 1.0 - tau + to_ten_thirds * NONANALYTIC_A;
    let ln_distance = (theta * theta + to_seventh * NONANALYTIC_B).ln();
    for (n, b, shape) in NONANALYTIC {
        sum = sum + (ln_distance * b + bell(delta, tau, shape)).exp() * n;
    }
    (sum * delta).times(R::select(matters, zero + 1.0, zero))
}

/// Table 1: n₁ to n₃.
const IDEAL: [f64; 3] = [-8.3204464837497, 6.6832105275932, 3.00632];

/// The rest of table 1, as (n, γ).
const VIBRATIONS: [(f64, f64); 5] = [
    (0.012436, 1.28728967),
    (0.97315, 3.53734222),
    (1.2795, 7.74073708),
    (0.96956, 9.24437796),
    (0.24873, 27.5075105),
];

/// The values of c in the factor exp(−δᶜ).
const DAMPING: [i32; 5] = [1, 2, 3, 4, 6];

/// Table 2, terms 1 to 7, as (d, 8t, n).
const UNDAMPED: [Term; 7] = [
    (1, -4, 0.012533547935523),
    (1, 7, 7.8957634722828),
    (1, 8, -8.7803203303561),
    (2, 4, 0.31802509345418),
    (2, 6, -0.26145533859358),
    (3, 3, -0.0078199751687981),
    (4, 8, 0.0088089493102134),
];

/// Terms 8 to 22, as (d, t, n), with c = 1.
const DAMPED_1: [Term; 15] = [
    (1, 4, -0.66856572307965),
    (1, 6, 0.20433810950965),
    (1, 12, -6.6212605039687e-5),
    (2, 1, -0.19232721156002),
    (2, 5, -0.25709043003438),
    (3, 4, 0.16074868486251),
    (4, 2, -0.040092828925807),
    (4, 13, 3.9343422603254e-7),
    (5, 9, -7.5941377088144e-6),
    (7, 3, 5.6250979351888e-4),
    (9, 4, -1.5608652257135e-5),
    (10, 11, 1.1537996422951e-9),
    (11, 4, 3.6582165144204e-7),
    (13, 13, -1.3251180074668e-12),
    (15, 1, -6.2639586912454e-10),
];

/// Terms 23 to 42, as (d, t, n), with c = 2.
const DAMPED_2: [Term; 20] = [
    (1, 7, -0.10793600908932),
    (2, 1, 0.017611491008752),
    (2, 9, 0.22132295167546),
    (2, 10, -0.40247669763528),
    (3, 10, 0.58083399985759),
    (4, 3, 0.0049969146990806),
    (4, 7, -0.031358700712549),
    (4, 10, -0.74315929710341),
    (5, 10, 0.4780732991548),
    (6, 6, 0.020527940895948),
    (6, 10, -0.13636435110343),
    (7, 10, 0.014180634400617),
    (9, 1, 0.0083326504880713),
    (9, 2, -0.029052336009585),
    (9, 3, 0.038615085574206),
    (9, 4, -0.020393486513704),
    (9, 8, -0.0016554050063734),
    (10, 6, 0.0019955571979541),
    (10, 9, 1.5870308324157e-4),
    (12, 8, -1.638856834253e-5),
];

/// Terms 43 to 46, as (d, t, n), with c = 3.
const DAMPED_3: [Term; 4] = [
    (3, 16, 0.043613615723811),
    (4, 22, 0.034994005463765),
    (4, 23, -0.076788197844621),
    (5, 23, 0.022446277332006),
];

/// Term 47, as (d, t, n), with c = 4.
const DAMPED_4: [Term; 1] = [(14, 10, -6.2689710414685e-5)];

/// Terms 48 to 51, as (d, t, n), with c = 6.
const DAMPED_6: [Term; 4] = [
    (3, 50, -5.5711118565645e-10),
    (6, 44, -0.19905718354408),
    (6, 46, 0.31777497330738),
    (6, 50, -0.11841182425981),
];

/// Terms 52 to 54, as (d, t, n) and (α, β, γ). In all of them ε = 1.
const GAUSSIAN: [(Term, [f64; 3]); 3] = [
    ((3, 0, -31.306260323435), [20.0, 150.0, 1.21]),
    ((3, 1, 31.546140237781), [20.0, 150.0, 1.21]),
    ((3, 4, -2521.3154341695), [20.0, 250.0, 1.25]),
];

/// Terms 55 and 56, as n, b and (C, D, 1).
const NONANALYTIC: [(f64, f64, [f64; 3]); 2] =
    [(-0.14874640856724, 0.85, [28.0, 700.0, 1.0]), (0.31806110878444, 0.95, [32.0, 800.0, 1.0])];
const NONANALYTIC_A: f64 = 0.32;
const NONANALYTIC_B: f64 = 0.2;

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_parts_give_the_check_values_of_table_6() {
        let (delta, tau) = (838.025 / 322.0, 647.096 / 500.0);
        for (part, printed) in [
            (
                ideal(delta, tau),
                [2.04797733, 0.384236747, -0.147637878, 9.04611106, -1.93249185, 0.0],
            ),
            (
                residual(delta, tau),
                [-3.42693206, -0.36436665, 0.856063701, -5.81403435, -2.23440737, -1.12176915],
            ),
        ] {
            let part: Taylor = part.stretched(1.0 / delta, 1.0 / tau);
            for (found, printed) in
                [part.value, part.x, part.xx, part.y, part.yy, part.xy].into_iter().zip(printed)
            {
                let half_unit = if f64::abs(printed) < 1.0 { 5e-10 } else { 5e-9 };
                assert!((found - printed).abs() <= half_unit, "{found} for {printed}");
            }
        }
    }
}
