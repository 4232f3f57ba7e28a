//! Bounds on input, far above real use, so that a mistake is refused quickly.

/// Bytes in one line.
pub(crate) const LINE: usize = 65_536;
/// Brackets within brackets.
pub(crate) const NESTING: usize = 64;
/// Rows of one table.
pub(crate) const ROWS: usize = 10_000_000;
/// Properties wanted in one query.
pub(crate) const COLUMNS: usize = 256;
/// Points in the tables of one deck.
pub(crate) const DECK_POINTS: usize = 1_000_000;
/// Named states and numbers.
pub(crate) const NAMES: usize = 100_000;
/// Unknowns of one search.
pub(crate) const UNKNOWNS: usize = 32;
/// Points that one search tries, with those of the searches within it.
pub(crate) const TRIALS: usize = 1_000_000;
/// Searches within searches.
pub(crate) const NESTED_SEARCHES: usize = 8;
/// Error bars that one line depends on.
pub(crate) const ERROR_BARS: usize = 1000;
/// Requirements of a session.
pub(crate) const REQUIREMENTS: usize = 1000;
/// Readings of one line's degrees that are tried.
pub(crate) const READINGS: usize = 4096;
/// Scripts that run scripts.
pub(crate) const SCRIPTS: usize = 16;
/// Named states on one diagram.
pub(crate) const PLOTTED: usize = 200;
/// Lines of a script that is swept, or is run with operands.
pub(crate) const SCRIPT_LINES: usize = 100_000;
/// Points of an exported table. Its error is measured at 16 times as many.
pub(crate) const EXPORT_POINTS: usize = 1_000_000;
/// Points on the chart of a sweep.
pub(crate) const CHART_POINTS: usize = 100_000;
