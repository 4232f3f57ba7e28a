//! Curves of numbers against numbers, in panels that share one axis.

use indexmap::IndexSet;

use super::lines::Look;
use super::region::hull;
use super::scale::Scale;
use super::sheet::{Area, Sheet, Spot};
use super::svg::{Svg, through};
use super::trace::simplified;

/// So many fit on the sheet.
pub(crate) const MOST_PANELS: usize = 6;
/// So many can be told apart.
pub(crate) const MOST_CURVES: usize = COLORS.len();

const COLORS: [&str; 8] =
    ["#005a9c", "#c44400", "#007a58", "#b0187c", "#000", "#b88a00", "#3fa0dc", "#777"];
/// A curve of more points has no dots, but specks where they stand alone.
const MOST_DOTS: usize = 60;

pub(crate) struct Chart {
    pub(crate) title: String,
    /// The shared axis, after its title.
    pub(crate) across: (String, Across),
    pub(crate) panels: Vec<Panel>,
}

#[derive(Clone, Copy)]
pub(crate) enum Across {
    Number,
    /// A number by which the points have no order, so that no line joins them.
    Scatter,
    /// Seconds, with the instant from which ticks count, and what writes an instant given their step.
    Time(f64, fn(f64, f64) -> String),
}

pub(crate) struct Panel {
    pub(crate) title: String,
    pub(crate) curves: Vec<Curve>,
}

pub(crate) struct Curve {
    /// For the legend, or "". Curves of one name have one color.
    pub(crate) name: String,
    /// A point that lacks a value breaks its curve.
    pub(crate) points: Vec<(Option<f64>, Option<f64>)>,
    /// One for each point, or none at all.
    pub(crate) error_bars: Vec<Option<f64>>,
}

impl Curve {
    /// For each point, its place across and the two ends of its error bar.
    fn band(&self) -> impl Iterator<Item = Option<(f64, [f64; 2])>> {
        let points = self.points.iter().zip(&self.error_bars);
        points.map(|(&(x, y), &size)| Some((x?, [y? - size?, y? + size?])))
    }
}

impl Chart {
    /// The SVG document, unless there is no value to draw.
    pub(crate) fn draw(&self) -> Option<String> {
        let curves = || self.panels.iter().flat_map(|panel| &panel.curves);
        let points = || curves().flat_map(|curve| &curve.points);
        points().find(|(x, y)| x.is_some() && y.is_some())?;
        let mut svg = Svg::new(Sheet::A4, &self.title);
        let names = IndexSet::<&str>::from_iter(curves().map(|curve| &*curve.name));
        let look = |name: &str| {
            Look::solid("curve", COLORS[names.get_index_of(name).unwrap_or(0) % MOST_CURVES], 5.0)
        };
        let legend = names.iter().filter(|name| !name.is_empty()).map(|&name| (name, look(name)));
        let legend_height = svg.legend(&legend.collect::<Vec<_>>());
        let (title, across) = &self.across;
        let origin = if let Across::Time(origin, _) = across { *origin } else { 0.0 };
        let numbers = || points().filter_map(|&(x, _)| Some(x? - origin));
        for (index, panel) in self.panels.iter().enumerate() {
            let area = area(index, self.panels.len(), legend_height);
            let ticks = Sheet::A4.ticks(area).map(|ticks| 0.7 * ticks);
            let x = match *across {
                Across::Time(_, write) => {
                    Scale::of_time(hull(numbers())?, ticks[0], (origin, write))
                }
                Across::Scatter => scale(numbers(), ticks[0], 0.03),
                Across::Number => scale(numbers(), ticks[0], 0.0),
            };
            let values =
                panel.curves.iter().flat_map(|curve| &curve.points).filter_map(|&(_, y)| y);
            let ends =
                panel.curves.iter().flat_map(Curve::band).flatten().flat_map(|(_, ends)| ends);
            let y = scale(values.chain(ends), ticks[1], 0.03);
            svg.graph_paper(area, [(&x, title.clone()), (&y, panel.title.clone())]);
            let is_scatter = matches!(across, Across::Scatter);
            for curve in &panel.curves {
                let place = |(a, ends): (f64, [f64; 2])| {
                    ends.map(|end| area.spot([x.share(a - origin), y.share(end)]))
                };
                let band = Vec::from_iter(curve.band().map(|own| own.map(place)));
                draw_band(&mut svg, &band, look(&curve.name), is_scatter);
            }
            for Curve { name, points, .. } in &panel.curves {
                let spots = points
                    .iter()
                    .map(|&(a, b)| Some(area.spot([x.share(a? - origin), y.share(b?)])));
                draw_curve(&mut svg, &Vec::from_iter(spots), look(name), is_scatter);
            }
        }
        Some(svg.finish())
    }
}

/// The area between the ends of a curve's error bars. A point that stands alone gets a line.
fn draw_band(svg: &mut Svg, band: &[Option<[Spot; 2]>], look: Look<'_>, is_scatter: bool) {
    let (mut areas, mut lines) = (String::new(), String::new());
    for run in band.split(Option::is_none) {
        let run = run.iter().flatten();
        if is_scatter || run.clone().count() <= 1 {
            lines.extend(run.map(|ends| through(ends)));
        } else {
            let outline = run.clone().map(|[low, _]| *low).chain(run.rev().map(|[_, high]| *high));
            areas += &through(&Vec::from_iter(outline));
        }
    }
    svg.shade(&areas, "band", look.color);
    svg.path(&lines, Look { class: "error-bar", width: 2.0, ..look });
}

fn draw_curve(svg: &mut Svg, spots: &[Option<Spot>], look: Look<'_>, is_scatter: bool) {
    let has_dots = spots.len() <= MOST_DOTS;
    // A thinner line shows more of a long log.
    let look = Look { width: if spots.len() > 10 * MOST_DOTS { 3.0 } else { look.width }, ..look };
    let (mut lines, mut specks) = (String::new(), String::new());
    for run in spots.split(Option::is_none).filter(|run| !run.is_empty()) {
        let run: Vec<_> = run.iter().flatten().copied().collect();
        match is_scatter || run.len() == 1 {
            true => {
                specks.extend(run.iter().filter(|_| !has_dots).map(|&spot| through(&[spot; 2])))
            }
            // In parts, since to simplify a long and noisy line takes the square of its length.
            false => lines.extend(
                (0..run.len() - 1)
                    .step_by(256)
                    .map(|at| through(&simplified(&run[at..run.len().min(at + 257)]))),
            ),
        }
    }
    svg.path(&lines, look);
    svg.path(&specks, Look { width: 10.0, ..look });
    spots
        .iter()
        .flatten()
        .filter(|_| has_dots)
        .for_each(|&spot| svg.dot(spot, "point", look.color));
}

/// The place of one of so many panels, in one column or two, below a legend of this height.
fn area(index: usize, count: usize, legend_height: f64) -> Area {
    const GAPS: [f64; 2] = [260.0, 170.0];
    let Area { left, right, top, bottom } = Sheet::A4.area(false);
    let (top, columns) = (top + legend_height, if count > 3 { 2 } else { 1 });
    let width = (right - left + GAPS[0]) / columns as f64;
    let height = (bottom - top + GAPS[1]) / count.div_ceil(columns) as f64;
    let (left, top) =
        (left + width * (index % columns) as f64, top + height * (index / columns) as f64);
    Area { left, right: left + width - GAPS[0], top, bottom: top + height - GAPS[1] }
}

/// A scale that holds the numbers, with a share of their spread to spare at each end.
fn scale(numbers: impl Iterator<Item = f64>, ticks: f64, spare: f64) -> Scale {
    let [low, high] = hull(numbers).unwrap_or([0.0, 1.0]);
    let size = low.abs().max(high.abs());
    let room = match high - low {
        spread if spread > 1e-7 * size => spare * spread,
        _ if size > 0.0 => 0.05 * size,
        _ => 1.0,
    };
    let scale = Scale::new([low - room, high + room], ticks.max(3.0), false);
    if room > 0.0 { scale.rounded() } else { scale }
}
