//! The remarks that end the rows of a file which this program wrote.

use fluid_core::registry;

use crate::tabular::sheet::Spreadsheet;

/// The last columns of every output. Saturation points have no phase.
pub(in crate::tabular) const REMARKS: [&str; 4] = ["phase", "model", "warnings", "error"];

/// Where an earlier run put its remarks.
#[derive(Clone, Copy)]
pub(in crate::tabular) struct Earlier {
    pub(in crate::tabular) phase: Option<usize>,
    /// The warnings and the error follow it.
    pub(in crate::tabular) model: usize,
}

impl Earlier {
    /// The headings alone prove nothing: a log of pumps has models, warnings and errors too.
    pub(in crate::tabular) fn find(sheet: &Spreadsheet<'_>) -> Option<Self> {
        let headings = sheet.headings();
        let model = headings.len().checked_sub(3)?;
        let has_headings = headings[model..].iter().map(|heading| &heading.text).eq(&REMARKS[1..]);
        // Joined files repeat their header.
        let is_model =
            |name: &str| name == "model" || name.contains(':') && registry::get(name).is_ok();
        let mut names: Vec<_> = sheet.first_rows().map(|row| row.text(model).trim()).collect();
        names.dedup();
        let phase = model.checked_sub(1).filter(|&column| headings[column].text == REMARKS[0]);
        (has_headings && names.into_iter().all(is_model)).then_some(Self { phase, model })
    }

    pub(in crate::tabular) fn contains(self, column: usize) -> bool {
        column >= self.phase.unwrap_or(self.model)
    }
}
