//! What a heading's words say besides its variable: the medium, and from where a pressure counts.

use crate::tabular::sheet::Heading;
use crate::tabular::sheet::heading::words;
use crate::units::Dimension;

/// Whole words, and parts of words. Spaces part each list.
struct Words(&'static str, &'static str);

/// Of a pressure that is counted up from the atmosphere's.
const GAUGE: Words = Words(
    "gage g pg rel relative relativ ü manometric effective efektif",
    "gauge overpressure überdruck ueberdruck uberdruck relativdruck overdruk overtryk övertryck ylipaine \
     manométr manometrica relativa nadciśn přetlak túlnyom избыточ 表压 表壓 ゲージ 게이지",
);
/// Of one that is counted down from it.
const VACUUM: Words = Words("vac vide", "vacuum vakuum unterdruck vacío вакуум разреж 真空");
const BAROMETER: Words = Words("baro atm patm pamb pbaro", "baromet atmosph luftdruck 大气 大気");
/// Its pressure is the barometer's.
const WEATHER: Words = Words(
    "amb tamb outdoor outside room bulb dew dewpoint weather",
    "ambient umgebung außen aussen 环境",
);
/// The other media in a plant.
const MEDIA: Words = Words(
    "air furnace fuel gas flue fluegas stack draft draught coal oil lube hydraulic bearing winding \
     stator metal wall clad cladding nitrogen hydrogen argon helium glycol brine refrigerant aire \
     huile aceite",
    "luft rauchgas abgas erdgas feuerraum brennstoff öl lager воздух 空气 空気 烟气 炉膛 燃料 油",
);
/// After one of these, a medium only names the plant: `Gas boiler pressure`.
const PLANT: Words = Words("boiler fired cooled channel assembly generator", "");
/// After one of these it does so if our fluid is named too: `Steam to air heater`.
const EXCHANGER: Words = Words("heater preheater cooler ejector", "");
/// Our own fluids, each of which is another medium to the other.
const FLUIDS: [(&str, Words); 2] = [
    ("steam", Words("steam water feedwater condensate", "dampf")),
    ("sodium", Words("sodium na", "natrium")),
];

impl Words {
    fn has(&self, word: &str) -> bool {
        self.0.split_whitespace().any(|own| own == word)
            || self.1.split_whitespace().any(|part| word.contains(part))
    }

    fn are_in(&self, text: &str) -> bool {
        words(text).iter().any(|word| self.has(word))
    }
}

/// Whether it names this fluid.
pub(in crate::tabular) fn is_own(heading: &Heading, fluid: &str) -> bool {
    FLUIDS.iter().any(|(name, words)| *name == fluid && words.are_in(heading.title()))
}

/// Whether the last medium that it names, after its group's, is not this fluid. A row above the
/// `header` is one of groups if it names this fluid or the weather, and not only a site.
pub(in crate::tabular) fn is_foreign(heading: &Heading, header: &[Heading], fluid: &str) -> bool {
    let is_group = |own: &Heading| {
        WEATHER.are_in(&own.group) || FLUIDS.iter().any(|(_, list)| list.are_in(&own.group))
    };
    let group = Some(&*heading.group)
        .filter(|own| !own.is_empty() && header.iter().take(100).any(is_group));
    // These name a tube and a coolant.
    let text = format!("{} {}", group.unwrap_or(""), heading.title());
    let words = words(&text.replace("ater wall", "ater").replace("iquid metal", "iquid"));
    let is_known = FLUIDS.iter().any(|(name, _)| *name == fluid);
    let verdict = |(place, word): (usize, &String)| {
        let next = words.get(place + 1).map_or("", String::as_str);
        let is_other = [BAROMETER, WEATHER, MEDIA].iter().any(|list| list.has(word));
        match FLUIDS.iter().find(|(_, list)| list.has(word)) {
            _ if PLANT.has(next) || EXCHANGER.has(next) && is_own(heading, fluid) => None,
            Some((name, _)) if is_known => Some(*name != fluid),
            _ => is_other.then_some(true),
        }
    };
    !is_above_atmosphere(heading) && words.iter().enumerate().rev().find_map(verdict) == Some(true)
}

pub(super) fn is_barometer(heading: &Heading) -> bool {
    heading.known_unit().is_some_and(|unit| unit.dimension() == Dimension::PRESSURE)
        && [BAROMETER, WEATHER].iter().any(|list| list.are_in(heading.title()))
        && !is_above_atmosphere(heading)
}

/// `Pressure above atmospheric`, `p - patm`.
fn is_above_atmosphere(heading: &Heading) -> bool {
    let title = heading.title().to_lowercase();
    let zero =
        ["above ", "over ", "minus ", "p - ", "p-"].iter().find_map(|word| title.split_once(word));
    zero.is_some_and(|(_, zero)| BAROMETER.are_in(zero) || WEATHER.are_in(zero))
}

/// Whether its words call it a gauge pressure, whatever its unit says.
pub(super) fn says_gauge(heading: &Heading) -> bool {
    GAUGE.are_in(&heading.text) || GAUGE.are_in(&heading.group) || is_above_atmosphere(heading)
}

pub(in crate::tabular) fn says_vacuum(heading: &Heading) -> bool {
    VACUUM.are_in(heading.title())
}
