//! Error bars against ways to the same answer that use no `±`.

use std::f64::consts::TAU;

use fastrand::Rng;

use crate::error_bars::last;
use crate::support::{Sandbox, assert_near};

/// A name, its value, its standard deviation, and their unit.
type Input = (&'static str, f64, f64, &'static str);

/// Asserts that each result's error bar is its standard deviation over normal draws of the inputs.
fn assert_monte_carlo(inputs: &[Input], body: &str, results: &str, draws: usize) {
    let (sandbox, mut rng) = (Sandbox::new(), Rng::with_seed(1932));
    let headings = inputs.iter().map(|(name, _, _, unit)| match *unit {
        "" => (*name).to_owned(),
        unit => format!("{name} [{unit}]"),
    });
    let mut rows = Vec::from_iter(headings).join(",");
    for _ in 0..draws {
        let mut normal = || (-2.0 * (1.0 - rng.f64()).ln()).sqrt() * (TAU * rng.f64()).cos();
        let cells = inputs.iter().map(|(_, value, size, _)| (value + size * normal()).to_string());
        rows += &format!("\n{}", Vec::from_iter(cells).join(","));
    }
    let lines = inputs
        .iter()
        .map(|(name, value, size, unit)| format!("{name} = {value}{unit} ± {size}{unit}\n"));
    sandbox.write("draws.csv", rows).write("exact.fluid", body);
    sandbox.write("uncertain.fluid", String::from_iter(lines) + body);

    let sampled =
        sandbox.run(&format!("sweep exact.fluid --rows draws.csv {results} --format json"));
    let stated = sandbox.run(&format!("run uncertain.fluid {results} --format json"));
    assert_eq!((sampled.status, stated.status, &*stated.stderr), (0, 0, ""), "{}", sampled.stderr);
    let sampled = sampled.json();
    assert_eq!((sampled.len(), stated.json().len()), (draws, results.split(' ').count()));
    for (name, answer) in results.split(' ').zip(stated.json()) {
        let values = || sampled.iter().map(|row| row[name].as_f64().unwrap());
        let mean = values().sum::<f64>() / draws as f64;
        let deviation =
            (values().map(|own| (own - mean).powi(2)).sum::<f64>() / draws as f64).sqrt();
        // Three times the standard error of a standard deviation.
        assert_near(
            &answer["plus_minus"],
            deviation,
            3.0 * deviation / (2.0 * draws as f64).sqrt(),
        );
    }
}

#[test]
fn a_cycle_agrees_with_monte_carlo() {
    let inputs = [
        ("top", 150.0, 1.5, "bar"),
        ("live", 540.0, 3.0, "C"),
        ("back", 5.0, 0.2, "kPa"),
        ("eta_turbine", 0.88, 0.01, ""),
        ("flow", 100.0, 1.0, "kg/s"),
    ];
    let body = "a = steam p=top T=live\nb = steam p=back from=a eta=eta_turbine\n\
                c = steam p=back x=0\nd = steam p=top from=c eta=0.8\n\
                power = flow * (a.h - b.h - (d.h - c.h))\nefficiency = power / (flow * (a.h - d.h))\n";
    assert_monte_carlo(&inputs, body, "power efficiency b.x d.T", 4000);
}

#[test]
fn a_sodium_heater_agrees_with_monte_carlo() {
    let inputs = [
        ("hot", 800.0, 2.0, "K"),
        ("cold", 620.0, 1.0, "K"),
        ("drift", 0.0, 3.0, "dC"),
        ("ratio", 12.0, 0.1, ""),
    ];
    let body = "heat = (sodium p=3bar T=hot+drift).h - (sodium p=3bar T=cold+drift).h\n\
                feed = steam p=120bar T=200C\nlive = steam p=120bar h=feed.h + ratio * heat / 1.1\n";
    assert_monte_carlo(&inputs, body, "heat live.T live.rho", 4000);
}

#[test]
fn a_root_within_a_root_agrees_with_monte_carlo() {
    let inputs =
        [("p1", 40.0, 0.5, "bar"), ("rough", 0.045, 0.004, "mm"), ("flow", 20.0, 0.2, "kg/s")];
    let body = "a = steam p=p1 T=400C\nD = 200mm\nV = flow * a.v / (pi * D^2 / 4)\nRe = a.rho * V * D / a.mu\n\
                solve 1/sqrt(f) = -2*log10(rough/D/3.7 + 2.51/(Re*sqrt(f))) for f from 0.005 to 0.1\n\
                solve f * 150m/D * a.rho * V^2/2 = 0.5bar for D from 200mm to 300mm\n";
    assert_monte_carlo(&inputs, body, "D f V", 500);
}

/// The relative error bar of a product of powers is the root of the sum of (power · share)².
#[test]
fn a_random_product_of_powers_has_its_closed_form() {
    let mut rng = Rng::with_seed(1986);
    for _ in 0..20 {
        let (mut script, mut powers) = ("all = 1\n".to_owned(), [0.0; 4]);
        let shares = powers.map(|_| 10_f64.powf(-1.5 - 6.0 * rng.f64()));
        for (index, share) in shares.iter().enumerate() {
            let value = 10_f64.powf(6.0 * rng.f64() - 3.0);
            script += &format!("n{index} = {value} ± {:e}%\n", 100.0 * share);
        }
        for _ in 0..8 {
            let (index, power) = (rng.usize(..4), f64::from(rng.i8(-4..=4)) / 2.0);
            script += &format!("all = all * n{index}^({power})\n");
            powers[index] += power;
        }
        let share = powers.iter().zip(shares).fold(0.0, |sum: f64, (n, own)| sum.hypot(n * own));
        let answer = last(&script);
        let expected = share * answer["value"].as_f64().unwrap();
        assert_near(&answer["plus_minus"], expected, 1e-4 * expected);
    }
}
