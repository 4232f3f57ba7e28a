//! The columns that tell a row's time.

use super::named::{find, handle};
use crate::order::Sort;
use crate::tabular::error::{Error, Result, brief, listed, shell_word};
use crate::tabular::options::{Format, Options};
use crate::tabular::sheet::time::{DAY, Order, Timestamp};
use crate::tabular::sheet::{Row, Spreadsheet};

/// So many first cells show whether a column has times.
const PROBED_CELLS: usize = 20;

/// One column of timestamps, or one of dates and one of times.
#[derive(Clone)]
pub(in crate::tabular) struct Clock {
    parts: Vec<Part>,
    order: Option<Order>,
    /// Whether most of the first rows are later than the one before.
    pub(in crate::tabular) is_rising: bool,
}

#[derive(Clone)]
struct Part {
    column: usize,
    heading: String,
    has_dates: bool,
    has_times: bool,
}

impl Clock {
    /// Means need the time. A chart has it across unless `--x` says otherwise, and can do without.
    pub(in crate::tabular) fn if_needed(
        sheet: &Spreadsheet<'_>,
        options: &Options,
        warnings: &mut Vec<String>,
    ) -> Result<Option<Self>> {
        if options.every.is_none() && (options.format != Format::Chart || options.across.is_some())
        {
            return Ok(None);
        }
        match Self::find(sheet, options) {
            Err(error) if options.every.is_none() && options.time.is_none() => {
                let doubt = Some(error).filter(|error| !matches!(error, Error::NoTime));
                warnings.extend(
                    doubt.map(|doubt| format!("the row's number goes across, since {doubt}")),
                );
                Ok(None)
            }
            found => found.map(Some),
        }
    }

    fn find(sheet: &Spreadsheet<'_>, options: &Options) -> Result<Self> {
        let option = |column| format!("--time {}", shell_word(&handle(sheet, column)));
        let all: Vec<_> = (0..sheet.headings().len()).filter_map(|i| Part::of(sheet, i)).collect();
        let named = options.time.as_ref().map(|name| find(sheet, name, &option)).transpose()?;
        let first = match named {
            Some(column) => all.iter().find(|part| part.column == column),
            None => all.iter().find(|part| part.has_dates).or(all.first()),
        };
        let first = first.ok_or(Error::NoTime)?;
        let completes = |other: &&Part| {
            other.has_dates != first.has_dates && other.has_times != first.has_times
        };
        let partner =
            all.iter().filter(completes).min_by_key(|other| other.column.abs_diff(first.column));

        // A historian may repeat the time beside each tag.
        let is_rival = |other: &&Part| {
            (other.has_dates, other.has_times) >= (first.has_dates, first.has_times)
                && sheet.first_rows().any(|row| row.text(other.column) != row.text(first.column))
        };
        if let (None, Some(rival)) = (named, all.iter().find(is_rival)) {
            let headings = listed([&first.heading, &rival.heading]);
            let options = format!("{}, or {}", option(first.column), option(rival.column));
            return Err(Error::SeveralInputs {
                what: "columns",
                role: "the time".into(),
                headings,
                options,
            });
        }

        let mut parts: Vec<_> = [first].into_iter().chain(partner).cloned().collect();
        parts.order_by_key(|part| !part.has_dates);
        let cells = sheet.sample(parts[0].column).map(|cell| cell.text);
        let order = options.dates.or_else(|| Order::infer(cells.clone()));
        let needs_order =
            |cell: &&str| Timestamp::read(cell, None).is_none() && Timestamp::guess(cell).is_some();
        match cells.clone().take(PROBED_CELLS).find(needs_order).filter(|_| order.is_none()) {
            Some(date) => {
                let fitting = Order::fitting(cells);
                let names = Order::NAMES.iter().filter(|(_, order)| fitting.contains(order));
                let options = Vec::from_iter(names.map(|(name, _)| format!("--dates {name}")));
                Err(Error::DateOrder { date: brief(date), options: options.join(", or ") })
            }
            None if options.every.is_some_and(|period| period < DAY)
                && !parts.iter().any(|part| part.has_times)
                && sheet.first_rows().nth(1).is_some() =>
            {
                Err(Error::NoTimeOfDay { heading: brief(&parts[0].heading) })
            }
            None => {
                let clock = Self { parts, order, is_rising: true };
                let times: Vec<_> =
                    sheet.first_rows().filter_map(|row| clock.read(row).ok()).collect();
                let steps = times.windows(2).map(|pair| pair[1].total_cmp(&pair[0]) as isize);
                Ok(Self { is_rising: steps.sum::<isize>() >= 0, ..clock })
            }
        }
    }

    pub(in crate::tabular) fn has_dates(&self) -> bool {
        self.parts[0].has_dates
    }

    /// What the output calls the time.
    pub(in crate::tabular) fn heading(&self) -> &str {
        if let [Part { heading, .. }] = &self.parts[..]
            && !heading.is_empty()
        {
            heading
        } else {
            "time"
        }
    }

    pub(super) fn described(&self) -> String {
        listed(self.parts.iter().map(|part| &part.heading)).replace("`, `", "` and `")
    }

    /// A row's time in seconds, or why it has none.
    pub(super) fn read(&self, row: Row<'_>) -> Result<f64, String> {
        let read = |part: &Part| {
            let text = row.text(part.column);
            let time = Timestamp::read(text, self.order)
                .filter(|own| own.days.is_some() == part.has_dates);
            time.map(Timestamp::instant)
                .ok_or_else(|| format!("`{}` is not a time", brief(text.trim())))
        };
        self.parts.iter().map(read).sum()
    }
}

impl Part {
    /// The column, if most of its first cells are dates or times.
    fn of(sheet: &Spreadsheet<'_>, column: usize) -> Option<Self> {
        let cells = sheet.sample(column).take(PROBED_CELLS);
        let times: Vec<_> = cells.clone().filter_map(|cell| Timestamp::guess(cell.text)).collect();
        let heading = sheet.headings()[column].text.to_lowercase();
        let lacks_hours = heading.contains("mm:ss") && !heading.contains("h:mm");
        (2 * times.len() > cells.count() && !lacks_hours).then(|| Self {
            column,
            heading: sheet.headings()[column].text.clone(),
            has_dates: times.iter().any(|time| time.days.is_some()),
            // A spreadsheet may show a date with its midnight.
            has_times: sheet
                .sample(column)
                .filter(|cell| cell.text.contains(':'))
                .filter_map(|cell| Timestamp::guess(cell.text))
                .any(|time| time.seconds.is_some_and(|own| own > 0.0 || time.days.is_none())),
        })
    }
}
