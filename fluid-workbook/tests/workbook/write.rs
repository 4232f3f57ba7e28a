//! What is written, as calamine reads it.

use std::io::Cursor;

use calamine::{Data, Reader as _};
use fluid_workbook::{Error, Value, Writer};

use crate::support::{SHEET, part, shown};

#[test]
fn values_keep_their_kinds() {
    let mut writer = Writer::new(&["a", "b", "c", "d", "e", "f"]).unwrap();
    let date = Value::Formatted(45_413.25, "yyyy-mm-dd hh:mm");
    let nan = Value::Number(f64::NAN);
    writer
        .row(&[
            Value::Text("=1+2"),
            Value::Empty,
            Value::Number(0.1),
            Value::Boolean(true),
            nan,
            date,
        ])
        .unwrap();
    let file = writer.finish().unwrap();

    let range = calamine::Xlsx::new(Cursor::new(&file)).unwrap().worksheet_range("Sheet1").unwrap();
    let text = |text: &str| Data::String(text.to_owned());
    assert_eq!(
        range[1][..5],
        [text("=1+2"), Data::Empty, Data::Float(0.1), Data::Bool(true), text("NaN")]
    );
    let sheet = part(&file, SHEET);
    assert!(sheet.contains(r#"state="frozen""#) && sheet.contains(r#"max="6" width="18.7"#));
    assert_eq!(shown(file).pop().unwrap(), "1 5 Date 2024-05-01 06:00:00");
}

#[test]
fn the_limits_of_excel_are_told() {
    let error = Writer::new(&["a"]).unwrap().row(&[Value::Text(&"a".repeat(32_768))]).unwrap_err();
    assert_eq!(
        error.to_string(),
        "a workbook's cell has at most 32,767 characters: write CSV instead"
    );
    let wide = Writer::new(&["a"; 16_385]);
    assert!(matches!(wide, Err(Error::Refused(why)) if why.contains("16,384 columns")));
}

/// Runs itself again under a limit on the size of files, which stands for a full disk.
#[cfg(unix)]
#[test]
fn a_full_disk_is_an_error_and_prints_nothing() {
    if std::env::var_os("FLUID_DISK_IS_FULL").is_none() {
        let script = "trap '' XFSZ; ulimit -f 1; exec \"$0\" --nocapture a_full_disk";
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", script]).arg(std::env::current_exe().unwrap());
        let output = shell.env("FLUID_DISK_IS_FULL", "1").output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
        return;
    }
    // A few rows stay in a buffer until the end.
    for rows in [50, 5000] {
        let mut writer = Writer::new(&["a"]).unwrap();
        let outcome = (0..rows).try_for_each(|_| writer.row(&[Value::Number(1.0)]));
        let Err(Error::Write(error)) = outcome.and_then(|()| writer.finish()) else { panic!() };
        assert_eq!(error.kind(), std::io::ErrorKind::FileTooLarge);
    }
}
