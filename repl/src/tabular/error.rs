//! Why a file as a whole cannot be answered. Where an option would help, the message spells it out.

use std::io;

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// A fault of the whole file, or of the options for it. A bad row is none: it gets its reason in
/// the output. Lists of headings and sheets are already quoted.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error("{0}")]
    Read(io::Error),
    #[error("{0}")]
    Write(io::Error),
    #[error("{0}")]
    BadOption(String),

    // The file.
    #[error("it is empty")]
    Empty,
    #[error("it is a workbook or an archive that cannot be read here: save the sheet as CSV")]
    NotText,
    #[error("{0}")]
    Workbook(String),
    #[error("no sheet is named `{name}`: there are {sheets}")]
    NoSuchSheet { name: String, sheets: String },
    #[error("several sheets could be meant ({sheets}): choose one, as in --sheet {example}")]
    SeveralSheets { sheets: String, example: String },
    #[error("the row on line {line} has more than the limit of {limit} cells")]
    TooManyCells { line: u64, limit: usize },
    #[error(
        "the row on line {line} is longer than the limit of {limit} bytes{}",
        if *.is_quoted { ": is a quotation mark left open?" } else { "" }
    )]
    LongRow { line: u64, limit: usize, is_quoted: bool },
    #[error("the row on line {line} opens a quotation mark that is never closed")]
    OpenQuote { line: u64 },

    // Its header.
    #[error("it has no header: put a row such as `p [bar],T [°C]` above the numbers")]
    NoHeader,
    #[error(
        "it has one tag a row, under `{tags}`, with its value under `{values}`: export it with a \
         column for each tag, or pivot it in a spreadsheet"
    )]
    OneTagARow { tags: String, values: String },
    #[error(
        "row {row} is a second header, with other units or columns ({cells}): split the file there"
    )]
    SecondHeader { row: usize, cells: String },
    #[error(
        "a blank in its rows may part two columns, or the thousands of one number: \
         say which with --delimiter blanks, or --delimiter comma"
    )]
    OneColumnOrMore,
    #[error(
        "the header does not match the rows: it has {headings} cells and they have one. \
         Part both with the same delimiter"
    )]
    UndividedRows { headings: usize },
    #[error(
        "the header does not match the rows: it has {} and they have {cells}. \
         Give each column a heading", counted(*.headings, "cell")
    )]
    WideRows { headings: usize, cells: usize },
    #[error(
        "the header does not match the rows: it has {} and they have {cells}. Give each column a \
         heading, and put a number with a decimal comma in quotation marks", counted(*.headings, "cell")
    )]
    CommasInRows { headings: usize, cells: usize },
    #[error(
        "the header does not match the rows: blanks part it into {} and them into {cells}. \
         Put a heading or a cell of several words in quotation marks", counted(*.headings, "cell")
    )]
    BlanksInCells { headings: usize, cells: usize },

    // Its columns.
    #[error("no column is headed `{name}`: there are {headings}")]
    NoSuchColumn { name: String, headings: String },
    #[error("several columns are headed `{name}`: choose one with {options}")]
    EqualHeadings { name: String, options: String },
    #[error("{cause}: {advice}")]
    MissingInput { cause: String, advice: String },
    #[error("several {what} could be {role} ({headings}): choose one, as in {options}")]
    SeveralInputs { what: &'static str, role: String, headings: String, options: String },
    #[error("it has several streams: choose one with {options}")]
    SeveralStreams { options: String },
    #[error(
        "it is a saturation table: {headings} lie on the saturation line, where rounding would \
         decide the phase. After the file's name, put `sat` for both phases, x=0 for the liquid or \
         x=1 for the vapor{other_pair}. --pair p,T takes the rows as they are"
    )]
    SaturationTable { headings: String, other_pair: String },
    #[error("{model} gives no {what} from {inputs}")]
    UnsupportedInputs { model: String, what: &'static str, inputs: String },
    #[error("column `{heading}`: {why}; give its unit {options}")]
    Unit { heading: String, why: String, options: String },
    #[error("--input-unit names {name}, which is not read from a column")]
    UnreadUnit { name: String },
    #[error("{doubt}: say which")]
    Decimal { doubt: String },
    #[error(
        "it has no column of dates or times such as `2024-03-01 06:00`, `01-Mar-24 06:00:00` or `06:00`"
    )]
    NoTime,
    #[error(
        "`{heading}` has only dates, and no column has times such as `06:00`: the period must be whole days"
    )]
    NoTimeOfDay { heading: String },
    #[error("`{date}` does not show the order of its day, month and year: give {options}")]
    DateOrder { date: String, options: String },

    // The output.
    #[error("interrupted")]
    Stopped,
    /// One that is no fault of the file.
    #[error(transparent)]
    Shell(#[from] crate::error::Error),
}

/// A text from the file, made short and harmless enough to quote in a message.
pub(crate) fn brief(text: &str) -> String {
    const MOST: usize = 60;
    let visible = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    visible.take(MOST).chain(text.chars().nth(MOST).map(|_| '…')).collect()
}

/// The first few of some texts from the file, each quoted.
pub(crate) fn listed(texts: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    const MOST: usize = 12;
    let quoted = texts.into_iter().map(|text| format!("`{}`", brief(text.as_ref())));
    let mut quoted: Vec<_> = quoted.take(MOST + 1).collect();
    if let Some(surplus) = quoted.get_mut(MOST) {
        *surplus = "…".to_owned();
    }
    quoted.join(", ")
}

/// "1 row", "2 rows".
pub(super) fn counted(count: usize, thing: &str) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}

/// A text from the file as one word to type, which no shell would run or expand.
pub(super) fn shell_word(text: &str) -> String {
    if text.chars().all(|c| c.is_alphanumeric() || "=_-./,%".contains(c)) {
        text.to_owned()
    } else if text.contains(['"', '$', '`', '\\', '!']) {
        format!("'{}'", text.replace('\'', r"'\''"))
    } else {
        format!("\"{text}\"")
    }
}
