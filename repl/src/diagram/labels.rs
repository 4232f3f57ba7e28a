//! Places labels where they hide the least, and never on each other or on a state.

use std::f64::consts::TAU;

use fluid_core::Variable;

use super::lines::{Curve, Family};
use super::sheet::{Area, Spot};

/// The font size of a line's label: 2.2 mm.
pub(super) const LINE_SIZE: f64 = 22.0;

/// The side of the squares in which ink is counted.
const CELL: f64 = 5.0;

/// The most characters of a name that are shown.
const LONGEST_NAME: usize = 32;

/// How far from its dot a name may stand: beside it, or else at the end of a leader.
const GAPS: [&[f64]; 3] =
    [&[20.0, 32.0, 48.0], &[80.0, 120.0, 160.0], &[220.0, 280.0, 350.0, 420.0]];

pub(super) struct Label {
    pub(super) text: String,
    pub(super) family: Family,
    pub(super) size: f64,
    pub(super) center: Spot,
    /// The direction of writing, of length 1.
    pub(super) direction: Spot,
    /// The dot of a name that stands too far from it to be matched by eye.
    pub(super) leader: Option<Spot>,
}

impl Label {
    pub(super) fn width(&self) -> f64 {
        text_width(&self.text, self.size)
    }

    /// Spots a cell apart all over the label, and over a border around it.
    fn footprint(&self, border: f64) -> impl Iterator<Item = Spot> {
        let offsets = move |extent: f64| {
            let reach = ((extent / 2.0 + border) / CELL).round() as i32;
            (-reach..=reach).map(|i| f64::from(i) * CELL)
        };
        let up = Spot { x: self.direction.y, y: -self.direction.x };
        offsets(self.width()).flat_map(move |along| {
            offsets(self.size).map(move |across| self.center + self.direction * along + up * across)
        })
    }
}

/// A generous estimate, for the font is the viewer's choice.
pub(super) fn text_width(text: &str, size: f64) -> f64 {
    let em = |c: char| match c {
        '.' | ' ' | '/' | '·' | '(' | ')' | 'i' | 'l' | 't' | 'f' | 'r' => 0.35,
        '°' | '³' => 0.45,
        'M' | 'W' | 'm' | 'w' | '=' => 0.9,
        'A'..='Z' => 0.72,
        '\u{2000}'.. => 1.0,
        _ => 0.63,
    };
    size * text.chars().map(em).sum::<f64>()
}

/// The start of a text, if it is too long for a label.
pub(super) fn shortened(text: &str, most: usize) -> String {
    text.chars().take(most).chain(text.chars().nth(most).map(|_| '…')).collect()
}

/// Knows how much ink lies where, and what is taken.
pub(super) struct Placer {
    area: Area,
    /// What it costs to cover each cell: infinite under a label or a dot.
    ink: Vec<f64>,
    pub(super) labels: Vec<Label>,
}

impl Placer {
    pub(super) fn new(area: Area, lines: &[Curve], dots: &[Spot]) -> Self {
        let mut placer = Self { area, ink: Vec::new(), labels: Vec::new() };
        placer.ink = vec![0.0; placer.cell(Spot { x: area.right, y: area.bottom }) + 1];
        for line in lines {
            placer.add_ink(line, 1.0);
        }
        for &dot in dots {
            let rings = [0.0, 5.0, 10.0, 14.0].into_iter();
            rings.flat_map(|radius| around(dot, [radius; 2])).for_each(|spot| placer.take(spot));
        }
        placer
    }

    fn cell(&self, Spot { x, y }: Spot) -> usize {
        let index = |value: f64, most: f64| (value.min(most) / CELL) as usize;
        let Area { right, bottom, .. } = self.area;
        index(y, bottom) * (index(right, right) + 1) + index(x, right)
    }

    fn take(&mut self, spot: Spot) {
        let cell = self.cell(spot);
        self.ink[cell] = f64::INFINITY;
    }

    fn add_ink(&mut self, line: &Curve, sign: f64) {
        let weight = match line.family {
            Family::Saturation | Family::Process | Family::Machine => 12.0,
            Family::Constant(Variable::Volume) => 0.5,
            Family::Constant(_) => 1.0,
        };
        for &[a, b] in line.strokes.iter().flat_map(|stroke| stroke.spots.array_windows()) {
            let length = (b - a).length();
            let pieces = (length / 2.0).ceil();
            for i in 0..pieces as u32 {
                let cell = self.cell(a + (b - a) * (f64::from(i) / pieces));
                self.ink[cell] += sign * weight * length / pieces;
            }
        }
    }

    /// The length of the lines that a label would hide, weighted. `None` where it may not go.
    fn cost(&self, label: &Label) -> Option<f64> {
        let cost = |spot| {
            let ink = self.ink[self.cell(spot)];
            (self.area.holds(spot, 4.0) && ink.is_finite()).then_some(ink)
        };
        label.footprint(2.0).map(cost).sum()
    }

    fn place(&mut self, label: Label) {
        label.footprint(8.0).for_each(|spot| self.take(spot));
        self.labels.push(label);
    }

    /// Writes a name as near to its dot as there is room, and tells whether there was any.
    pub(super) fn name(&mut self, text: &str, family: Family, size: f64, dot: Spot) -> bool {
        let (text, direction) = (shortened(text, LONGEST_NAME), Spot { x: 1.0, y: 0.0 });
        let half = [text_width(&text, size) / 2.0, size / 2.0];
        let best = GAPS.into_iter().find_map(|gaps| {
            let leader = (gaps != GAPS[0]).then_some(dot);
            let centers = gaps.iter().flat_map(|gap| {
                around(dot, half.map(|half| half + gap)).map(move |center| (center, gap))
            });
            let costed = centers.filter_map(|(center, gap)| {
                let label = Label { text: text.clone(), family, size, center, direction, leader };
                Some((self.cost(&label)? + 10.0 * gap, label))
            });
            costed.min_by(|a, b| a.0.total_cmp(&b.0))
        });
        best.map(|(_, label)| self.place(label)).is_some()
    }

    /// Writes a line's label into it, once near each of the places where its family is looked for.
    pub(super) fn label(&mut self, line: &Curve) {
        let wishes: &[f64] = match line.family {
            Family::Constant(Variable::Pressure | Variable::Temperature) => &[1.0, 0.15],
            Family::Constant(Variable::Quality) => &[0.15],
            Family::Constant(_) => &[0.8],
            Family::Saturation | Family::Process | Family::Machine => &[],
        };
        // A label may hide its own line.
        self.add_ink(line, -1.0);
        let mut first: Option<Spot> = None;
        for wish in wishes {
            let is_apart =
                |label: &Label| first.is_none_or(|at| (label.center - at).length() > 600.0);
            let costed = candidates(line).into_iter().filter(|(_, label)| is_apart(label)).map(
                |(share, label)| {
                    let cost = self.cost(&label)?;
                    // A label on two lines at once would name the wrong one.
                    let tolerable = label.width() * if first.is_some() { 0.6 } else { 1.6 };
                    (cost <= tolerable).then_some((cost + 150.0 * (share - wish).abs(), label))
                },
            );
            if let Some((_, label)) = costed.flatten().min_by(|a, b| a.0.total_cmp(&b.0)) {
                first = Some(label.center);
                self.place(label);
            }
        }
        self.add_ink(line, 1.0);
    }
}

/// The label at each place where the line is straight enough, with the share of the line before it.
fn candidates(line: &Curve) -> Vec<(f64, Label)> {
    let length =
        |spots: &[Spot]| spots.array_windows().map(|&[a, b]| (b - a).length()).sum::<f64>();
    let total: f64 = line.strokes.iter().map(|stroke| length(&stroke.spots)).sum();
    let label = |center, direction| Label {
        text: line.label.clone(),
        family: line.family,
        size: LINE_SIZE,
        center,
        direction,
        leader: None,
    };
    let width = text_width(&line.label, LINE_SIZE);
    let (mut found, mut passed) = (Vec::new(), 0.0);
    for stroke in &line.strokes {
        for (i, &[start, next]) in stroke.spots.array_windows().enumerate() {
            let rest = &stroke.spots[i..];
            if let Some(end) = rest.iter().position(|&spot| (spot - start).length() >= width) {
                let chord = rest[end] - start;
                let direction = chord * chord.length().recip();
                let bends =
                    |spot: &Spot| spot.distance_from_line(start, rest[end]) > LINE_SIZE / 5.0;
                if !rest[..end].iter().any(bends) {
                    // Text reads from left to right, and on an upright line from below.
                    let flip = if direction.x - 0.1 * direction.y < 0.0 { -1.0 } else { 1.0 };
                    let center = start + direction * (width / 2.0);
                    found.push(((passed + width / 2.0) / total, label(center, direction * flip)));
                }
            }
            passed += (next - start).length();
        }
    }
    found
}

/// Sixteen spots on an ellipse.
fn around(center: Spot, [across, up]: [f64; 2]) -> impl Iterator<Item = Spot> {
    (0..16).map(move |i| {
        let (sin, cos) = (TAU * f64::from(i + 2) / 16.0).sin_cos();
        center + Spot { x: across * cos, y: -up * sin }
    })
}
