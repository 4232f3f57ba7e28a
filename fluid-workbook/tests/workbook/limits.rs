//! A workbook that would take too much is refused, with the limit.

use crate::support::{SHEET, assert_refused, ods, sheet, shown, with, xlsx};

/// One MiB.
const MIB: usize = 1 << 20;

/// Makes an archive's last part state another size, in its header and in the directory.
fn claiming(mut file: Vec<u8>, size: u32) -> Vec<u8> {
    for (signature, offset) in [(b"PK\x03\x04", 22), (b"PK\x01\x02", 24)] {
        let at = file.windows(4).rposition(|bytes| bytes == signature).unwrap() + offset;
        file[at..at + 4].copy_from_slice(&size.to_le_bytes());
    }
    file
}

#[test]
fn parts_are_limited() {
    for name in ["log.xlsx", "log.xlsb", "log.ods"] {
        assert_refused(claiming(with(name, &[("extra", b"abc")]), 257 << 20), "limit of 256 MiB");
        assert_refused(claiming(with(name, &[("extra", b"abc")]), 1), "not a readable workbook");
    }
    let names: Vec<_> = (0..70).map(|index| format!("{index:60000}")).collect();
    let parts: Vec<_> = names.iter().map(|name| (&**name, &[][..])).collect();
    assert_refused(with("log.xlsx", &parts), "limit of 4 MiB");
}

#[test]
fn styles_are_limited_under_any_name() {
    let links = b"<R><Relationship Id='rId1' Type='worksheet'/><Relationship Type='styles' Target='odd'/></R>";
    let parts = [("xl/_rels/workbook.xml.rels", &links[..]), ("xl/odd", &vec![b' '; 9 * MIB])];
    assert_refused(with("log.xlsx", &parts), "limit of 8 MiB");
}

#[test]
fn one_piece_is_limited() {
    let long = "1".repeat(2 * MIB);
    let runs = format!("<r><t>{}</t></r>", &long[..MIB / 2]).repeat(3);
    let pieces = format!("{}<!---->", &long[..MIB / 2]).repeat(3);
    for cell in [
        format!("<c><v>{long}</v></c>"),
        format!("<c x='{long}'/>"),
        format!("<c><is>{runs}</is></c>"),
        format!("<c><v>{pieces}</v></c>"),
    ] {
        assert_refused(xlsx(&cell), "limit of 1 MiB");
    }
    let blanks = "<table-row><table-cell><p><s c='4000000000'/></p></table-cell></table-row>";
    assert_refused(ods(blanks), "limit of 1 MiB");
    let record = ("xl/worksheets/sheet1.bin", &b"\x06\xff\xff\xff\x7f"[..]);
    assert_refused(with("log.xlsb", &[record]), "limit of 1 MiB");
    assert_refused(xlsx(&"<a>".repeat(100)), "limit of 64 levels");
}

#[test]
fn sheets_are_limited() {
    let tables: String =
        (0..10_000).map(|index| format!("</table><table name='{index}'>")).collect();
    assert_refused(ods(&tables), "limit of 10,000 sheets");
    let workbook = b"<workbook><sheet name='a' id='rId1'/><sheet name='b' id='rId1'/></workbook>";
    assert_refused(with("log.xlsx", &[("xl/workbook.xml", workbook)]), "listed twice");
}

#[test]
fn sharing_and_repeats_are_limited() {
    let texts = format!("<sst><si><t>{}</t></si></sst>", "a".repeat(MIB / 2));
    let rows = sheet(&"<row><c t='s'><v>0</v></c></row>".repeat(2049));
    let parts = [("xl/sharedStrings.xml", texts.as_bytes()), (SHEET, &rows)];
    assert_refused(with("log.xlsx", &parts), "limit of 1 GiB");
    let rows = "<table-row number-rows-repeated='1048576'><table-cell value='1' number-columns-repeated='16384'/></table-row>";
    assert_refused(ods(rows), "limit of 20 million cells");
}

#[test]
fn a_stray_cell_costs_nothing() {
    assert_eq!(shown(xlsx("<c r='XFD1048576'><v>1</v></c>")), ["1048575 16383 Number 1"]);
}
