//! A JSON object for each record, with the file's cells as text under `row`.

use serde_json::Value;

use super::layout::{Layout, Role};
use crate::render::json::{self, Object};
use crate::tabular::record::{Piece, Topic};

pub(super) fn rows(layout: &Layout, piece: &mut Piece) -> Vec<u8> {
    let mut text = String::new();
    for index in 0..piece.records.len() {
        let state = piece.records[index].remarks.as_mut().and_then(|own| own.state.take());
        let (record, is_state) = (&piece.records[index], state.is_some());
        let mut object = state.unwrap_or_else(|| {
            let values = layout.added.iter().zip(piece.values_of(index)).map(|(added, value)| {
                let value = if added.role == Role::Count {
                    value.map(|n| n as u64).into()
                } else {
                    value.into()
                };
                (added.column.name.clone(), value)
            });
            Object::from_iter(values)
        });
        if !layout.kept.is_empty() {
            let row = piece.rows.row(record.row);
            let cells = layout.kept.iter().map(|kept| (&kept.heading, layout.cell(kept, row).0));
            object.insert("row".into(), cells.collect());
        }
        if !is_state {
            object.insert("warnings".into(), Value::Array(Vec::new()));
        }
        // A state has the model's warnings already, in SI.
        let warnings = record.warnings().filter(|(topic, _)| !is_state || *topic != Topic::Answer);
        warnings.for_each(|(_, warning)| json::warn(&mut object, warning));
        object.extend(record.error().map(|reason| ("error".to_owned(), reason.into())));
        text += &format!("{}\n", Value::from(object));
    }
    text.into_bytes()
}
