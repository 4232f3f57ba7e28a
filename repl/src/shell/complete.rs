//! What may follow a half-typed line.
//!
//! A command's table says what its operands are. In a statement, the parser says what can come next.

use fluid_core::Info;
use fluid_units::is_space;

use super::args::Args;
use super::command::State;
use super::commands::statements::is_statement;
use super::commands::topics;
use super::line::Line;
use super::options::Expect;
use super::words::{Vocabulary, whole};
use crate::syntax::{Next, is_name_char, parse_query, parse_wanted};
use crate::worksheet::Session;

/// The text to complete starts at most so many marks before the cursor. `kJ/(kg·K` has three.
const MOST_MARKS: usize = 8;

/// Words to put in place of the end of a line.
#[derive(Clone, Debug, Default)]
pub struct Completions {
    /// The byte from which they replace the line.
    pub start: usize,
    /// One that is whole ends with a space.
    pub words: Vec<String>,
    /// Whether the name of a file goes there, which is left to the caller.
    pub is_file: bool,
}

/// The completions of a line that ends at the cursor.
pub(crate) fn complete(line: &str, session: &Session, state: &State) -> Completions {
    let (before, word) = line.split_at(line.trim_end_matches(|c| !is_space(c)).len());
    let mut completions = Completions { start: before.len(), ..Completions::default() };
    if line.contains('#') {
        return completions;
    }
    let args = state.args(&Line::typed(before), session);
    let vocabulary = Vocabulary { session, state, info: None };
    let of_language = |next: &dyn Fn(&str) -> Vec<Next>, info| {
        by_parser(args.text(), word, next, Vocabulary { info, ..vocabulary })
    };
    let (tail, model) = (tail_start(&args), model_of(&args, session));
    let words = match expectation(before, &args) {
        _ if word.starts_with("--") => whole(args.known_options().map(|f| format!("--{}", f.long))),
        None => of_language(&|text| session.parse(text).next, None),
        Some(Expect::Wanted) => of_language(&|text| parse_wanted(text, tail).next, model),
        Some(Expect::Query) => {
            of_language(&|text| parse_query(text, tail, &|word| session.has(word)).next, model)
        }
        Some(Expect::Nothing) => Vec::new(),
        Some(Expect::File) => return Completions { is_file: true, ..completions },
        Some(Expect::Fluid) => vocabulary.words(&Next::Fluid, word),
        Some(Expect::System) => vocabulary.words(&Next::System, word),
        Some(Expect::Words(words)) => whole(words),
        Some(Expect::State) => whole(session.sheet.states().map(|(name, ..)| name)),
        Some(Expect::Topic) => {
            let language = [Next::Command, Next::Fluid, Next::Wanted(None)];
            let words = language.iter().flat_map(|next| vocabulary.words(next, word));
            words.chain(whole(topics::names())).collect()
        }
    };
    completions.words = fitting(words, word);
    completions
}

/// Those of the words that start with what was typed, each once.
pub(crate) fn fitting(mut words: Vec<String>, typed: &str) -> Vec<String> {
    // Case tells `T` from `t` and `mW` from `MW`, so it is ignored only if nothing else fits.
    match words.iter().any(|word| word.starts_with(typed)) {
        true => words.retain(|word| word.starts_with(typed)),
        false => words.retain(|word| word.to_lowercase().starts_with(&typed.to_lowercase())),
    }
    words.into_iter().collect::<indexmap::IndexSet<_>>().into_iter().collect()
}

/// What a command or an option takes next. `None` in a statement.
fn expectation(before: &str, args: &Args) -> Option<Expect> {
    let last = before.split_whitespace().next_back().filter(|word| word.starts_with('-'));
    let of_option = last.and_then(|word| args.option_named(word)?.value).map(|(_, expect)| expect);
    of_option.or_else(|| {
        let operands = args.command().filter(|_| !is_statement(args))?.operands;
        Some(*operands.get(args.count()).or(operands.last()).unwrap_or(&Expect::Nothing))
    })
}

/// Where the operands start that the last expectation of a command serves.
fn tail_start(args: &Args) -> usize {
    let fixed = args.command().map_or(0, |command| command.operands.len().saturating_sub(1));
    args.operands().nth(fixed).map_or(args.text().len(), |word| word.span.start)
}

/// The model that a command's first operand names.
fn model_of(args: &Args, session: &Session) -> Option<&'static Info> {
    Some(session.settings.fluid(&args.operands().next()?.text).ok()?.info())
}

/// Cuts the last `word` at each place where a token could start, and asks what can stand there.
fn by_parser(
    before: &str,
    word: &str,
    next: &dyn Fn(&str) -> Vec<Next>,
    vocabulary: Vocabulary<'_>,
) -> Vec<String> {
    let ends_token = |&(at, c): &(usize, char)| {
        let is_last_digit =
            c.is_ascii_digit() && !word[at + 1..].starts_with(|c: char| c.is_ascii_digit());
        !is_name_char(c) || is_last_digit
    };
    let cuts = word.char_indices().rev().filter(ends_token).map(|(at, c)| at + c.len_utf8());
    let completed = |cut| {
        let (head, stem) = word.split_at(cut);
        let next = next(&format!("{before}{head}"));
        let words: Vec<_> = next.iter().flat_map(|next| vocabulary.words(next, stem)).collect();
        words.into_iter().map(move |ending| format!("{head}{ending}"))
    };
    cuts.take(MOST_MARKS).chain([0]).flat_map(completed).collect()
}
