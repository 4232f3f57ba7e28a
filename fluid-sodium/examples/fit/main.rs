//! Fits sodium's Helmholtz function to the published data, from zero, with the exponents fixed.
//!
//! ```text
//! cargo run --release -p fluid-sodium --example fit
//! ```

#[path = "../../src/helmholtz/coefficients.rs"]
mod coefficients;
mod dual;
#[expect(dead_code, reason = "the fit needs fewer of the correlations than the library")]
#[path = "../../src/correlations.rs"]
mod fink_leibowitz;
mod function;
mod grid;
mod published;
mod report;
mod shape;
mod solve;
mod targets;

use function::Function;

fn main() {
    let (fitted, cost) = solve::fit();
    let shipped = Function::shipped();
    println!("Coefficients, at a sum of squares of {cost:.2}\n");
    report::print_coefficients(&fitted, &shipped);
    println!("\nLargest deviation of the fit from Fink and Leibowitz\n");
    report::print_table(|t| report::deviations(&fitted, t));
    println!("\nLargest difference between the fit and the shipped function\n");
    report::print_table(|t| report::differences(&fitted, &shipped, t));
}

#[test]
fn the_fit_arrives_at_the_shipped_function() {
    let (fitted, shipped) = (solve::fit().0, Function::shipped());
    for (fitted, shipped) in fitted.0.into_iter().zip(shipped.0) {
        assert!((fitted / shipped - 1.0).abs() < 1.5e-3, "fitted {fitted}, shipped {shipped}");
    }
    let temperatures = grid::steps(371, 2450, 9);
    let most = report::largest(temperatures, |t| report::differences(&fitted, &shipped, t));
    assert!(most.iter().all(|&difference| difference < 0.015), "{most:?}");
}

/// The library hides the states between the spinodals, so this is tested here.
#[test]
fn isotherms_have_one_loop_below_the_critical_point_and_none_above() {
    use coefficients::REDUCING_TEMPERATURE as TC;
    let shipped = Function::shipped();
    let dilute = grid::spread(-25.0, 0.0, 50).map(f64::exp);
    let densities: Vec<_> = dilute.chain(grid::steps(2, 1300, 2)).collect();
    for t in grid::steps(371, 3000, 29).chain([TC - 0.01, TC + 0.01]) {
        let is_stable = |&rho: &f64| shipped.at(t, rho).stiffness().value > 0.0;
        let spinodals =
            densities.iter().map(is_stable).collect::<Vec<_>>().chunk_by(bool::eq).count() - 1;
        assert_eq!(spinodals, if t < TC { 2 } else { 0 }, "at {t} K");
    }
}
