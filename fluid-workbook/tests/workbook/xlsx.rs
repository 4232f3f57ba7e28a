//! What is particular to `.xlsx`, and the number formats of all Excel's workbooks.

use std::io::Cursor;

use calamine::{Data, Reader as _};
use rust_xlsxwriter::{Format, Workbook};

use crate::support::{SHEET, assert_refused, sheet, shown, with, xlsx};

/// A workbook whose first column has these numbers in these formats.
fn formatted(cells: &[(f64, &str)]) -> Vec<u8> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    for (&(number, code), row) in cells.iter().zip(0..) {
        sheet
            .write_number_with_format(row, 0, number, &Format::new().set_num_format(code))
            .unwrap();
    }
    book.save_to_buffer().unwrap()
}

#[test]
fn a_format_gives_its_meaning() {
    for (code, expected) in [
        ("0.00E+00", "Number 1.5"),
        (r"0\%", "Number 1.5 (%)"),
        ("0_%", "Number 1.5"),
        (r#"0.0%" wet""#, "Number 150%"),
        (r#"General" bar (a)""#, "Number 1.5 (bar (a))"),
        ("0.0 kPa", "Number 1.5 (kPa)"),
        (r#"[Red]0.0"°C";\-0.0"°C";"none";@"#, "Number 1.5 (°C)"),
        (r#"0" h; m""#, "Number 1.5 (h; m)"),
        (r"#,##0.00\ [$€-407]", "Number 1.5 (€)"),
        (r#"_(* #,##0_);_(* (#,##0);_(* "-"_);_(@_)"#, "Number 1.5"),
        (r"\+0.0", "Number 1.5"),
        ("# ?/?", "Number 1.5"),
        (r#"[>=1000]0" steam";0" water""#, "Number 1.5"),
        (r#"[Red][>=1000]0" barg";0.0" barg""#, "Number 1.5 (barg)"),
        ("[$-409]d-mmm;@", "Date 1900-01-01 12:00:00"),
        ("[mm]:ss", "Date 36:00:00"),
    ] {
        assert_eq!(shown(formatted(&[(1.5, code)])), [format!("0 0 {expected}")], "{code}");
    }
    assert_eq!(
        shown(formatted(&[(-1.0, "hh:mm"), (3e6, "yyyy")])),
        ["0 0 Number -1", "1 0 Number 3000000"]
    );
}

#[test]
fn dates_are_those_of_calamine() {
    let ends =
        [59.0, 60.0, 61.0, 366.0, 367.0, 36_585.0, 45_413.999_999_999, 73_110.0, 2_958_465.5];
    let spread = (1..2000).map(|step| f64::from(step).powf(1.95));
    let cells: Vec<_> = spread.chain(ends).map(|days| (days, "yyyy-mm-dd hh:mm")).collect();
    let file = formatted(&cells);
    let range = calamine::Xlsx::new(Cursor::new(&file)).unwrap().worksheet_range("Sheet1").unwrap();
    let expected = range.cells().map(|(row, _, data)| {
        let Data::DateTime(date) = data else { panic!("{data:?}") };
        let (year, month, day, hours, minutes, seconds, millis) = date.to_ymd_hms_milli();
        format!("{row} 0 Date {year}-{month:02}-{day:02} {hours:02}:{minutes:02}:{seconds:02}.{millis:03}").replace(".000", "")
    });
    assert_eq!(shown(file), expected.collect::<Vec<_>>());
}

#[test]
fn the_zeros_that_stand_in_for_formulas_are_unsaved() {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    sheet.write_formula(0, 0, "=1+2").unwrap();
    sheet.write_array_formula(0, 1, 1, 1, "={1;2}").unwrap();
    sheet.write_formula(0, 2, "=2+2").unwrap().set_formula_result(0, 2, "4");
    sheet.write_number(1, 2, 0).unwrap().write_number(2, 1, 0).unwrap();
    let expected = [
        "0 0 Unsaved",
        "0 1 Unsaved",
        "0 2 Number 4",
        "1 1 Unsaved",
        "1 2 Number 0",
        "2 1 Number 0",
    ];
    assert_eq!(shown(book.save_to_buffer().unwrap()), expected);
}

#[test]
fn a_saved_zero_or_empty_text_is_a_value() {
    let workbook = b"<workbook><sheet name='a' r:id='rId1'/></workbook>";
    let cells =
        sheet("<row><c><f>1-1</f><v>0</v></c><c t='str'><f>\"\"</f><v/></c><c><f/></c></row>");
    let file = with("log.xlsx", &[("xl/workbook.xml", workbook), (SHEET, &cells)]);
    assert_eq!(shown(file), ["0 0 Number 0", "0 2 Unsaved"]);
}

#[test]
fn texts_are_joined_and_unescaped() {
    let runs = "<r><t xml:space='preserve'>a_b </t></r><r><t> &#176;&lt;<![CDATA[&]]> </t></r><rPh><t>x</t></rPh>";
    let escapes = "<c t='str'><v>_xD83D__xDE00__x005F_x0041_</v></c><c t='str'><v> </v></c>";
    let cells = format!(
        "<x:c t='inlineStr'><is>{runs}</is></x:c>{escapes}</row><row><c t='e'><v>#N/A</v></c>"
    );
    assert_eq!(shown(xlsx(&cells)), ["0 0 Text a_b °<&", "0 1 Text 😀_x0041_", "1 0 Text #N/A"]);
}

#[test]
fn damage_is_never_read_as_a_value() {
    assert_refused(xlsx("<c t='s'><v>99</v></c>"), "text is missing");
    assert_refused(xlsx("<c t='s'><v>x</v></c>"), "stands for a number");
    assert_refused(xlsx("<c r='7'><v>1</v></c>"), "cell's name");
    assert_refused(with("log.xlsx", &[(SHEET, b"<worksheet><sheetData><row/>")]), "cut short");
    let mut file = xlsx("<c><v>12345</v></c>");
    let digit = file.windows(5).position(|bytes| bytes == b"12345").unwrap();
    file[digit] = b'9';
    assert_refused(file, "checksum");
}
