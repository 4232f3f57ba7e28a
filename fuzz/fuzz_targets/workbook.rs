//! Any workbook is read or refused, in bounded time and memory.
//!
//! The first byte picks a sample and one of its parts, and the other bytes replace that part, so
//! that they get past the checksums to the parsers. `FLUID_FORMAT=xls` keeps to one format. Run with
//! `-rss_limit_mb=500 -timeout=60`. A panic that the reader catches is a refusal, and no finding.

#![no_main]

use std::io::{Cursor, Write};
use std::sync::LazyLock;

use fluid_workbook::{Error, Reader};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

/// The name of a part that stands for the whole file.
const WHOLE: &str = "";
/// Each format, and its parts.
const FORMATS: [(&str, &[&str]); 4] = [
    (
        "xlsx",
        &[
            WHOLE,
            "_rels/.rels",
            "xl/_rels/workbook.xml.rels",
            "xl/workbook.xml",
            "xl/sharedStrings.xml",
            "xl/styles.xml",
            "xl/worksheets/sheet1.xml",
        ],
    ),
    (
        "xlsb",
        &[
            WHOLE,
            "_rels/.rels",
            "xl/_rels/workbook.bin.rels",
            "xl/workbook.bin",
            "xl/sharedStrings.bin",
            "xl/styles.bin",
            "xl/worksheets/sheet1.bin",
        ],
    ),
    ("xls", &[WHOLE, "Workbook"]),
    ("ods", &[WHOLE, "META-INF/manifest.xml", "content.xml"]),
];
/// A few bytes can repeat a cell millions of times, which is within the limits, and slow.
const MOST_CELLS: usize = 10_000;

/// The sample of each format that zips its parts.
fn sample(format: &str) -> &'static [u8] {
    match format {
        "xlsx" => include_bytes!("../../fluid-workbook/tests/files/kinds.xlsx"),
        "xlsb" => include_bytes!("../../fluid-workbook/tests/files/kinds.xlsb"),
        _ => include_bytes!("../../fluid-workbook/tests/files/kinds.ods"),
    }
}

/// A part that may be replaced.
struct Choice {
    format: &'static str,
    part: &'static str,
    /// The sample's other parts that the reader opens, unpacked.
    others: Vec<(String, Vec<u8>)>,
}

/// What the first byte picks from.
static CHOICES: LazyLock<Vec<Choice>> = LazyLock::new(|| {
    let only = std::env::var("FLUID_FORMAT").ok();
    let mut choices = Vec::new();
    for (format, parts) in FORMATS {
        if only.as_ref().is_some_and(|only| only != format) {
            continue;
        }
        let mut archive = ZipArchive::new(Cursor::new(sample(format))).unwrap();
        for &part in parts {
            let others = parts.iter().filter(|&&other| other != part).filter_map(|&other| {
                let mut bytes = Vec::new();
                std::io::copy(&mut archive.by_name(other).ok()?, &mut bytes).unwrap();
                Some((other.to_owned(), bytes))
            });
            choices.push(Choice { format, part, others: others.collect() });
        }
    }
    choices
});

/// The file in which these bytes are the chosen part.
fn wrapped(Choice { format, part, others }: &Choice, bytes: &[u8]) -> Vec<u8> {
    let empty = Cursor::new(Vec::new());
    if *part == WHOLE {
        bytes.to_vec()
    } else if *format == "xls" {
        let mut file = cfb::CompoundFile::create(empty).unwrap();
        file.create_stream(part).unwrap().write_all(bytes).unwrap();
        file.into_inner().into_inner()
    } else {
        let mut file = ZipWriter::new(empty);
        let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
        let others = others.iter().map(|(name, bytes)| (&**name, &**bytes));
        for (name, bytes) in others.chain([(*part, bytes)]) {
            file.start_file(name, stored).unwrap();
            file.write_all(bytes).unwrap();
        }
        file.finish().unwrap().into_inner()
    }
}

/// Reads each sheet, and gives the errors.
fn read(file: Vec<u8>) -> Vec<Error> {
    let mut reader = match Reader::open(Box::new(Cursor::new(file))) {
        Ok(reader) => reader,
        Err(error) => return vec![error],
    };
    let sheets = reader.sheets().into_iter();
    let errors = sheets.filter_map(|sheet| match reader.cells(&sheet.name) {
        Ok(cells) => cells.take(MOST_CELLS).find_map(Result::err),
        Err(error) => Some(error),
    });
    errors.collect()
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&first, bytes)) = input.split_first() else { return };
    for error in read(wrapped(&CHOICES[usize::from(first) % CHOICES.len()], bytes)) {
        // A file in memory cannot fail to be read.
        assert!(matches!(error, Error::Refused(_)), "{error:?}");
    }
});
