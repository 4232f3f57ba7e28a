//! The phase that a file states for a row: `liquid`, `Saturated vapor`, `superheated`.

use fluid_core::{Phase, PhaseKind, Side};

use crate::tabular::sheet::Spreadsheet;
use crate::tabular::sheet::heading::words;

const LIQUID: [&str; 3] = ["liquid", "liq", "water"];
const VAPOR: [&str; 5] = ["vapor", "vapour", "vap", "steam", "gas"];
const WET: [&str; 6] = ["wet", "two", "twophase", "mixture", "mix", "mixed"];
/// Without a noun, these name the side too.
const COLD: [&str; 2] = ["subcooled", "compressed"];
const HOT: [&str; 2] = ["superheated", "dry"];
const SATURATED: [&str; 2] = ["saturated", "sat"];
const OTHER: [&str; 5] = ["supercritical", "metastable", "phase", "fluid", "and"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::tabular) struct StatedPhase {
    pub(in crate::tabular) kind: PhaseKind,
    pub(in crate::tabular) is_saturated: bool,
    pub(in crate::tabular) is_metastable: bool,
    is_superheated: bool,
}

impl StatedPhase {
    /// Every word must be one of a phase, as those of `Steam drum` are not.
    pub(in crate::tabular) fn read(cell: &str) -> Option<Self> {
        let words = words(cell);
        let known = [&LIQUID[..], &VAPOR, &WET, &COLD, &HOT, &SATURATED, &OTHER];
        if !words.iter().all(|word| known.iter().any(|list| list.contains(&word.as_str()))) {
            return None;
        }
        let has = |list: &[&str]| words.iter().any(|word| list.contains(&word.as_str()));
        let kind = match (has(&LIQUID), has(&VAPOR)) {
            _ if has(&WET) => PhaseKind::TwoPhase,
            // Water vapor is no mixture.
            (true, true) if words != ["water", "vapor"] => PhaseKind::TwoPhase,
            _ if has(&["supercritical"]) && !has(&["liquid", "gas"]) => PhaseKind::Supercritical,
            (_, true) => PhaseKind::Vapor,
            (true, _) => PhaseKind::Liquid,
            _ if has(&HOT) => PhaseKind::Vapor,
            _ if has(&COLD) => PhaseKind::Liquid,
            _ => return None,
        };
        let [is_saturated, is_metastable, is_superheated] =
            [&SATURATED[..], &["metastable"], &["superheated"]].map(has);
        Some(Self { kind, is_saturated, is_metastable, is_superheated })
    }

    pub(in crate::tabular) fn side(self) -> Option<Side> {
        match self.kind {
            PhaseKind::Liquid => Some(Side::Liquid),
            PhaseKind::Vapor => Some(Side::Vapor),
            _ => None,
        }
    }

    /// Whether a state of this phase can be what the file means.
    pub(in crate::tabular) fn admits(self, phase: Phase) -> bool {
        match (self.kind, phase.quality()) {
            (PhaseKind::Liquid, Some(0.0)) | (PhaseKind::Vapor, Some(1.0)) => true,
            // Steam tables go on calling it superheated above the critical pressure.
            (PhaseKind::Vapor, _) if self.is_superheated && phase == Phase::Supercritical => true,
            (kind, _) => kind == phase.kind(),
        }
    }
}

/// The first column that is headed as a phase or a state, and names one.
pub(in crate::tabular) fn column(sheet: &Spreadsheet<'_>) -> Option<usize> {
    (0..sheet.headings().len()).find(|&column| {
        words(&sheet.headings()[column].text).iter().any(|word| word == "phase" || word == "state")
            && sheet.sample(column).any(|cell| StatedPhase::read(cell.text).is_some())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_the_words_of_steam_tables() {
        for (cells, kind) in [
            (
                "liquid|Sat. liq.|Compressed water|subcooled|superheated liquid",
                Some(PhaseKind::Liquid),
            ),
            (
                "Saturated vapor|superheated|dry steam|water vapor|supercritical_gas",
                Some(PhaseKind::Vapor),
            ),
            ("two-phase|Wet steam|liquid-vapor mixture|twophase", Some(PhaseKind::TwoPhase)),
            ("supercritical|Supercritical water", Some(PhaseKind::Supercritical)),
            ("saturated|Steam drum|Running|3|", None),
        ] {
            for cell in cells.split('|') {
                assert_eq!(StatedPhase::read(cell).map(|phase| phase.kind), kind, "{cell}");
            }
        }
    }
}
