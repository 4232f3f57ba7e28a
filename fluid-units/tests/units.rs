//! What each spelling means. Sizes that are not exact by definition are those of NIST SP 811.

use fastrand::Rng;
use fluid_units::{
    Basis, Dimension, ErrorKind, System, Unit, names_in, parse_quantity, scan, spellings,
};

#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64, what: &str) {
    assert!(
        (found - expected).abs() <= tolerance * expected.abs(),
        "{what}: {found}, not {expected}"
    );
}

fn unit(text: &str) -> Unit {
    Unit::parse(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

#[test]
fn quantities_have_their_standard_sizes() {
    use Dimension as D;
    for (text, si, dimension) in [
        ("2atm", 202_650.0, D::PRESSURE),
        (" 1,5 bar ", 1.5e5, D::PRESSURE),
        ("1ksc", 98_066.5, D::PRESSURE),
        ("1ksi", 6.894_757e6, D::PRESSURE),
        ("1psf", 47.880_26, D::PRESSURE),
        ("1cmHg", 1333.224, D::PRESSURE),
        ("1mH2O", 9806.65, D::PRESSURE),
        ("1cmH2O", 98.0665, D::PRESSURE),
        ("1mmWC", 9.806_65, D::PRESSURE),
        ("1inWC", 249.0889, D::PRESSURE),
        ("1ftH2O", 2989.067, D::PRESSURE),
        ("1lbf/in^2", 6894.757, D::PRESSURE),
        ("1in^3", 1.638_706e-5, D::VOLUME),
        ("5ML", 5000.0, D::VOLUME),
        ("5mL", 5e-6, D::VOLUME),
        ("5ml", 5e-6, D::VOLUME),
        ("36tph", 10.0, D::MASS_FLOW),
        ("1klb/h", 0.125_997_9, D::MASS_FLOW),
        ("1gpm", 6.309_020e-5, D::VOLUME_FLOW),
        ("1cSt", 1e-6, D::DIFFUSIVITY),
        ("1Btu", 1055.056, D::ENERGY),
        ("1kBtu/h", 293.0711, D::POWER),
        ("1Btu_th", 1054.350, D::ENERGY),
        ("1cal_th", 4.184, D::ENERGY),
        ("1kcal_th/kg", 4184.0, D::SPECIFIC_ENERGY),
        ("1Btu_th/lbF", 4184.0, D::SPECIFIC_ENTROPY),
        ("1Kcal/Kg", 4186.8, D::SPECIFIC_ENERGY),
        ("−40 °F", 233.15, D::TEMPERATURE),
        ("100℃", 373.15, D::TEMPERATURE),
        ("85%", 0.85, D::NONE),
        ("1e-3", 0.001, D::NONE),
    ] {
        let (number, unit) = parse_quantity(text).unwrap_or_else(|e| panic!("{text}: {e}"));
        assert_eq!(unit.dimension(), dimension, "{text}");
        assert_close(unit.to_si(number), si, 5e-7, text);
    }
}

#[test]
fn any_pressure_unit_takes_a_zero() {
    let symbols = Unit::symbols().filter(|&(_, dimension)| dimension == Dimension::PRESSURE);
    let symbols = symbols.map(|(name, _)| name).filter(|name| !["mPa", "psia"].contains(name));
    for name in symbols.chain(["kgf/cm2", "kgf/cm^2", "N/mm²", "lbf/in2"]) {
        let size = unit(name).size();
        for (ends, si) in [
            (["a", "(a)", "abs"], 2.0 * size),
            (["g", "(G)", "ü"], 101_325.0 + 2.0 * size),
            (["vac", "(vac)", "vacuum"], 101_325.0 - 2.0 * size),
        ] {
            for text in ends.map(|end| format!("{name}{end}")) {
                assert_close(unit(&text).to_si(2.0), si, 1e-14, &text);
                assert_eq!(unit(&text).difference().size(), size, "{text}");
            }
        }
    }
}

#[test]
fn a_zero_makes_a_force_of_a_mass() {
    assert_eq!(unit("kg/cm2g"), unit("kgf/cm2g"));
    assert_eq!(unit("kg/cm2a"), unit("kgf/cm2"));
    assert_eq!(unit("lb/in2g").to_string(), "lbf/in²g");
    assert_ne!(unit("kg/cm2").dimension(), Dimension::PRESSURE);
}

#[test]
fn labels_are_read_as_plants_write_them() {
    for (label, printed) in [
        ("kg/cm2g", "kgf/cm²g"),
        ("Kg/Cm2 (G)", "kgf/cm²g"),
        ("kg/cm2 abs", "kgf/cm²"),
        ("Psi Abs.", "psia"),
        ("bar (a)", "bar"),
        ("bar gauge", "barg"),
        ("bar-g", "barg"),
        ("mmHg vac.", "mmHgvac"),
        ("in Hg (vacuum)", "inHgvac"),
        ("deg C", "°C"),
        ("Deg. F", "°F"),
        ("degrees C", "°C"),
        ("K abs", "K"),
        ("℃", "°C"),
        ("ＭＰａ（Ｇ）", "MPag"),
        ("㎏/㎠G", "kgf/cm²g"),
        ("kJ_per_kg", "kJ/kg"),
        ("kJ_kg_K", "kJ/(kg·K)"),
        ("Btu/lb-R", "Btu/(lb·°R)"),
        ("-", ""),
    ] {
        assert_eq!(
            Unit::from_label(label).map(|u| u.to_string()).as_deref(),
            Some(printed),
            "{label}"
        );
    }
    for label in ["inlet", "gauge", "a", "", "Cal/kg"] {
        assert_eq!(Unit::from_label(label), None, "{label}");
    }
}

#[test]
fn a_doubt_is_named_and_pointed_at() {
    for (text, at, message) in [
        ("650Cal/kg", "Cal", "write kcal for 4186.8 J, or cal"),
        ("5 kJ/mw", "mw", "could be mW or MW"),
        ("1Mbar", "Mbar", "m is milli and M is mega"),
        ("1 mPa", "mPa", "millipascals"),
        ("1mPag", "mPag", "millipascals"),
        ("1MPa·s", "MPa·s", "did you mean mPa·s?"),
        ("1barg/s", "barg/s", "cannot be part"),
        ("1K/inHgvac", "K/inHgvac", "cannot be part"),
        ("1kg/cm2a/s", "kg/cm2a/s", "cannot be part"),
        ("1psiag", "psiag", "unknown unit"),
        ("1barg(a)", "barg(a)", "unknown unit"),
        ("1mg", "mg", "unknown unit"),
        (" 1,000kPa", "1,000", "1.000kPa for a decimal or 1000kPa for thousands"),
        ("1e999K", "1e999", "too large"),
        ("1.2.3K", "1.2.3", "is not a number"),
        ("bar", "bar", "is not a number"),
    ] {
        let error = parse_quantity(text).expect_err(text);
        assert!(error.to_string().contains(message), "{text}: {error}");
        assert_eq!(&text[error.span], at);
    }
    for text in ["Cal", "Mlb/h", "MLB/HR", "Mlbm/h", "MPPH", "MBtu/h"] {
        assert!(matches!(Unit::parse(text).unwrap_err().kind, ErrorKind::DoubtfulSymbol { .. }));
    }
}

#[test]
fn a_name_ends_a_unit_unless_it_is_a_common_symbol() {
    let is_name = |word: &str| ["m3", "m", "c", "H", "tph", "kgK", "bara"].contains(&word);
    for (text, spelling, names) in [
        ("kg/m3", "kg/m3", &["m3"][..]),
        ("kW/m", "kW/m", &["m"]),
        ("K/bara", "K/bara", &["bara"]),
        ("kW/m.h", "kW", &[]),
        ("kW/c", "kW", &[]),
        ("kW/H", "kW", &[]),
        ("kW/tph", "kW", &[]),
        ("kJ/kgK", "kJ", &[]),
        ("kJ/kg-m", "kJ/kg", &[]),
        ("tph", "tph", &[]),
    ] {
        let (_, length) = scan(text, &is_name).unwrap().unwrap();
        assert_eq!(&text[..length], spelling);
        assert_eq!(names_in(spelling, &is_name).collect::<Vec<_>>(), names, "{text}");
    }
}

#[test]
fn a_paper_has_its_own_calorie_but_not_its_own_thermochemical_one() {
    let basis = Basis { calorie: Some(4.186), molar_mass: Some(0.018), atmosphere: None };
    let size = |text| unit(text).fit(Dimension::SPECIFIC_ENERGY, basis).unwrap().size();
    assert_close(size("kcal/kg"), 4186.0, 1e-15, "kcal");
    assert_close(size("kcal_th/kg"), 4184.0, 1e-15, "kcal_th");
    assert_close(size("J/mol"), 1.0 / 0.018, 1e-15, "mol");
}

#[test]
fn a_calculated_value_is_shown_as_an_engineer_would() {
    for (calculated, system, shown) in [
        ("Pa·s·m3/kg", System::Si, "m²/s"),
        ("Pa·s·m3/kg", System::Us, "ft²/s"),
        ("s/m", System::Si, "s/m"),
        ("m/s2", System::Si, "m/s²"),
        ("W/m2K", System::Si, "kW/(m²·K)"),
        ("W/K", System::Us, "Btu/(h·°R)"),
        ("K/Pa", System::Metric, "K/bar"),
        ("Pa/m", System::Metric, "bar/m"),
        ("W/m3", System::Si, "kW/m³"),
        ("W/kg", System::Si, "kW/kg"),
        ("K/W", System::Si, "K/kW"),
        ("m2·K/W", System::Base, "K·m²/W"),
        ("J/mol", System::Si, "kJ/mol"),
    ] {
        let found = system.unit(unit(calculated).dimension(), &[], Basis::default());
        assert_eq!(found.to_string(), shown);
    }
}

#[test]
fn every_system_shows_any_dimension_in_a_unit_of_that_dimension() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..3000 {
        let dimension = Dimension::new([1, 3, 3, 1, 1].map(|most: i8| rng.i8(-most..=most)));
        for system in [System::Base, System::Si, System::Metric, System::Technical, System::Us] {
            let shown = system.unit(dimension, &[], Basis::default());
            assert_eq!(shown.dimension(), dimension, "{shown}");
            if dimension != Dimension::NONE {
                assert_close(unit(&shown.to_string()).size(), shown.size(), 1e-12, "as printed");
            }
            assert!(system != System::Base || shown.size() == 1.0, "{shown}");
        }
        assert_eq!(Dimension::NONE.times(dimension, 2).unwrap().root(2), Some(dimension));
    }
    assert_eq!(Dimension::VOLUME.root(2), None);
}

#[test]
fn any_text_is_refused_at_a_span_or_prints_as_it_reads_and_converts_both_ways() {
    let symbols: Vec<_> = spellings().collect();
    let ends = ["", "", "", "", "2", "³", "^-1", "g", "a", "vac", "(g)", "K", ")", "é"];
    let joints = ["/", "/", "·", ".", "/(", "-", " ", ""];
    let mut rng = Rng::with_seed(2);
    let mut read = 0;
    for _ in 0..30_000 {
        let mut text = String::new();
        for part in 0..rng.usize(1..4) {
            let joint = if part == 0 { "" } else { rng.choice(joints).unwrap() };
            text.extend([joint, rng.choice(&symbols).unwrap(), rng.choice(ends).unwrap()]);
        }
        let text = if rng.u8(..8) == 0 { text.to_uppercase() } else { text };
        let unit = match Unit::parse(&text) {
            Ok(unit) => unit,
            Err(error) => {
                assert!(text.get(error.span).is_some_and(|at| !at.is_empty()), "{text}");
                continue;
            }
        };
        read += 1;
        assert_eq!(Unit::from_label(&text).filter(|label| *label != unit), None, "{text}");
        let si = unit.to_si(12.5);
        // One atmosphere swamps a gauge pressure in µPa.
        assert_close(unit.number(si), 12.5, 1e-12 + 1e-14 * (si / unit.size()).abs(), &text);
        // A unit that has cancelled has no spelling.
        if let Ok(again) = Unit::parse(&unit.to_string()) {
            assert_eq!(again.dimension(), unit.dimension(), "{text}");
            assert_close(again.to_si(12.5), si, 1e-12, &text);
        }
    }
    assert!(read > 3000, "{read}");
}

#[test]
fn any_float_reads_back_from_its_text() {
    let mut rng = Rng::with_seed(3);
    for number in (0..5000).map(|_| f64::from_bits(rng.u64(..))).filter(|n| n.is_finite()) {
        assert_eq!(parse_quantity(&format!("{number:e} K")).unwrap(), (number, unit("K")));
    }
}
