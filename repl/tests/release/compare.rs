//! What may differ between a release's output and today's.
//!
//! Numbers may move by rounding, messages may be reworded, a JSON object may gain fields, and a
//! model may gain abilities. All else must stay.

use serde_json::Value;

type Result = std::result::Result<(), String>;

/// The fields and columns that hold sentences for people.
const PROSE: &[&str] = &["error", "warnings", "notes", "note", "summary", "source", "datum"];

/// The fields that list a model's abilities.
const ABILITIES: &[&str] = &["inputs", "properties"];

/// Compares standard output. Where the transcript has none, only the status was kept.
pub(crate) fn output(version: &str, released: &[&str], today: &str) -> Result {
    let today: Vec<_> = today.lines().collect();
    let released = match released {
        [] => return Ok(()),
        [start @ .., "..."] if start.len() <= today.len() => start,
        whole if whole.len() == today.len() => whole,
        _ => return Err(format!("{} lines became {}", released.len(), today.len())),
    };
    let mut header = Vec::new();
    for (old, new) in released.iter().zip(today) {
        let result = if let Ok(object @ Value::Object(_)) = serde_json::from_str(old) {
            json(version, "", &object, &serde_json::from_str(new).unwrap_or_default())
        } else if cells(old).len() == header.len() && header.len() > 1 && !old.contains(" [") {
            row(&header, &cells(old), &cells(new))
        } else {
            header = cells(old);
            row(&vec![""; header.len()], &header, &cells(new))
        };
        result.map_err(|difference| format!("{difference}\nthen: {old}\nnow:  {new}"))?;
    }
    Ok(())
}

fn json(version: &str, name: &str, old: &Value, new: &Value) -> Result {
    let is_kept = match (old, new) {
        (Value::Object(old), Value::Object(new)) => {
            return old.iter().try_for_each(|(name, value)| match new.get(name) {
                None => Err(format!("`{name}` is gone")),
                Some(today) if is_corrected(version, old, name) && today.is_number() => Ok(()),
                Some(today) => json(version, name, value, today),
            });
        }
        (Value::Array(old), Value::Array(new)) if PROSE.contains(&name) => {
            old.is_empty() || !new.is_empty()
        }
        (Value::Array(old), Value::Array(new)) if ABILITIES.contains(&name) => {
            old.iter().all(|ability| new.contains(ability))
        }
        (Value::Array(old), Value::Array(new)) if old.len() == new.len() => {
            return old.iter().zip(new).try_for_each(|(old, new)| json(version, name, old, new));
        }
        (Value::Number(old), Value::Number(new)) => {
            old.as_f64().zip(new.as_f64()).is_some_and(|(old, new)| is_near(old, new))
        }
        (Value::String(_), Value::String(_)) if PROSE.contains(&name) => true,
        _ => old == new,
    };
    is_kept.then_some(()).ok_or_else(|| format!("`{name}`: {old} became {new}"))
}

/// Whether a release's value was wrong: 0.1.0 took sodium vapor's transport from poor sources.
fn is_corrected(version: &str, state: &serde_json::Map<String, Value>, name: &str) -> bool {
    let has = |field, value: &str| state.get(field).is_some_and(|own| own == value);
    version == "0.1.0"
        && has("fluid", "sodium")
        && has("phase", "vapor")
        && ["mu", "k"].contains(&name)
}

fn row(header: &[&str], old: &[&str], new: &[&str]) -> Result {
    if old.len() != new.len() {
        return Err(format!("{} cells became {}", old.len(), new.len()));
    }
    header.iter().zip(old.iter().zip(new)).try_for_each(|(heading, (old, new))| {
        let is_kept = match (old.parse(), new.parse()) {
            _ if PROSE.contains(heading) => old.is_empty() == new.is_empty(),
            (Ok(old), Ok(new)) => is_near(old, new),
            _ => old == new,
        };
        is_kept.then_some(()).ok_or_else(|| format!("`{old}` became `{new}`"))
    })
}

/// The cells of a line of CSV, with their quotes.
fn cells(line: &str) -> Vec<&str> {
    let mut is_quoted = false;
    let is_delimiter = |character| {
        is_quoted ^= character == '"';
        character == ',' && !is_quoted
    };
    line.split(is_delimiter).collect()
}

fn is_near(old: f64, new: f64) -> bool {
    (new - old).abs() <= 1e-7 * old.abs()
}

#[test]
fn a_break_is_caught_and_growth_is_not() {
    let output = |released: &[&str], today| output("0.2.0", released, today);
    let object = [r#"{"h":2.0,"x":null,"error":"no"}"#];
    assert!(output(&object, r#"{"h":2.0000000001,"x":null,"error":"never","xe":3}"#).is_ok());
    assert!(output(&object, r#"{"h":2.001,"x":null,"error":"no"}"#).is_err());
    assert!(output(&object, r#"{"h":2.0,"error":"no"}"#).is_err());
    let table = ["h [kJ/kg],phase,error", "2,vapor,", ",,\"too hot, by far\""];
    assert!(output(&table, "h [kJ/kg],phase,error\n2.0,vapor,\n,,hot").is_ok());
    assert!(output(&table, "h [J/kg],phase,error\n2,vapor,\n,,hot").is_err());
    assert!(output(&table, "h [kJ/kg],phase,error\n2,gas,\n,,hot").is_err());
    assert!(output(&table, "h [kJ/kg],phase,error\n2,vapor,\n,,").is_err());
    assert!(output(&table, "h [kJ/kg],phase,error\n2,vapor,").is_err());
}

#[test]
fn a_correction_excuses_only_the_release_that_was_wrong() {
    let [then, now] = [1, 2].map(|mu| format!(r#"{{"fluid":"sodium","phase":"vapor","mu":{mu}}}"#));
    assert!(output("0.1.0", &[&then], &now).is_ok());
    assert!(output("0.2.0", &[&then], &now).is_err());
}
