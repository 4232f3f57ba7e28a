//! IF97's backward equations. They are up to 25 mK off, so here they are only first guesses.

mod enthalpy;
mod entropy;

pub(super) use enthalpy::Enthalpy;
pub(super) use entropy::Entropy;
use fluid_core::Variable;
use fluid_core::model::Real;

/// The equations in pressure and one other variable, in SI units. Those of regions 1 and 2 give T,
/// and those of region 3 give v and T.
pub(super) trait Backward {
    const VARIABLE: Variable;

    /// Whether a state of region 2 above 4 MPa is in 2c, not 2b.
    fn is_2c<R: Real>(p: R, value: R) -> R::Mask;
    /// Whether a state of region 3 is in 3a, the denser part.
    fn is_3a<R: Real>(p: R, value: R) -> R::Mask;
    fn region_1<R: Real>(p: R, value: R) -> R;
    fn region_2a<R: Real>(p: R, value: R) -> R;
    fn region_2b<R: Real>(p: R, value: R) -> R;
    fn region_2c<R: Real>(p: R, value: R) -> R;
    fn region_3a<R: Real>(p: R, value: R) -> [R; 2];
    fn region_3b<R: Real>(p: R, value: R) -> [R; 2];
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each row has the equation, p in MPa, the other input per gram, and IAPWS's check value.
    fn check<B: Backward>(rows: &[(&str, f64, f64, f64)]) {
        for &(equation, p, value, printed) in rows {
            let (p, value) = (p * 1e6, value * 1e3);
            let found = match equation {
                "T1" => B::region_1(p, value),
                "T2a" => B::region_2a(p, value),
                "T2b" if !B::is_2c(p, value) => B::region_2b(p, value),
                "T2c" if B::is_2c(p, value) => B::region_2c(p, value),
                _ if B::is_3a(p, value) => B::region_3a(p, value)[usize::from(equation == "T3a")],
                _ => B::region_3b(p, value)[usize::from(equation == "T3b")],
            };
            let digits = if equation.contains('3') { 10 } else { 9 };
            let unit = 10f64.powi(printed.log10().floor() as i32 + 1 - digits);
            assert!((found - printed).abs() <= unit / 2.0, "{equation}: {found} for {printed}");
        }
    }

    #[test]
    fn the_dividing_lines_pass_through_their_check_points() {
        let (h2bc, h3ab) = (3516.004323e3, 2095.936454e3);
        assert!(Enthalpy::is_2c(100e6, h2bc - 1e-3) && !Enthalpy::is_2c(100e6, h2bc + 1e-3));
        assert!(Enthalpy::is_3a(25e6, h3ab - 1e-3) && !Enthalpy::is_3a(25e6, h3ab + 1e-3));
    }

    #[test]
    fn the_equations_in_enthalpy_give_their_check_values() {
        check::<Enthalpy>(&[
            ("T1", 3.0, 500.0, 391.798509),
            ("T1", 80.0, 500.0, 378.108626),
            ("T1", 80.0, 1500.0, 611.041229),
            ("T2a", 0.001, 3000.0, 534.433241),
            ("T2a", 3.0, 3000.0, 575.37337),
            ("T2a", 3.0, 4000.0, 1010.77577),
            ("T2b", 5.0, 3500.0, 801.299102),
            ("T2b", 5.0, 4000.0, 1015.31583),
            ("T2b", 25.0, 3500.0, 875.279054),
            ("T2c", 40.0, 2700.0, 743.056411),
            ("T2c", 60.0, 2700.0, 791.137067),
            ("T2c", 60.0, 3200.0, 882.75686),
            ("T3a", 20.0, 1700.0, 629.3083892),
            ("T3a", 50.0, 2000.0, 690.5718338),
            ("T3a", 100.0, 2100.0, 733.6163014),
            ("T3b", 20.0, 2500.0, 641.8418053),
            ("T3b", 50.0, 2400.0, 735.1848618),
            ("T3b", 100.0, 2700.0, 842.0460876),
            ("v3a", 20.0, 1700.0, 0.001749903962),
            ("v3a", 50.0, 2000.0, 0.001908139035),
            ("v3a", 100.0, 2100.0, 0.001676229776),
            ("v3b", 20.0, 2500.0, 0.006670547043),
            ("v3b", 50.0, 2400.0, 0.00280124459),
            ("v3b", 100.0, 2700.0, 0.002404234998),
        ]);
    }

    #[test]
    fn the_equations_in_entropy_give_their_check_values() {
        check::<Entropy>(&[
            ("T1", 3.0, 0.5, 307.842258),
            ("T1", 80.0, 0.5, 309.979785),
            ("T1", 80.0, 3.0, 565.899909),
            ("T2a", 0.1, 7.5, 399.517097),
            ("T2a", 0.1, 8.0, 514.127081),
            ("T2a", 2.5, 8.0, 1039.84917),
            ("T2b", 8.0, 6.0, 600.48404),
            ("T2b", 8.0, 7.5, 1064.95556),
            ("T2b", 90.0, 6.0, 1038.01126),
            ("T2c", 20.0, 5.75, 697.992849),
            ("T2c", 80.0, 5.25, 854.011484),
            ("T2c", 80.0, 5.75, 949.017998),
            ("T3a", 20.0, 3.8, 628.2959869),
            ("T3a", 50.0, 3.6, 629.7158726),
            ("T3a", 100.0, 4.0, 705.6880237),
            ("T3b", 20.0, 5.0, 640.1176443),
            ("T3b", 50.0, 4.5, 716.3687517),
            ("T3b", 100.0, 5.0, 847.4332825),
            ("v3a", 20.0, 3.8, 0.001733791463),
            ("v3a", 50.0, 3.6, 0.00146968017),
            ("v3a", 100.0, 4.0, 0.001555893131),
            ("v3b", 20.0, 5.0, 0.006262101987),
            ("v3b", 50.0, 4.5, 0.002332634294),
            ("v3b", 100.0, 5.0, 0.002449610757),
        ]);
    }
}
