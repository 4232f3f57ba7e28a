//! Draws a model's uncertainties, on standard output. With `steam:if97` as its argument, that is
//! `docs/images/uncertainty-if97.svg`.

use std::collections::BTreeMap;
use std::fmt::Write;

use fluid_core::Variable::{Enthalpy, Pressure, Temperature};
use fluid_core::{Fluid, Property, Warning};
use fluid_tests::{model, solve};

/// A panel's size in dots, and a dot's in pixels.
const DOTS: [usize; 2] = [210, 160];
const DOT: usize = 2;
/// The room for the labels around a panel, in pixels.
const MARGIN: usize = 66;
/// The ends of the axes: T in K, and the decades of p in MPa.
const TEMPERATURES: [f64; 2] = [250.0, 1300.0];
const DECADES: [f64; 2] = [-2.0, 3.0];

const PANELS: [&str; 6] = ["rho", "h", "cp", "w", "mu", "k"];

/// What a dot shows: its label, and its color.
type Region = (String, String);

/// None outside the model's range.
fn region(fluid: &dyn Fluid, of: Property, p: f64, t: f64) -> Option<Region> {
    let state = solve(fluid, (Pressure, p), (Temperature, t)).ok()?;
    let Ok(size) = state.get(of.uncertainty()) else { return Some(("none".into(), "#ddd".into())) };
    let unit = if of == Enthalpy.into() { 1e3 } else { state.get(of).ok()? / 100.0 };
    let figure: f64 = format!("{:.1e}", size / unit).parse().ok()?;
    let label = match state.warnings_for(of.uncertainty()).next() {
        Some(Warning::OnlyBound { is_upper: true, .. }) => format!("≤{figure}"),
        Some(Warning::OnlyBound { .. }) => format!("&gt;{figure}"),
        Some(Warning::Model(_)) => return Some((String::new(), "#b2182b".into())),
        _ => figure.to_string(),
    };
    let color = match label.starts_with(['≤', '&']) {
        true => "#b2182b".into(),
        // From violet at 0.0001 to orange at 20.
        false => format!("hsl({:.0},70%,80%)", 85.0 - 48.0 * figure.log10()),
    };
    Some((label, color))
}

/// The dots of the patch of one region that holds `start`. They are taken out of `dots`.
fn take_patch(dots: &mut BTreeMap<[usize; 2], &Region>, start: [usize; 2]) -> Vec<[usize; 2]> {
    let (own, mut patch, mut next) = (dots.remove(&start), vec![start], 0);
    while let Some(&[x, y]) = patch.get(next) {
        for beside in [[x + 1, y], [x.wrapping_sub(1), y], [x, y + 1], [x, y.wrapping_sub(1)]] {
            if dots.get(&beside).copied() == own {
                dots.remove(&beside);
                patch.push(beside);
            }
        }
        next += 1;
    }
    patch.sort_unstable();
    patch
}

/// The dot nearest to a patch's middle at which a label of so many letters fits inside it.
fn label_place(patch: &[[usize; 2]], letters: usize) -> Option<[usize; 2]> {
    let middle = [0, 1].map(|axis| patch.iter().map(|dot| dot[axis]).sum::<usize>() / patch.len());
    let reach = [(3 * letters).div_ceil(2), 3];
    let fits = |&[x, y]: &[usize; 2]| {
        let around = |at: usize, reach| at.saturating_sub(reach)..=at + reach;
        let has = |x, y| patch.binary_search(&[x, y]).is_ok();
        around(x, reach[0]).all(|x| around(y, reach[1]).all(|y| has(x, y)))
    };
    let distance =
        |&[x, y]: &[usize; 2]| x.abs_diff(middle[0]).pow(2) + y.abs_diff(middle[1]).pow(2);
    patch.iter().copied().filter(fits).min_by_key(distance)
}

/// The path of the lines between dots that differ.
fn borders(rows: &[Vec<Option<Region>>]) -> String {
    let mut path = String::new();
    for (axis, way) in [(0, 'v'), (1, 'h')] {
        let dot = |across, along| if axis == 0 { [across, along] } else { [along, across] };
        let at = |[x, y]: [usize; 2]| &rows[y][x];
        for line in 1..DOTS[axis] {
            let differs = |&along: &usize| at(dot(line - 1, along)) != at(dot(line, along));
            let places: Vec<_> = (0..DOTS[1 - axis]).filter(differs).collect();
            for run in places.chunk_by(|a, b| a + 1 == *b) {
                let [x, y] = dot(line, run[0]);
                path += &format!("M{x} {y}{way}{}", run.len());
            }
        }
    }
    path
}

fn draw(fluid: &dyn Fluid, of: Property, svg: &mut String) -> std::fmt::Result {
    let between = |[start, end]: [f64; 2], dot: usize, dots: usize| {
        start + (end - start) * (dot as f64 + 0.5) / dots as f64
    };
    let row = |y| -> Vec<_> {
        let p = 1e6 * 10f64.powf(between(DECADES, DOTS[1] - 1 - y, DOTS[1]));
        (0..DOTS[0]).map(|x| region(fluid, of, p, between(TEMPERATURES, x, DOTS[0]))).collect()
    };
    let rows: Vec<_> = (0..DOTS[1]).map(row).collect();
    let (mut paths, mut dots) = (BTreeMap::<_, String>::new(), BTreeMap::new());
    for (y, row) in rows.iter().enumerate() {
        let mut x = 0;
        for run in row.chunk_by(|a, b| a == b) {
            if let Some(region) = &run[0] {
                write!(paths.entry(&region.1).or_default(), "M{x} {y}.5h{}", run.len())?;
                dots.extend((x..x + run.len()).map(|x| ([x, y], region)));
            }
            x += run.len();
        }
    }
    for (color, path) in paths {
        let pen = format!(r#"stroke="{color}" shape-rendering="crispEdges""#);
        writeln!(svg, r#"<path transform="scale({DOT})" {pen} d="{path}"/>"#)?;
    }
    let (pen, path) = (r##"stroke="#666" stroke-width=".5""##, borders(&rows));
    writeln!(svg, r#"<path transform="scale({DOT})" {pen} d="{path}"/>"#)?;

    let [width, height] = DOTS.map(|dots| (dots * DOT) as f64);
    writeln!(svg, r##"<rect width="{width}" height="{height}" fill="none" stroke="#555"/>"##)?;
    let mut label = |x: f64, y: f64, size: u8, text: &str| {
        writeln!(svg, r#"<text x="{x:.0}" y="{y:.0}" font-size="{size}">{text}</text>"#)
    };
    while let Some((&start, &(text, _))) = dots.first_key_value() {
        let place = label_place(&take_patch(&mut dots, start), text.len());
        if let Some([x, y]) = place.filter(|_| !text.is_empty()) {
            label((x * DOT + 1) as f64, (y * DOT + 5) as f64, 10, text)?;
        }
    }
    let share = |[start, end]: [f64; 2], tick: i32| (f64::from(tick) - start) / (end - start);
    for tick in (300..=1300).step_by(200) {
        label(width * share(TEMPERATURES, tick), height + 16.0, 12, &tick.to_string())?;
    }
    for tick in DECADES[0] as i32..=DECADES[1] as i32 {
        let text = 10f64.powi(tick).to_string();
        label(-20.0, height * (1.0 - share(DECADES, tick)) + 4.0, 12, &text)?;
    }
    let unit = if of == Enthalpy.into() { "kJ/kg" } else { "%" };
    label(width / 2.0, -10.0, 13, &format!("{} of {}, in {unit}", of.uncertainty(), fluid.info()))?;
    label(width / 2.0, height + 32.0, 12, "T, K")?;
    label(-20.0, -14.0, 12, "p, MPa")
}

fn main() -> std::fmt::Result {
    let fluid = model(&std::env::args().nth(1).unwrap_or("steam".into()));
    let [across, down] = DOTS.map(|dots| dots * DOT + MARGIN + 10);
    let (width, height) = (2 * across, 3 * down + 10);
    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" font-family="sans-serif" text-anchor="middle">
<rect width="{width}" height="{height}" fill="white"/>
"#
    );
    for (place, of) in PANELS.into_iter().filter_map(Property::from_name).enumerate() {
        let (x, y) = (place % 2 * across + MARGIN - 14, place / 2 * down + MARGIN - 26);
        writeln!(svg, r#"<g transform="translate({x} {y})">"#)?;
        draw(&*fluid, of, &mut svg)?;
        writeln!(svg, "</g>")?;
    }
    println!("{svg}</svg>");
    Ok(())
}
