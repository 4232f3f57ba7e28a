//! The same cells read the same in all four formats.

use fluid_workbook::{Reader, SIGNATURE_LENGTH, is_workbook, spool};

use crate::support::{assert_refused, old_office, open, sample, shown, with};

/// The formats.
const ENDINGS: [&str; 4] = ["xlsx", "xlsb", "xls", "ods"];

#[test]
fn a_log_is_read() {
    for ending in ENDINGS {
        let file = sample(&format!("log.{ending}"));
        assert!(is_workbook(&file[..SIGNATURE_LENGTH]));
        let cells = shown(file);
        assert_eq!(cells[..3], ["0 0 Text time", "0 1 Text p [MPa]", "0 2 Text T [K]"]);
        assert_eq!(cells[3..6], ["1 0 Date 2024-05-01 06:00:00", "1 1 Number 3", "1 2 Number 300"]);
        assert_eq!(cells.len(), 15);
    }
    assert!(!is_workbook(b"p,T\n"));
}

#[test]
fn percent_labels_and_the_epoch_of_1904_are_told() {
    let expected = [
        "0 0 Number 85.5%",
        "0 1 Number 50%",
        "0 2 Number 50 (%)",
        "1 0 Number 12.5 (barg)",
        "1 1 Number -0.25 (barg)",
        "1 2 Number 1200.5 (m3/h)",
        // It shows as 3.0 MPa.
        "1 3 Number 3000",
        "2 0 Date 2024-05-01",
        "2 1 Date 2024-05-01 00:00:00",
        "2 2 Date 08:00:00",
        "2 3 Date 36:00:00",
        "3 0 Text T  [°C] <&>",
        "3 1 Text Δp\nline",
        "3 2 Boolean TRUE",
        "3 3 Number 1e-20",
    ];
    for ending in ENDINGS {
        let file = sample(&format!("kinds.{ending}"));
        assert_eq!(shown(file.clone()), expected, "{ending}");
        let reader = open(file).unwrap();
        let sheets: Vec<_> = reader.sheets().into_iter().map(|s| (s.name, s.is_visible)).collect();
        assert_eq!(sheets, [("kinds".to_owned(), true), ("hidden".to_owned(), false)]);
    }
}

#[test]
fn formulas_give_their_saved_values() {
    for name in ["formulas.xls", "formulas.ods"] {
        let saved =
            ["0 0 Number 3", "0 1 Number 0", "0 2 Text ab", "0 4 Text #DIV/0!", "0 5 Boolean TRUE"];
        assert_eq!(shown(sample(name)), saved);
    }
    let unsaved: Vec<_> = (0..6).map(|column| format!("0 {column} Unsaved")).collect();
    assert_eq!(shown(sample("formulas.xlsx")), unsaved);
}

#[test]
fn a_pipe_is_spooled_and_a_sheet_is_read_twice() {
    for ending in ENDINGS {
        let file = spool(&mut &sample(&format!("log.{ending}"))[..]).unwrap();
        let mut reader = Reader::open(Box::new(file)).unwrap();
        assert_eq!(reader.cells("log").unwrap().take(2).count(), 2);
        assert_eq!(reader.cells("log").unwrap().count(), 15);
        assert!(reader.cells("other").is_err());
    }
}

#[test]
fn a_password_is_told() {
    assert_refused(old_office("EncryptedPackage", b"secret"), "has a password");
    assert_refused(
        old_office("Workbook", b"\x09\x08\x02\0\0\x06\x2f\0\x02\0\0\0"),
        "has a password",
    );
    let manifest = b"<manifest><file-entry><manifest:encryption-data/></file-entry></manifest>";
    assert_refused(with("log.ods", &[("META-INF/manifest.xml", manifest)]), "has a password");
}

#[test]
fn what_is_no_whole_workbook_is_refused() {
    for ending in ENDINGS {
        let file = sample(&format!("log.{ending}"));
        assert_refused(file[..file.len() / 2].to_vec(), "not a readable workbook");
    }
    assert_refused(old_office("WordDocument", b"text"), "another kind");
    assert_refused(with("log.ods", &[("content.xml", b"<body><text/></body>")]), "another kind");
}
