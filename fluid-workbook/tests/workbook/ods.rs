//! What is particular to `.ods`.

use crate::support::{ods, shown};

/// What is read from a sheet of one cell, without its position.
fn cell(attributes: &str, inside: &str) -> String {
    let row = format!("<table-row><table-cell {attributes}>{inside}</table-cell></table-row>");
    shown(ods(&row)).concat().replacen("0 0 ", "", 1)
}

#[test]
fn dates_and_durations_are_as_in_xlsx() {
    for (kind, value, expected) in [
        ("date", "2024-03-01T06:00:00.25", "Date 2024-03-01 06:00:00.250"),
        ("date", "2024-02-29T23:59:59.99999", "Date 2024-03-01 00:00:00"),
        ("date", "1899-12-30T06:00:00", "Date 06:00:00"),
        ("date", "1850-01-02T03:04:05", "Date 1850-01-02 03:04:05"),
        ("time", "PT08H00M00S", "Date 08:00:00"),
        ("time", "P1DT12H", "Date 36:00:00"),
        ("time", "-PT12H", "Number -0.5"),
        ("time", "P1M", "Text P1M"),
    ] {
        assert_eq!(cell(&format!("value-type='{kind}' {kind}-value='{value}'"), ""), expected);
    }
    // Shown as `hh:mm`, a stamp is saved as the hours since day 0.
    let stamp = "value-type='time' time-value='PT1089918H00M00S'";
    assert_eq!(cell(stamp, "<p>06:00</p>"), "Date 2024-05-01 06:00:00");
}

#[test]
fn a_label_is_what_is_shown_beside_the_value() {
    for (value, text, label) in [
        ("1200.54", "1.200,5 kg/cm2", " (kg/cm2)"),
        ("1200", "1 200 1/s", " (1/s)"),
        ("1200", "1,200 kPa", " (kPa)"),
        ("-0.5", "-.5°C", " (°C)"),
        ("120000", "1.2E+05 Pa", " (Pa)"),
        ("-3", "(3)", ""),
        ("-3", "(3 barg)", " (barg)"),
        ("1.25", "1 1/4", ""),
        ("3000", "3.0 MPa", ""),
        ("3", "###", ""),
    ] {
        let read = cell(&format!("value-type='float' value='{value}'"), &format!("<p>{text}</p>"));
        assert_eq!(read, format!("Number {value}{label}"), "{text}");
    }
    assert_eq!(cell("value-type='float' value='0.5'", "<p>50 %</p>"), "Number 50%");
}

#[test]
fn formulas_errors_and_comments_are_told_from_values() {
    assert_eq!(cell("formula='of:=1+2'", ""), "Unsaved");
    assert_eq!(cell("formula='of:=1+2' value-type='float'", ""), "Unsaved");
    assert_eq!(cell("formula='of:=A2' value-type='string' string-value=''", ""), "");
    let error = "office:value-type='float' value='0' calcext:value-type='error'";
    assert_eq!(cell(error, "<p>#N/A</p>"), "Text #N/A");
    assert_eq!(cell("", "<annotation><p>note</p></annotation><p><span>a</span>b</p>"), "Text ab");
}

#[test]
fn repeats_are_expanded_unless_they_are_empty() {
    let rows = "<table-row number-rows-repeated='1048574'><table-cell number-columns-repeated='16384'/></table-row>\
        <table-row-group><table-row number-rows-repeated='2'><covered-table-cell number-columns-repeated='16382'/>\
        <table-cell value-type='float' value='1' number-columns-repeated='2'/></table-row></table-row-group>";
    let expected = ["1048574 16382", "1048574 16383", "1048575 16382", "1048575 16383"];
    assert_eq!(shown(ods(rows)), expected.map(|at| format!("{at} Number 1")));
}
