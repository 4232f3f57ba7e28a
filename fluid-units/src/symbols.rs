//! The unit symbols, each of which means one thing.

use crate::{Dimension as D, ErrorKind};

/// The international table calorie, J.
pub(crate) const CALORIE: f64 = 4.1868;
const THERMOCHEMICAL_CALORIE: f64 = 4.184;
pub(crate) const ATMOSPHERE: f64 = 101_325.0;
const GRAVITY: f64 = 9.806_65;
const POUND: f64 = 0.453_592_37;
const INCH: f64 = 0.0254;
const PSI: f64 = POUND * GRAVITY / (INCH * INCH);
const BTU: f64 = 2326.0 * POUND;
const RANKINE: f64 = 5.0 / 9.0;
const MM_HG: f64 = 133.322_387_415;
const US_GALLON: f64 = 231.0 * INCH * INCH * INCH;

/// A unit that is not made of others: SI value = number · `factor` + `offset`.
#[derive(Debug, PartialEq)]
pub(crate) struct Symbol {
    /// The spellings, the printed one first.
    pub(crate) names: &'static [&'static str],
    pub(crate) factor: f64,
    pub(crate) offset: f64,
    pub(crate) dimension: D,
    /// The symbol for a difference of two values, where that is another.
    pub(crate) step: Option<&'static str>,
    /// Whether it is so seldom part of a larger unit that `100kW/tph` divides by a user's `tph`.
    pub(crate) is_rare: bool,
}

impl Symbol {
    pub(crate) fn name(&self) -> &'static str {
        self.names[0]
    }

    pub(crate) fn is_calorie(&self) -> bool {
        self.name().ends_with("cal")
    }

    const fn counted_from(mut self, offset: f64, step: &'static str) -> Self {
        self.offset = offset;
        self.step = Some(step);
        self
    }
}

const fn unit(names: &'static [&'static str], factor: f64, dimension: D) -> Symbol {
    Symbol { names, factor, offset: 0.0, dimension, step: None, is_rare: false }
}

const fn rare(names: &'static [&'static str], factor: f64, dimension: D) -> Symbol {
    Symbol { is_rare: true, ..unit(names, factor, dimension) }
}

/// What a pressure counts from, as the end of its unit says: `barg`, `inHg(vac)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Zero {
    Absolute,
    /// Up from the atmosphere.
    Gauge,
    /// Down from the atmosphere.
    Vacuum,
}

impl Zero {
    const NAMES: [(&str, Self); 10] = [
        ("a", Self::Absolute),
        ("abs", Self::Absolute),
        ("absolute", Self::Absolute),
        ("g", Self::Gauge),
        ("gauge", Self::Gauge),
        ("gage", Self::Gauge),
        // Überdruck
        ("ü", Self::Gauge),
        ("Ü", Self::Gauge),
        ("vac", Self::Vacuum),
        ("vacuum", Self::Vacuum),
    ];

    pub(crate) fn named(word: &str) -> Option<Self> {
        Self::endings(word).find(|(stem, _)| stem.is_empty()).map(|(_, zero)| zero)
    }

    /// Each way to part a word into a stem and the name of a zero.
    pub(crate) fn endings(word: &str) -> impl Iterator<Item = (&str, Self)> {
        Self::NAMES.into_iter().filter_map(move |(name, zero)| {
            let (stem, end) = word.split_at_checked(word.len().checked_sub(name.len())?)?;
            end.eq_ignore_ascii_case(name).then_some((stem, zero))
        })
    }
}

pub(crate) static SYMBOLS: &[Symbol] = &[
    unit(&["K", "\u{212a}", "°K", "degK", "kelvin"], 1.0, D::TEMPERATURE),
    unit(&["°C", "C", "degC", "deg C", "° C", "℃", "ºC", "˚C", "celsius"], 1.0, D::TEMPERATURE)
        .counted_from(273.15, "K"),
    unit(
        &["°F", "F", "degF", "deg F", "° F", "℉", "ºF", "˚F", "fahrenheit"],
        RANKINE,
        D::TEMPERATURE,
    )
    .counted_from(459.67 * RANKINE, "°R"),
    unit(&["°R", "R", "degR", "ºR", "rankine"], RANKINE, D::TEMPERATURE),
    rare(&["dC", "Δ°C", "∆°C", "ΔC", "delta_degC"], 1.0, D::TEMPERATURE),
    rare(&["dF", "Δ°F", "∆°F", "ΔF", "delta_degF"], RANKINE, D::TEMPERATURE),
    unit(&["kg"], 1.0, D::MASS),
    unit(&["g"], 1e-3, D::MASS),
    unit(&["t", "tonne"], 1e3, D::MASS),
    unit(&["lb", "lbm"], POUND, D::MASS),
    rare(&["klb", "klbm"], 1e3 * POUND, D::MASS),
    rare(&["MMlb"], 1e6 * POUND, D::MASS),
    unit(&["J"], 1.0, D::ENERGY),
    unit(&["kJ"], 1e3, D::ENERGY),
    unit(&["MJ"], 1e6, D::ENERGY),
    unit(&["GJ"], 1e9, D::ENERGY),
    unit(&["cal"], CALORIE, D::ENERGY),
    unit(&["kcal"], 4186.8, D::ENERGY),
    unit(&["Gcal"], 4186.8e6, D::ENERGY),
    unit(&["Btu"], BTU, D::ENERGY),
    rare(&["kBtu"], 1e3 * BTU, D::ENERGY),
    unit(&["MMBtu"], 1e6 * BTU, D::ENERGY),
    rare(&["cal_th"], THERMOCHEMICAL_CALORIE, D::ENERGY),
    rare(&["kcal_th"], 1e3 * THERMOCHEMICAL_CALORIE, D::ENERGY),
    rare(&["Btu_th"], BTU * THERMOCHEMICAL_CALORIE / CALORIE, D::ENERGY),
    unit(&["Wh", "Whr"], 3.6e3, D::ENERGY),
    unit(&["kWh", "kWhr"], 3.6e6, D::ENERGY),
    unit(&["MWh", "MWhr"], 3.6e9, D::ENERGY),
    rare(&["GWh", "GWhr"], 3.6e12, D::ENERGY),
    unit(&["Pa"], 1.0, D::PRESSURE),
    unit(&["hPa"], 1e2, D::PRESSURE),
    unit(&["kPa"], 1e3, D::PRESSURE),
    unit(&["MPa"], 1e6, D::PRESSURE),
    unit(&["GPa"], 1e9, D::PRESSURE),
    unit(&["mPa"], 1e-3, D::PRESSURE),
    unit(&["µPa", "μPa", "uPa"], 1e-6, D::PRESSURE),
    unit(&["bar"], 1e5, D::PRESSURE),
    unit(&["mbar"], 1e2, D::PRESSURE),
    unit(&["cbar"], 1e3, D::PRESSURE),
    unit(&["kbar"], 1e8, D::PRESSURE),
    unit(&["atm"], ATMOSPHERE, D::PRESSURE),
    unit(&["at"], 98_066.5, D::PRESSURE),
    rare(&["ksc"], 98_066.5, D::PRESSURE),
    unit(&["psi"], PSI, D::PRESSURE),
    unit(&["psia"], PSI, D::PRESSURE).counted_from(0.0, "psi"),
    rare(&["ksi"], 1e3 * PSI, D::PRESSURE),
    rare(&["psf"], PSI / 144.0, D::PRESSURE),
    unit(&["mmHg"], MM_HG, D::PRESSURE),
    rare(&["cmHg"], 10.0 * MM_HG, D::PRESSURE),
    unit(&["inHg"], 25.4 * MM_HG, D::PRESSURE),
    unit(&["Torr"], ATMOSPHERE / 760.0, D::PRESSURE),
    unit(&["mmH2O"], GRAVITY, D::PRESSURE),
    rare(&["mmWC"], GRAVITY, D::PRESSURE),
    rare(&["cmH2O"], 10.0 * GRAVITY, D::PRESSURE),
    rare(&["mH2O"], 1e3 * GRAVITY, D::PRESSURE),
    unit(&["inH2O"], 25.4 * GRAVITY, D::PRESSURE),
    rare(&["inWC"], 25.4 * GRAVITY, D::PRESSURE),
    rare(&["ftH2O"], 304.8 * GRAVITY, D::PRESSURE),
    unit(&["m"], 1.0, D::LENGTH),
    unit(&["km"], 1e3, D::LENGTH),
    unit(&["dm"], 0.1, D::LENGTH),
    unit(&["cm"], 0.01, D::LENGTH),
    unit(&["mm"], 1e-3, D::LENGTH),
    unit(&["ft"], 0.3048, D::LENGTH),
    // `in` alone is the keyword.
    unit(&["inch"], INCH, D::LENGTH),
    unit(&["in²", "in2", "in^2"], INCH * INCH, D::AREA),
    unit(&["in³", "in3", "in^3"], INCH * INCH * INCH, D::VOLUME),
    unit(&["L", "l"], 1e-3, D::VOLUME),
    unit(&["mL", "ml"], 1e-6, D::VOLUME),
    rare(&["ML", "Ml"], 1e3, D::VOLUME),
    rare(&["gal"], US_GALLON, D::VOLUME),
    rare(&["kgal"], 1e3 * US_GALLON, D::VOLUME),
    unit(&["s", "sec"], 1.0, D::TIME),
    unit(&["min"], 60.0, D::TIME),
    unit(&["h", "hr"], 3600.0, D::TIME),
    unit(&["day"], 86_400.0, D::TIME),
    unit(&["mol"], 1.0, D::AMOUNT),
    unit(&["kmol"], 1e3, D::AMOUNT),
    unit(&["lbmol"], 1e3 * POUND, D::AMOUNT),
    unit(&["W"], 1.0, D::POWER),
    unit(&["mW"], 1e-3, D::POWER),
    unit(&["kW"], 1e3, D::POWER),
    unit(&["MW"], 1e6, D::POWER),
    unit(&["GW"], 1e9, D::POWER),
    unit(&["hp"], 550.0 * 0.3048 * POUND * GRAVITY, D::POWER),
    unit(&["N"], 1.0, D::FORCE),
    unit(&["mN"], 1e-3, D::FORCE),
    unit(&["kN"], 1e3, D::FORCE),
    unit(&["MN"], 1e6, D::FORCE),
    unit(&["dyn"], 1e-5, D::FORCE),
    unit(&["kgf", "kp"], GRAVITY, D::FORCE),
    unit(&["lbf"], POUND * GRAVITY, D::FORCE),
    unit(&["cP"], 1e-3, D::VISCOSITY),
    rare(&["cSt"], 1e-6, D::DIFFUSIVITY),
    rare(&["tph"], 1e3 / 3600.0, D::MASS_FLOW),
    rare(&["pph"], POUND / 3600.0, D::MASS_FLOW),
    rare(&["KPPH"], 1e3 * POUND / 3600.0, D::MASS_FLOW),
    rare(&["gpm"], US_GALLON / 60.0, D::VOLUME_FLOW),
    rare(&["gph"], US_GALLON / 3600.0, D::VOLUME_FLOW),
    rare(&["cfm"], 0.3048 * 0.3048 * 0.3048 / 60.0, D::VOLUME_FLOW),
    rare(&["deg", "°"], std::f64::consts::PI / 180.0, D::NONE),
    unit(&["%"], 0.01, D::NONE),
];

/// The symbols that mean different things to different people, and how to write each meaning. In US
/// plants, M is often the Roman thousand.
const DOUBTFUL: [(&str, &str); 5] = [
    ("Cal", "kcal for 4186.8 J, or cal for 4.1868 J"),
    ("Mlb", "klb for a thousand pounds, or MMlb for a million"),
    ("Mlbm", "klb for a thousand pounds, or MMlb for a million"),
    ("Mpph", "klb/h for a thousand pounds an hour, or MMlb/h for a million"),
    ("MBtu", "kBtu for a thousand Btu, or MMBtu for a million"),
];

fn all_names() -> impl Iterator<Item = (&'static str, &'static Symbol)> {
    SYMBOLS.iter().flat_map(|symbol| symbol.names.iter().map(move |name| (*name, symbol)))
}

/// The symbol spelled exactly so.
pub(crate) fn exact(word: &str) -> Option<&'static Symbol> {
    SYMBOLS.iter().find(|symbol| symbol.names.contains(&word))
}

/// The symbol spelled so in another case. Fails where the case decides the size.
pub(crate) fn ignoring_case(word: &str) -> Result<Option<&'static Symbol>, ErrorKind> {
    // `CAL` is in capitals like the rest of its heading, and so is a calorie.
    let fits =
        |symbol: &str| symbol == word || symbol != "Cal" && symbol.eq_ignore_ascii_case(word);
    if let Some(&(_, readings)) = DOUBTFUL.iter().find(|(symbol, _)| fits(symbol)) {
        return Err(ErrorKind::DoubtfulSymbol { symbol: word.to_owned(), readings });
    }
    // Nobody types pressures in millipascals, so `mpa` is not in doubt.
    let mut matches =
        all_names().filter(|(name, _)| name.eq_ignore_ascii_case(word) && *name != "mPa");
    let Some((name, symbol)) = matches.next() else { return Ok(None) };
    if let Some((other, _)) = matches.find(|(_, other)| *other != symbol) {
        return Err(ErrorKind::DoubtfulCase { symbol: word.to_owned(), readings: [name, other] });
    }
    let one_case = word == word.to_lowercase() || word == word.to_uppercase();
    if !one_case && word.starts_with(['m', 'M']) && word[1..] == name[1..] {
        return Err(ErrorKind::MilliOrMega { symbol: word.to_owned(), known: name });
    }
    Ok(Some(symbol))
}

/// The words among which to look for the one that a slip was meant to be.
pub fn spellings() -> impl Iterator<Item = &'static str> {
    let with_zeros = ["bara", "barg", "mbara", "mbarg", "psig", "kPaa", "kPag", "MPaa", "MPag"];
    all_names().map(|(name, _)| name).chain(with_zeros)
}
