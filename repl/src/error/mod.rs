//! What went wrong, where in the line, and what exit status it earns.

mod eval;

use std::{fmt, io};

use fluid_core::State;
use fluid_units::Mismatch;

pub(crate) use crate::syntax::Span;
use crate::syntax::{SyntaxError, SyntaxErrorKind};
use crate::text::UnknownWord;
pub use eval::{DegreesError, ErrorBarError, QueryError, SolveError, ValueError};

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// The exit status. Of several, the highest counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// All went well.
    #[default]
    Answered = 0,
    /// A state was refused or a check failed.
    Refused = 1,
    /// A bad command, option or file.
    Usage = 2,
}

/// Why a line has no answer, and where in it the fault is.
#[derive(Clone, Debug)]
pub struct Error {
    /// What is wrong.
    pub kind: Box<ErrorKind>,
    /// The bytes of the line that are at fault.
    pub span: Option<Span>,
    /// What the message starts with, such as the name of the model.
    context: String,
    /// Whether a script or a pipe ends here, and does not go on with its next line.
    pub(crate) stops: bool,
}

/// What is wrong. Each message says it.
#[derive(Clone, Debug, thiserror::Error)]
#[expect(missing_docs, reason = "each variant has its message")]
pub enum ErrorKind {
    #[error(transparent)]
    Syntax(SyntaxErrorKind),
    #[error(transparent)]
    Unknown(#[from] UnknownWord),
    #[error(transparent)]
    Unit(#[from] Mismatch),
    #[error(transparent)]
    Value(#[from] ValueError),
    #[error(transparent)]
    Degrees(#[from] DegreesError),
    #[error(transparent)]
    ErrorBar(#[from] ErrorBarError),
    #[error(transparent)]
    Query(#[from] QueryError),
    #[error(transparent)]
    Solve(#[from] SolveError),
    /// The states among which the user must choose, each with a line that describes it.
    #[error("{} states fit: choose one with {means}", candidates.len())]
    Ambiguous { candidates: Vec<(State, String)>, means: &'static str },
    /// A model has no answer, or a command did not succeed.
    #[error("{0}")]
    Refused(String),
    /// A bad command, option or file.
    #[error("{0}")]
    Usage(String),
    /// The output has already said what is wrong.
    #[error("")]
    Silent(Status),
}

impl<K: Into<ErrorKind>> From<K> for Error {
    fn from(kind: K) -> Self {
        Self { kind: Box::new(kind.into()), span: None, context: String::new(), stops: false }
    }
}

impl From<SyntaxError> for Error {
    fn from(error: SyntaxError) -> Self {
        Self::from(ErrorKind::Syntax(*error.kind)).at(error.span)
    }
}

/// Its span is left out, since it counts from a text that need not be the line.
impl From<fluid_units::Error> for Error {
    fn from(error: fluid_units::Error) -> Self {
        ErrorKind::Syntax(SyntaxErrorKind::NumberOrUnit(error)).into()
    }
}

/// A failure to write the output. For a named file use [`Error::file`].
impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            // The reader has all it wants, as with `| head`.
            io::ErrorKind::BrokenPipe => Self::silent(Status::Answered),
            _ => Self::usage(format!("cannot write the output: {}", reason(&error))),
        }
        .stopping()
    }
}

impl Error {
    /// The exit status that it earns.
    pub fn status(&self) -> Status {
        match *self.kind {
            ErrorKind::Silent(status) => status,
            ErrorKind::Ambiguous { .. } | ErrorKind::Refused(_) | ErrorKind::Solve(_) => {
                Status::Refused
            }
            _ => Status::Usage,
        }
    }

    /// Whether other numbers in the same line might have an answer, so that a search may go on.
    pub(crate) fn is_of_values(&self) -> bool {
        use ValueError::{DivisionByZero, LogarithmOfNonPositive, RootOfNegative, TooLarge};
        match &*self.kind {
            ErrorKind::Solve(SolveError::TooManyTrials | SolveError::TooDeep) => false,
            ErrorKind::Value(
                DivisionByZero | LogarithmOfNonPositive | RootOfNegative | TooLarge,
            )
            | ErrorKind::Query(QueryError::Efficiency) => true,
            _ => self.status() == Status::Refused && !self.stops,
        }
    }

    /// The states among which the user must choose, each with a line that describes it.
    pub fn candidates(&self) -> &[(State, String)] {
        match &*self.kind {
            ErrorKind::Ambiguous { candidates, .. } => candidates,
            _ => &[],
        }
    }

    /// Whether it has no message, since the output has already said what is wrong.
    pub fn is_silent(&self) -> bool {
        matches!(*self.kind, ErrorKind::Silent(_))
    }

    /// A bad command, option or file: status 2.
    pub(crate) fn usage(message: impl Into<String>) -> Self {
        ErrorKind::Usage(message.into()).into()
    }

    /// A refused state or a failed check: status 1.
    pub(crate) fn refused(message: impl Into<String>) -> Self {
        ErrorKind::Refused(message.into()).into()
    }

    /// Only a status, from a command whose output has already said what is wrong.
    pub(crate) fn silent(status: Status) -> Self {
        ErrorKind::Silent(status).into()
    }

    /// "cannot read FILE: why", for a `verb` such as "read".
    #[cfg(feature = "cli")]
    pub(crate) fn file(verb: &str, path: &std::path::Path, error: &io::Error) -> Self {
        let is_input = verb == "read" && path == "-";
        let name = if is_input { "standard input".into() } else { path.to_string_lossy() };
        Self::usage(format!("cannot {verb} {name}: {}", reason(error)))
    }

    /// A word that is not a known `kind` of thing, with the one that was probably meant, or else
    /// with `advice`.
    pub(crate) fn unknown(kind: &str, word: &str, meant: Option<&str>, advice: &str) -> Self {
        UnknownWord::new(kind, word, meant, advice).into()
    }

    /// Points at a place in the line, unless the error already does.
    pub(crate) fn at(mut self, span: Span) -> Self {
        self.span.get_or_insert(span);
        self
    }

    /// Starts the message with what it comes from, such as a model.
    pub(crate) fn of(mut self, source: impl fmt::Display) -> Self {
        self.context = format!("{source}: {}", self.context);
        self
    }

    /// The error of an earlier line, in which its place means nothing now.
    pub(crate) fn of_line(mut self, title: &str) -> Self {
        self.span = None;
        self.of(title)
    }

    /// Makes it end a script or a pipe.
    pub(crate) fn stopping(mut self) -> Self {
        self.stops = true;
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.context, self.kind)
    }
}

impl std::error::Error for Error {}

/// Gives a result's error its place in the line.
pub(crate) trait At<T> {
    fn at(self, span: &Span) -> Result<T>;
}

impl<T, E: Into<Error>> At<T> for Result<T, E> {
    fn at(self, span: &Span) -> Result<T> {
        self.map_err(|error| error.into().at(span.clone()))
    }
}

/// The system's words for an error, without its number or the name of a temporary file.
pub(crate) fn reason(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or_default().to_owned()
}
