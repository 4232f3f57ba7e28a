//! The `fluid` language for the web page: a request in JSON goes in, and a reply in JSON comes out.
//!
//! `page/protocol.ts` has the shapes of both. They are the page's own, and no public interface.

mod abi;
mod diagram;
mod form;
mod limits;
mod script;

use fluid_repl::embed::Session;
use serde::Deserialize;
use serde_json::{Value, json};

/// The error is a message for the user.
type Result<T = Value> = std::result::Result<T, Box<dyn std::error::Error>>;

#[derive(Deserialize)]
#[serde(tag = "call", rename_all = "lowercase")]
enum Request {
    Vocabulary,
    State { line: String, system: String },
    Script { script: String },
    Complete { script: String },
    Table { script: String },
    Diagram(diagram::Request),
    Read { x: f64, y: f64 },
    File { words: String },
}

/// What lasts from one request to the next.
#[derive(Default)]
struct Page {
    diagram: Option<diagram::Shown>,
}

impl Page {
    /// Answers a request. `file` holds the bytes that came with it, and then those of the reply.
    fn respond(&mut self, request: &[u8], file: &mut Vec<u8>) -> Result {
        fluid_host::register_models()?;
        let input = std::mem::take(file);
        match serde_json::from_slice(request)? {
            Request::Vocabulary => form::vocabulary(),
            Request::State { line, system } => form::state(&line, &system),
            Request::Script { script } => script::answers(&script),
            Request::Complete { script } => script::completions(&script),
            Request::Table { script } => {
                *file = script::table(&script)?.into_bytes();
                Ok(Value::Null)
            }
            Request::Diagram(request) => diagram::draw(&request, &mut self.diagram),
            Request::Read { x, y } => {
                Ok(json!(self.diagram.as_mut().and_then(|shown| shown.read(x, y))))
            }
            Request::File { words } => {
                let summary = Session::default().batch(&words, &input, file)?;
                let warnings: Vec<_> = summary.warnings.iter().chain(&summary.failure).collect();
                Ok(json!({ "summary": summary.note, "warnings": warnings }))
            }
        }
    }
}
