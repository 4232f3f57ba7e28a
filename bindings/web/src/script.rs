//! The editor's script: its answers, its completions and its tables.

use fluid_repl::embed::{Error, Format, Rendered, Session, Span, TokenKind};
use serde_json::{Value, json};

use crate::{Result, limits};

/// The columns that help and other prose may fill.
const WIDTH: usize = 92;

fn lines(script: &str) -> Result<Vec<&str>> {
    let lines: Vec<_> = script.split('\n').take(limits::LINES + 1).collect();
    match lines.len() > limits::LINES {
        true => Err(format!("the script is past the limit of {} lines", limits::LINES).into()),
        false => Ok(lines),
    }
}

/// The session that a script leaves. Nothing is rendered, so no table is computed.
pub(crate) fn session_after(script: &str) -> Result<Session> {
    let mut session = Session::default();
    for line in lines(script)? {
        // The editor shows the errors.
        drop(session.run(line));
    }
    Ok(session)
}

fn split_last(script: &str) -> (&str, &str) {
    script.rsplit_once('\n').unwrap_or(("", script))
}

pub(crate) fn answers(script: &str) -> Result {
    let (mut session, mut answers, mut size) = (Session::default(), Vec::new(), 0);
    for line in lines(script)? {
        let answer = answer(line, &mut session);
        size += answer["text"].as_str().map_or(0, str::len);
        if size > limits::SHOWN_BYTES {
            let limit = limits::SHOWN_BYTES / 1_000_000;
            return Err(format!("the answers are past the limit of {limit} MB").into());
        }
        answers.push(answer);
    }
    Ok(answers.into())
}

fn answer(line: &str, session: &mut Session) -> Value {
    let tokens = session.highlight(line);
    let name = tokens.first().filter(|token| token.kind == TokenKind::NewName);
    let (mut rendered, rows) = match session.run(line) {
        Ok(mut reply) => {
            let rows = reply.points();
            reply.truncate(limits::SHOWN_ROWS);
            // The answer to an assignment is one line, which the page breaks itself.
            (session.render(reply, Format::Text, name.is_none().then_some(WIDTH)), rows)
        }
        Err(error) => (Rendered { error: Some(error), ..Rendered::default() }, 0),
    };
    if rows > limits::SHOWN_ROWS {
        rendered.messages += &format!("The first {} of {rows} rows are shown.", limits::SHOWN_ROWS);
    }
    // Beside its line, an answer need not repeat the name.
    let repeated = name.map_or(String::new(), |name| format!("{} = ", &line[name.span.clone()]));
    let text = rendered.text.strip_prefix(&repeated).unwrap_or(&rendered.text);

    let offsets = Utf16::new(line);
    let tokens = tokens.iter().map(|token| {
        let mut range = offsets.range(&token.span);
        range["kind"] = format!("{:?}", token.kind).to_lowercase().into();
        range
    });
    json!({
        "tokens": Value::from_iter(tokens),
        "text": text.trim_end(),
        "messages": rendered.messages.trim_end(),
        "failure": rendered.error.filter(|error| !error.is_silent()).map(|e| failure(&e, line)),
        "isTable": rows > 0,
    })
}

pub(crate) fn failure(error: &Error, line: &str) -> Value {
    json!({
        "message": error.to_string(),
        "span": error.span.as_ref().map(|span| Utf16::new(line).range(span)),
        "candidates": Value::from_iter(error.candidates().iter().map(|(_, summary)| &**summary)),
    })
}

/// The completions at the end of a script, and the length of the text that they replace.
pub(crate) fn completions(script: &str) -> Result {
    let (before, line) = split_last(script);
    let completions = session_after(before)?.complete(line);
    let length = line[completions.start..].encode_utf16().count();
    Ok(json!({ "length": length, "words": completions.words }))
}

/// The answer to a script's last line, as CSV.
pub(crate) fn table(script: &str) -> Result<String> {
    let (before, line) = split_last(script);
    let mut session = session_after(before)?;
    let reply = session.run(line)?;
    if reply.points() > limits::SAVED_ROWS {
        let limit = limits::SAVED_ROWS;
        let advice = "the command `fluid` writes longer tables";
        return Err(format!("the table is past the page's limit of {limit} rows: {advice}").into());
    }
    Ok(session.render(reply, Format::Csv, None).text)
}

/// JavaScript counts a text in UTF-16 units. This holds the byte at which each of them starts.
struct Utf16(Vec<usize>);

impl Utf16 {
    fn new(line: &str) -> Self {
        let units = |(byte, c): (usize, char)| std::iter::repeat_n(byte, c.len_utf16());
        Self(line.char_indices().flat_map(units).collect())
    }

    fn range(&self, span: &Span) -> Value {
        let offset = |byte| self.0.partition_point(|&start| start < byte);
        json!({ "from": offset(span.start), "to": offset(span.end) })
    }
}
