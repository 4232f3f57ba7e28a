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
        let mut object = state.unwrap_or_else(|| values(layout, piece, index));
        if !layout.kept.is_empty() {
            let row = piece.rows.row(record.row);
            let cells = layout.kept.iter().map(|kept| (&kept.heading, layout.cell(kept, row).0));
            object.insert("row".into(), cells.collect());
        }
        if !is_state {
            object.insert("warnings".into(), Value::Array(Vec::new()));
        }
        // A state has the model's warnings already, in SI.
        let warnings = record.warnings().filter(|(topic, _)| !is_state || *topic < Topic::Answer);
        warnings.for_each(|(_, warning)| json::warn(&mut object, warning));
        object.extend(record.error().map(|reason| ("error".to_owned(), reason.into())));
        text += &format!("{}\n", Value::from(object));
    }
    text.into_bytes()
}

fn values(layout: &Layout, piece: &Piece, record: usize) -> Object {
    let (mut object, mut error_bars, mut name) = (Object::new(), Object::new(), "");
    for (added, value) in layout.added.iter().zip(piece.values_of(record)) {
        if added.role == Role::PlusMinus {
            error_bars.insert(name.to_owned(), value.into());
            continue;
        }
        name = &added.column.name;
        let count = value.map(|n| n as u64).filter(|_| added.role == Role::Count);
        object.insert(name.to_owned(), count.map_or(value.into(), Value::from));
    }
    if !error_bars.is_empty() {
        object.insert(json::PLUS_MINUS.into(), error_bars.into());
    }
    object
}
