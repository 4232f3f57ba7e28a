//! Completion at the prompt, where it includes the names of files.

use std::fs;

use crate::order::Sort;
use crate::shell::{self, Completions, Line, State};
use crate::worksheet::Session;

/// The completions of a line that ends at the cursor.
pub(super) fn complete(line: &str, session: &Session, state: &State) -> Completions {
    let mut completions = shell::complete(line, session, state);
    if completions.is_file {
        completions.words = files(&line[completions.start..]);
    }
    completions
}

fn files(word: &str) -> Vec<String> {
    let (folder, partial) = word.split_at(word.rfind('/').map_or(0, |slash| slash + 1));
    let typed = Line::typed(if folder.is_empty() { "." } else { folder });
    let entries = typed.words.first().and_then(|word| fs::read_dir(word.path()).ok());
    let names = entries.into_iter().flatten().flatten().filter_map(|entry| {
        let name = entry.file_name().into_string().ok()?;
        let is_hidden = name.starts_with('.') && !partial.starts_with('.');
        let end = if entry.path().is_dir() { '/' } else { ' ' };
        (!is_hidden && !name.contains(char::is_control)).then(|| format!("{folder}{name}{end}"))
    });
    let mut names: Vec<_> = names.collect();
    names.order_by(Ord::cmp);
    shell::fitting(names, word)
}
