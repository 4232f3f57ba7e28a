//! Writes SVG. Each element has a class and no style, so that a web page can recolor it.

use fluid_units::Unit;

use super::frame::Frame;
use super::labels::{Label, text_width};
use super::lines::{Curve, Look};
use super::scale::{Scale, Spacing, round_step, round_text};
use super::sheet::{Area, Sheet, Spot};
use super::trace::simplified;

const FONT: &str = "Helvetica, Arial, sans-serif";
const AXIS: Look<'_> = Look::solid("axis", "#000", 2.5);
const GRID: Look<'_> = Look::solid("grid", "#c4c4c4", 1.6);
const FINE_GRID: Look<'_> = Look::solid("grid fine", "#dedede", 1.0);

const CENTERED: &str = r#" text-anchor="middle""#;

/// From the middle of a line of text down to its baseline, in font sizes.
const BASELINE: f64 = 0.36;

/// An SVG document in the making.
pub(super) struct Svg {
    sheet: Sheet,
    elements: Vec<String>,
}

impl Svg {
    pub(super) fn new(sheet: Sheet, title: &str) -> Self {
        let (Sheet { width, height, .. }, zoom) = (sheet, sheet.zoom());
        let [across, up] = [width, height].map(|side| side * zoom);
        let size = |side: f64| {
            if sheet.is_paper { format!("{}mm", side / 10.0) } else { side.to_string() }
        };
        let elements = vec![
            format!(
                r#"<svg xmlns="http://www.w3.org/2000/svg" width="{}" height="{}" viewBox="0 0 {across} {up}" font-family="{FONT}" role="img">"#,
                size(across),
                size(up)
            ),
            format!("<title>{}</title>", escaped(title)),
            format!(
                r#"<g transform="scale({zoom})" stroke-linecap="round" stroke-linejoin="round">"#
            ),
            format!(r##"<rect class="paper" width="{width}" height="{height}" fill="#fff"/>"##),
        ];
        let mut svg = Self { sheet, elements };
        if sheet.is_paper {
            let Area { left, top, .. } = sheet.area(false);
            svg.caption(title, Spot { x: left, y: top - 110.0 }, 42.0, "");
        }
        svg
    }

    pub(super) fn finish(self) -> String {
        self.elements.join("\n") + "\n</g>\n</svg>\n"
    }

    /// A line of text, whose middle is at the height of the spot.
    fn text(&mut self, text: &str, Spot { x, y }: Spot, size: f64, attributes: &str) {
        let (text, y) = (escaped(text), y + BASELINE * size);
        self.elements.push(format!(
            r#"<text x="{x:.1}" y="{y:.1}" font-size="{size}"{attributes}>{text}</text>"#
        ));
    }

    /// A text in the margins.
    fn caption(&mut self, text: &str, at: Spot, size: f64, attributes: &str) {
        self.text(text, at, size, &format!(r##" class="tick" fill="#000"{attributes}"##));
    }

    /// A centered caption that reads from below.
    fn upright_caption(&mut self, text: &str, at: Spot, size: f64) {
        let turned = format!(r#"{CENTERED} transform="rotate(-90 {:.1} {:.1})""#, at.x, at.y);
        self.caption(text, at, size, &turned);
    }

    pub(super) fn path(&mut self, path: &str, Look { class, color, width, dashes }: Look<'_>) {
        let dashes = if dashes.is_empty() {
            String::new()
        } else {
            format!(r#" stroke-dasharray="{dashes}""#)
        };
        if !path.is_empty() {
            self.elements.push(format!(
                r#"<path class="{class}" fill="none" stroke="{color}" stroke-width="{width}"{dashes} d="{path}"/>"#
            ));
        }
    }

    /// Fills an outline with a tint of a color.
    pub(super) fn shade(&mut self, path: &str, class: &str, color: &str) {
        if !path.is_empty() {
            self.elements.push(format!(
                r#"<path class="{class}" fill="{color}" fill-opacity="0.18" d="{path}"/>"#
            ));
        }
    }

    /// The grid, and the axes across and up with their numbers and titles.
    pub(super) fn graph_paper(
        &mut self,
        area: Area,
        [(x, x_title), (y, y_title)]: [(&Scale, String); 2],
    ) {
        let grid = |ticks: fn(&Scale) -> Vec<f64>| {
            let upright = ticks(x).into_iter().map(|n| [[x.share(n), 0.0], [x.share(n), 1.0]]);
            let level = ticks(y).into_iter().map(|n| [[0.0, y.share(n)], [1.0, y.share(n)]]);
            upright
                .chain(level)
                .map(|ends| through(&ends.map(|end| area.spot(end))))
                .collect::<String>()
        };
        if self.sheet.is_paper {
            self.path(&grid(Scale::fine_ticks), FINE_GRID);
        }
        self.path(&grid(Scale::numbered_ticks), GRID);

        let (size, title_size) = if self.sheet.is_paper { (32.0, 36.0) } else { (22.0, 24.0) };
        let corners = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [0.0, 0.0]];
        let mut axes = through(&corners.map(|corner| area.spot(corner)));
        let mut free_from = 0.0;
        for number in x.numbered_ticks() {
            let (at, text) = (area.spot([x.share(number), 0.0]), x.text(number));
            axes += &through(&[at, at + Spot { x: 0.0, y: 10.0 }]);
            // Long numbers leave no room for all.
            let reach = text_width(&text, size) / 2.0;
            if at.x - reach >= free_from && at.x + reach <= self.sheet.width {
                self.caption(&text, at + Spot { x: 0.0, y: 14.0 + 0.6 * size }, size, CENTERED);
                free_from = at.x + reach + size / 2.0;
            }
        }
        for number in y.numbered_ticks() {
            let at = area.spot([0.0, y.share(number)]);
            axes += &through(&[at, at + Spot { x: -10.0, y: 0.0 }]);
            let end = at + Spot { x: -16.0, y: 0.0 };
            self.caption(&round_text(number), end, size, r#" text-anchor="end""#);
        }
        self.path(&axes, AXIS);

        let below = Spot { x: 0.0, y: 2.8 * title_size };
        self.caption(&x_title, area.spot([0.5, 0.0]) + below, title_size, CENTERED);
        let beside = Spot { x: -4.75 * title_size, y: 0.0 };
        self.upright_caption(&y_title, area.spot([0.0, 0.5]) + beside, title_size);
    }

    pub(super) fn line(&mut self, line: &Curve) {
        let look = line.family.look();
        for (doubtful, look) in [(false, look), (true, look.doubtful())] {
            let strokes = line.strokes.iter().filter(|stroke| stroke.doubtful == doubtful);
            let path: String = strokes.map(|stroke| through(&simplified(&stroke.spots))).collect();
            self.path(&path, look);
        }
    }

    /// Labels, each on a ground that hides the lines below it.
    pub(super) fn labels(&mut self, labels: &[Label]) {
        for label in labels {
            let leader = label.leader.map(|dot| through(&[dot, label.center])).unwrap_or_default();
            self.path(&leader, Look::solid("leader", "#777", 1.5));
        }
        for label in labels {
            let Label { center: Spot { x, y }, direction, size, .. } = *label;
            let (angle, width) = (direction.y.atan2(direction.x).to_degrees(), label.width() + 6.0);
            self.elements.push(format!(
                r##"<g transform="translate({x:.0} {y:.0}) rotate({angle:.0})"><rect class="label-ground" x="{:.0}" y="{:.0}" width="{width:.0}" height="{size}" fill="#fff"/>"##,
                -width / 2.0,
                -size / 2.0
            ));
            let Look { class, color, .. } = label.family.look();
            let attributes = format!(r#" class="label {class}" fill="{color}"{CENTERED}"#);
            self.text(&label.text, Spot { x: 0.0, y: 0.0 }, size, &attributes);
            self.elements.push("</g>".to_owned());
        }
    }

    pub(super) fn dot(&mut self, Spot { x, y }: Spot, class: &str, color: &str) {
        self.elements.push(format!(
            r##"<circle class="{class}" cx="{x:.1}" cy="{y:.1}" r="10" fill="{color}" stroke="#fff" stroke-width="2"/>"##
        ));
    }

    /// A row above the frame, with a sample of each kind of line. Gives the height of any further
    /// rows that it takes.
    pub(super) fn legend(&mut self, entries: &[(&str, Look<'_>)]) -> f64 {
        let Area { left, top, .. } = self.sheet.area(false);
        let start = Spot { x: left, y: top - 42.0 };
        let mut at = start;
        for &(name, look) in entries {
            let width = 110.0 + text_width(name, 26.0);
            if at.x > left && at.x + width > self.sheet.width {
                at = Spot { x: left, y: at.y + 40.0 };
            }
            let class = &format!("legend {}", look.class);
            self.path(&through(&[at, at + Spot { x: 52.0, y: 0.0 }]), Look { class, ..look });
            self.caption(name, at + Spot { x: 67.0, y: 0.0 }, 26.0, "");
            at.x += width;
        }
        at.y - start.y
    }

    /// A ruler on the scale of the enthalpy axis, for the speed w = √(2 Δh) that a drop Δh gives.
    pub(super) fn velocity_scale(&mut self, frame: &Frame, unit: &Unit) {
        let [low, high] = frame.y.extent();
        let (x, top, length) =
            (frame.area.right + 50.0, frame.area.top, frame.area.bottom - frame.area.top);
        let fastest = unit.number((2.0 * (high - low)).sqrt());
        let at = |speed: f64| Spot { x, y: top + length * (speed / fastest).powi(2) };
        let tick = |speed, size| through(&[at(speed), at(speed) + Spot { x: size, y: 0.0 }]);

        let step = round_step(fastest / 25.0);
        let mut path = through(&[at(0.0), at(fastest)]);
        // The scale is crowded at its start, where only some ticks and numbers find room.
        for speed in Spacing::Step(step / 5.0).within([0.0, fastest]) {
            if at(speed + step / 5.0).y - at(speed).y > 7.0 {
                path += &tick(speed, 10.0);
            }
        }
        let mut free_from = f64::NEG_INFINITY;
        for speed in Spacing::Step(step).within([0.0, fastest]) {
            let is_numbered = at(speed).y >= free_from;
            path += &tick(speed, if is_numbered { 24.0 } else { 16.0 });
            if is_numbered {
                self.caption(&round_text(speed), at(speed) + Spot { x: 32.0, y: 0.0 }, 24.0, "");
                free_from = at(speed).y + 28.0;
            }
        }
        self.path(&path, Look { class: "axis velocity", width: 2.0, ..AXIS });

        let title = format!("Velocity from an enthalpy drop, √(2 Δh) [{unit}]");
        self.upright_caption(&title, Spot { x: x + 140.0, y: top + length / 2.0 }, 32.0);
    }
}

/// Path data for straight lines through the spots.
pub(super) fn through(spots: &[Spot]) -> String {
    let pairs: Vec<_> = spots.iter().map(|Spot { x, y }| format!("{x:.1},{y:.1}")).collect();
    format!("M{}", pairs.join(" "))
}

/// Text that cannot be taken for markup, without the characters that XML forbids.
fn escaped(text: &str) -> String {
    let is_forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(is_forbidden, "\u{fffd}")
}
