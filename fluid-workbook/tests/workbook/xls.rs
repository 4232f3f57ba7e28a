//! What is particular to `.xls`, from records that are put together after MS-XLS.

use crate::support::{assert_refused, old_office, shown};

/// A record's type and fields.
type Record<'a> = (u16, &'a [u8]);

/// A workbook of one sheet: of Excel 5 for version 5, and of Excel 97 for version 6.
fn xls(version: u8, tables: &[Record<'_>], cells: &[Record<'_>]) -> Vec<u8> {
    let start = [0, version];
    let framed = |records: &[Record<'_>]| {
        let all = [&[(0x809, &start[..])], records, &[(0x0A, &[])]].concat();
        let bytes = |(kind, fields): Record<'_>| {
            [&kind.to_le_bytes(), &(fields.len() as u16).to_le_bytes(), fields].concat()
        };
        all.into_iter().flat_map(bytes).collect::<Vec<_>>()
    };
    let head = |place: usize| {
        let name: &[u8] = if version == 5 { b"\0\0\x01a" } else { b"\0\0\x01\0a" };
        framed(&[tables, &[(0x85, &[&(place as u32).to_le_bytes(), name].concat())]].concat())
    };
    old_office(
        if version == 5 { "Book" } else { "Workbook" },
        &[head(head(0).len()), framed(cells)].concat(),
    )
}

#[test]
fn texts_run_on_from_record_to_record() {
    // The first text turns wide, has a pair parted, and ends with a font that is parted too.
    let tables: [Record<'_>; 4] = [
        (0xFC, b"\xff\xff\xff\xff\xff\xff\xff\xff\x05\0\x08\x01\0\xb0C"),
        (0x3C, b"\x01\x94\x03\x3d\xd8"),
        (0x3C, b"\x01\x00\xde\0\0"),
        (0x3C, b"\0\0\x01\0\0p"),
    ];
    let cells: [Record<'_>; 2] =
        [(0xFD, b"\0\0\0\0\0\0\0\0\0\0"), (0xFD, b"\0\0\x01\0\0\0\x01\0\0\0")];
    assert_eq!(shown(xls(6, &tables, &cells)), ["0 0 Text °CΔ😀", "0 1 Text p"]);
}

#[test]
fn excel_5_has_a_code_page() {
    let tables: [Record<'_>; 3] =
        [(0x42, &1251_u16.to_le_bytes()), (0x41E, b"\xa4\0\x040.0%"), (0xE0, b"\0\0\xa4\0")];
    let cells: [Record<'_>; 2] =
        [(0x204, b"\0\0\0\0\0\0\x03\0\xe1\xe0\xf0"), (0x27E, b"\0\0\x01\0\0\0\xcb\0\0\0")];
    assert_eq!(shown(xls(5, &tables, &cells)), ["0 0 Text бар", "0 1 Number 50%"]);
}

#[test]
fn cells_come_in_order_and_without_those_of_charts() {
    let cells: [Record<'_>; 6] = [
        (0x27E, b"\xff\xff\xff\0\0\0\xfe\xff\xff\xff"),
        (0xBD, b"\0\0\x01\0\0\0\x0a\0\0\0\0\0\0\0\xf8\x3f\x02\0"),
        (0x809, b"\0\x06"),
        (0x27E, b"\x01\0\0\0\0\0\x06\0\0\0"),
        (0x0A, b""),
        (0x205, b"\0\0\0\0\0\0\x2a\x01"),
    ];
    let expected = ["0 0 Text #N/A", "0 1 Number 2", "0 2 Number 1.5", "65535 255 Number -1"];
    assert_eq!(shown(xls(6, &[], &cells)), expected);
}

#[test]
fn a_row_is_limited() {
    assert_refused(xls(6, &[], &[(0x27E, &[0; 10][..]); 257]), "limit of 256 cells");
}
