//! The tables as the report's appendix prints them.

use std::io::Write;

use fluid_core::Side;

use super::tables::{Isobar, Item, Point, SIDES, Tables};
use crate::error::Result;
use crate::interrupt;
use crate::render::Output;

/// The listing's unit of pressure, in kgf/m².
const AT: f64 = 1e4;
const COLUMNS_PER_PAGE: usize = 10;

/// Each item, and its arrays for the liquid and for the vapor.
const SATURATED: [(Item, [&str; 2]); 6] = [
    (Item::Temperature, ["PS(I,4)", "PS(I,4)"]),
    (Item::Enthalpy, ["PS(I,5)", "PS(I,7)"]),
    (Item::Volume, ["PS(I,6)", "PS(I,8)"]),
    (Item::DvDp, ["PS(I,9)", "PS(I,11)"]),
    (Item::DhDp, ["PS(I,10)", "PS(I,12)"]),
    (Item::HeatCapacity, ["CPFS(I)", "CPGS(I)"]),
];

/// The same with a title, in which `*` stands for the phase.
const SINGLE_PHASE: [(Item, [&str; 2], &str); 6] = [
    (Item::Enthalpy, ["PHL", "PHG"], "* ENTHALPY"),
    (Item::Temperature, ["PTL", "PTG"], "* TEMPERATURE"),
    (Item::Volume, ["PD", "PV"], "* SPECIFIC VOLUME"),
    (Item::DvDp, ["PDP", "PGP"], "PRESSURE DERIVATIVE OF * SPECIFIC VOLUME"),
    (Item::DvDh, ["PDD", "PGD"], "ENTHALPY DERIVATIVE OF * SPECIFIC VOLUME"),
    (Item::HeatCapacity, ["CPF", "CPG"], "* SPECIFIC HEAT"),
];

/// A column of a page. It has no index in the saturation tables.
struct Column {
    array: String,
    item: Item,
    index: Option<usize>,
}

pub(crate) fn write(tables: &Tables, out: &mut Output) -> Result<()> {
    writeln!(out, "{}", tables.info)?;
    for (side, phase) in SIDES.into_iter().zip(["LIQUID", "STEAM"]) {
        let columns = SATURATED.map(|(item, arrays)| Column {
            array: arrays[side as usize].into(),
            item,
            index: None,
        });
        page(tables, side, &format!("SATURATED {phase} PROPERTIES"), &columns, out)?;
    }
    for (side, phase) in SIDES.into_iter().zip(["SUBCOOLED LIQUID", "SUPERHEATED STEAM"]) {
        let rows = tables.rows(side);
        let width = rows.first().map_or(0, |row| row.columns.len());
        for (item, arrays, title) in SINGLE_PHASE {
            let array = arrays[side as usize];
            let title = format!("{} : {array}({},{width})", title.replace('*', phase), rows.len());
            let column =
                |i| Column { array: format!("{array}(I,{})", i + 1), item, index: Some(i) };
            for columns in (0..width).map(column).collect::<Vec<_>>().chunks(COLUMNS_PER_PAGE) {
                page(tables, side, &title, columns, out)?;
            }
        }
    }
    Ok(())
}

fn page(
    tables: &Tables,
    side: Side,
    title: &str,
    columns: &[Column],
    out: &mut Output,
) -> Result<()> {
    writeln!(out, "\n*****  {title}  *****\n")?;
    let heading = |column: &Column| heading(column.item, tables.is_as_printed);
    line("PS(I,1)", columns.iter().map(|column| column.array.clone()), out)?;
    line("PRES.", columns.iter().map(|column| heading(column).0.into()), out)?;
    line("(AT)", columns.iter().map(|column| heading(column).1.into()), out)?;
    for row in tables.rows(side) {
        interrupt::check()?;
        let cell = |column: &Column| fortran(tables.number(point(row, column), column.item, AT));
        line(&pressure(row.pressure / AT), columns.iter().map(cell), out)?;
    }
    Ok(())
}

fn point<'a>(row: &'a Isobar, column: &Column) -> Option<&'a Point> {
    column.index.map_or(&row.saturated, |index| &row.columns[index]).as_ref()
}

fn line(first: &str, cells: impl Iterator<Item = String>, out: &mut Output) -> Result<()> {
    write!(out, "{first:>10}")?;
    for cell in cells {
        write!(out, " {cell:>12}")?;
    }
    Ok(writeln!(out)?)
}

fn heading(item: Item, is_as_printed: bool) -> (&'static str, &'static str) {
    match item {
        Item::Temperature if is_as_printed => ("TEMP.", "(DEG.)"),
        Item::Temperature => ("TEMP.", "(DEG.C)"),
        Item::Enthalpy => ("ENTH.", "(KCAL/KG)"),
        Item::Volume => ("SPVL.", "(M**3/KG)"),
        Item::DvDp => ("DVDP", "(M**3/KG/AT)"),
        Item::DvDh => ("DVDH", "(M**3/KCAL)"),
        Item::DhDp => ("DHDP", "(KCAL/KG/AT)"),
        Item::HeatCapacity => ("SPHT.", "(KCAL/KG/K)"),
    }
}

/// Three decimals, as in the report, unless they would lose some of the first four digits.
fn pressure(at: f64) -> String {
    let decimals = format!("{at:.3}");
    let is_true = decimals.parse().is_ok_and(|shown| fortran(shown) == fortran(at));
    if is_true && at < 1e5 { decimals } else { fortran(at) }
}

/// FORTRAN's `D` format with four digits: `0.1234D+03`.
fn fortran(value: f64) -> String {
    let scientific = format!("{:.3e}", value.abs());
    let parts = scientific.split_once('e').filter(|_| value != 0.0);
    let parts = parts.and_then(|(digits, exponent)| Some((digits, exponent.parse::<i32>().ok()?)));
    parts.map_or("0.0".into(), |(digits, exponent)| {
        let sign = if value < 0.0 { "-" } else { "" };
        format!("{sign}0.{}D{:+03}", digits.replace('.', ""), exponent + 1)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_written_as_fortran_writes_them() {
        let written = [1553.8, -1.10269, 9.99996e-4, 0.25, -0.0].map(fortran);
        assert_eq!(written, ["0.1554D+04", "-0.1103D+01", "0.1000D-02", "0.2500D+00", "0.0"]);
        assert_eq!(
            [0.01, 12.0, 0.0125, 1e-5].map(pressure),
            ["0.010", "12.000", "0.1250D-01", "0.1000D-04"]
        );
    }
}
