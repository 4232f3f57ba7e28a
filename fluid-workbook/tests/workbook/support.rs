//! Builds workbooks, and shows what is read from them.

use std::io::{self, Cursor, Write};

use fluid_workbook::{Cell, Error, Reader};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

/// The first sheet of an `.xlsx` sample.
pub(crate) const SHEET: &str = "xl/worksheets/sheet1.xml";

/// The bytes of a sample.
pub(crate) fn sample(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/files/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// Opens a workbook in memory.
pub(crate) fn open(file: Vec<u8>) -> Result<Reader, Error> {
    Reader::open(Box::new(Cursor::new(file)))
}

/// Each cell of the first sheet, as in `0 1 Number 3 (barg)`.
pub(crate) fn shown(file: Vec<u8>) -> Vec<String> {
    let mut reader = open(file).unwrap();
    let show = |Cell { row, column, text, kind, label }| {
        let label = label.map_or(String::new(), |label| format!(" ({label})"));
        format!("{row} {column} {kind:?} {text}{label}").trim_end().to_owned()
    };
    let name = reader.sheets().remove(0).name;
    reader.cells(&name).unwrap().map(|cell| show(cell.unwrap())).collect()
}

/// Checks that reading all the sheets ends in a refusal that has these words.
#[track_caller]
pub(crate) fn assert_refused(file: Vec<u8>, words: &str) {
    let outcome = open(file).and_then(|mut reader| {
        let sheets = reader.sheets();
        sheets
            .iter()
            .try_for_each(|sheet| reader.cells(&sheet.name)?.try_for_each(|cell| cell.map(drop)))
    });
    assert!(matches!(&outcome, Err(Error::Refused(why)) if why.contains(words)), "{outcome:?}");
}

/// A zipped sample with some parts replaced or added, which are stored unpacked.
pub(crate) fn with(name: &str, parts: &[(&str, &[u8])]) -> Vec<u8> {
    let mut old = ZipArchive::new(Cursor::new(sample(name))).unwrap();
    let mut new = ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..old.len() {
        let part = old.by_index_raw(index).unwrap();
        if parts.iter().all(|(name, _)| name.as_bytes() != part.name_raw()) {
            new.raw_copy_file(part).unwrap();
        }
    }
    for (name, bytes) in parts {
        new.start_file(
            *name,
            SimpleFileOptions::default().compression_method(CompressionMethod::Stored),
        )
        .unwrap();
        new.write_all(bytes).unwrap();
    }
    new.finish().unwrap().into_inner()
}

/// The text of a zipped part.
pub(crate) fn part(file: &[u8], name: &str) -> String {
    io::read_to_string(ZipArchive::new(Cursor::new(file)).unwrap().by_name(name).unwrap()).unwrap()
}

/// The XML of an `.xlsx` sheet that has these rows.
pub(crate) fn sheet(rows: &str) -> Vec<u8> {
    format!("<worksheet><sheetData>{rows}</sheetData></worksheet>").into_bytes()
}

/// An `.xlsx` workbook of one row.
pub(crate) fn xlsx(cells: &str) -> Vec<u8> {
    with("log.xlsx", &[(SHEET, &sheet(&format!("<row>{cells}</row>")))])
}

/// An `.ods` workbook of one sheet. The reader needs no prefixes.
pub(crate) fn ods(rows: &str) -> Vec<u8> {
    let content = format!("<body><spreadsheet><table name='a'>{rows}</table></spreadsheet></body>");
    with("log.ods", &[("content.xml", content.as_bytes())])
}

/// An old Office file of one part.
pub(crate) fn old_office(name: &str, bytes: &[u8]) -> Vec<u8> {
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream(name).unwrap().write_all(bytes).unwrap();
    file.into_inner().into_inner()
}
