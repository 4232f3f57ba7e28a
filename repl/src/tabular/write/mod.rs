//! Records as CSV, JSON, text, a workbook or a chart.

#[cfg(feature = "cli")]
mod chart;
mod csv;
mod headings;
mod json;
mod kept;
mod layout;
#[cfg(feature = "cli")]
mod text;
#[cfg(feature = "cli")]
mod workbook;

use std::io::Write;

pub(super) use layout::Layout;
pub(crate) use layout::{Added, Role};

use super::columns::Clock;
use super::error::{Error, Result};
use super::options::{Format, Options};
use super::record::Piece;
use crate::render::Output;

impl Layout {
    /// The bytes of a piece, in the formats in which one piece does not depend on another. Any
    /// thread may make them.
    pub(super) fn encode(&self, piece: &mut Piece) -> Option<Vec<u8>> {
        match self.format {
            Format::Csv | Format::CsvAsRead => Some(csv::rows(self, piece)),
            Format::Json => Some(json::rows(self, piece)),
            Format::Text(_) | Format::Workbook | Format::Chart => None,
        }
    }
}

/// A format in which a row depends on the others.
trait Gatherer {
    fn put(&mut self, layout: &Layout, piece: Piece, out: &mut Output) -> Result<()>;

    /// `failure` says which rows were bad.
    fn finish(self: Box<Self>, failure: Option<&str>, out: &mut Output) -> Result<()>;
}

/// Takes the pieces in their order.
pub(super) struct Writer<'a> {
    layout: &'a Layout,
    gatherer: Option<Box<dyn Gatherer>>,
}

impl<'a> Writer<'a> {
    #[cfg_attr(not(feature = "cli"), expect(unused_variables, reason = "only a chart needs them"))]
    pub(super) fn new(
        layout: &'a Layout,
        options: &Options,
        clock: Option<&Clock>,
        out: &mut Output,
    ) -> Result<Self> {
        let gatherer: Option<Box<dyn Gatherer>> = match layout.format {
            #[cfg(feature = "cli")]
            Format::Text(digits) => Some(Box::new(text::Text::new(layout, digits))),
            #[cfg(feature = "cli")]
            Format::Workbook => Some(Box::new(workbook::new(layout)?)),
            #[cfg(feature = "cli")]
            Format::Chart => Some(Box::new(chart::Points::new(layout, options, clock)?)),
            _ => None,
        };
        let writer = Self { layout, gatherer };
        if matches!(layout.format, Format::Csv | Format::CsvAsRead) {
            writer.bytes(&csv::header(layout), out)?;
        }
        Ok(writer)
    }

    /// Writes what [`Layout::encode`] has made.
    pub(super) fn bytes(&self, bytes: &[u8], out: &mut Output) -> Result<()> {
        out.write_all(bytes).map_err(Error::Write)
    }

    pub(super) fn put(&mut self, mut piece: Piece, out: &mut Output) -> Result<()> {
        match &mut self.gatherer {
            Some(gatherer) => gatherer.put(self.layout, piece, out),
            None => self.bytes(&self.layout.encode(&mut piece).unwrap_or_default(), out),
        }
    }

    pub(super) fn finish(self, failure: Option<&str>, out: &mut Output) -> Result<()> {
        self.gatherer.map_or(Ok(()), |gatherer| gatherer.finish(failure, out))?;
        out.flush().map_err(Error::Write)
    }
}
