//! Finds every root along a path: a curve through the model's states, with one parameter.
//!
//! The path is sampled at nodes. Between two nodes, a change of sign in the slope locates a turning
//! point, and a change of sign in the residual brackets a root. Where the path is not smooth it is
//! cut: a node stands on each side, so that a jump or a kink hides neither.

use arrayvec::ArrayVec;

use super::find_root;
use super::tolerance::{Target, ZERO};
use crate::{Error, OutOfRange, Result, Variable, equation::Range};

pub(super) const MAX_ROOTS: usize = 12;
pub(super) const MAX_CORNERS: usize = 8;
/// How far from a cut the nodes beside it stand, as a share. A model may take a tenth of that for
/// rounding.
pub(super) const BESIDE: f64 = 1e-9;
/// The same at a corner of the range. It takes in the pressure that the rounding of T is worth.
pub(super) const CORNER: f64 = 1e-8;

/// A residual this small ends an iteration.
const NOISE: f64 = 1e-14;
/// The width of a closed bracket. The parameter is of order one.
const TOLERANCE: f64 = 1e-13;
/// An interval this narrow lies across a cut, so its slopes tell nothing.
const NARROW: f64 = 3e-6;
/// How often an interval that may hide two turning points is halved.
const MAX_DEPTH: u32 = 3;

/// Whether the variable can turn back along a path.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    Monotonic,
    Turning,
    /// As `Turning`, but only a turn that may hide roots is located. So the span is whole only at
    /// the end that faces the target.
    TurningRoots,
}

#[derive(Clone, Copy)]
struct Sample {
    at: f64,
    residual: f64,
    slope: f64,
}

type Roots = ArrayVec<f64, MAX_ROOTS>;

/// The root between two values of the parameter, if there is a quick way to it from the place that
/// was evaluated last.
type Shortcut<'a> = &'a dyn Fn([f64; 2]) -> Option<f64>;

/// A walk along a path, from node to node.
pub(super) struct Path<'a> {
    target: Target,
    shape: Shape,
    /// The target's variable and its slope, at a value of the parameter. The slope may be NaN.
    evaluate: &'a dyn Fn(f64) -> Result<(f64, f64)>,
    shortcut: Shortcut<'a>,
    span: &'a mut Span,
    last: Option<Sample>,
}

impl<'a> Path<'a> {
    pub(super) fn new(
        target: Target,
        shape: Shape,
        evaluate: &'a dyn Fn(f64) -> Result<(f64, f64)>,
        span: &'a mut Span,
    ) -> Self {
        Self { target, shape, evaluate, shortcut: &|_| None, span, last: None }
    }

    pub(super) fn with_shortcut(self, shortcut: Shortcut<'a>) -> Self {
        Self { shortcut, ..self }
    }

    /// Goes on to the node `at`, and gives the roots on the way, up to and including that node. If
    /// the node is a limit of the range, `note` says what lies beyond.
    pub(super) fn advance(&mut self, at: f64, note: &'static str) -> Result<Roots> {
        let mut roots = Roots::new();
        let node = self.node(at, note)?;
        match self.last.replace(node) {
            Some(last) => self.search(last, node, 0, &mut roots)?,
            None if node.residual == 0.0 => roots.push(at),
            None => {}
        }
        Ok(roots)
    }

    fn sample(&self, at: f64) -> Result<(f64, Sample)> {
        let (value, slope) = (self.evaluate)(at)?;
        let (residual, slope) =
            (self.target.residual(value), self.target.residual_slope(value, slope));
        Ok((value, Sample { at, residual, slope }))
    }

    fn node(&mut self, at: f64, note: &'static str) -> Result<Sample> {
        let (value, sample) = self.sample(at)?;
        self.span.include(value, note);
        Ok(if sample.residual.abs() <= ZERO { Sample { residual: 0.0, ..sample } } else { sample })
    }

    /// Adds the roots after `a`, up to and including `b`.
    fn search(&mut self, a: Sample, b: Sample, depth: u32, roots: &mut Roots) -> Result<()> {
        let width = (b.at - a.at).abs();
        let may_turn = self.shape != Shape::Monotonic && width > NARROW;
        if may_turn && a.slope * b.slope < 0.0 {
            // Only a turn toward zero, between ends of one sign, may hide roots.
            let is_plain = a.residual * b.residual < 0.0
                || (a.residual * b.residual > 0.0 && a.residual * a.slope * (b.at - a.at) > 0.0);
            if self.shape == Shape::TurningRoots && is_plain {
                return self.solve_between(a, b, roots);
            }
            let bracket = if a.slope < 0.0 { [a.at, b.at] } else { [b.at, a.at] };
            let slope = |at| {
                // A kink, which has no slope, is as good as a turning point.
                let slope = self.sample(at)?.1.slope;
                Ok((if slope.is_nan() { 0.0 } else { slope }, f64::NAN))
            };
            // The value is flat here, so half the digits of the place give all of its own.
            let turn = find_root(bracket, f64::NAN, 1e-7 * width, slope)?;
            let turn = self.node(turn, "")?;
            self.solve_between(a, turn, roots)?;
            self.solve_between(turn, b, roots)
        } else if may_turn && depth < MAX_DEPTH && may_turn_twice(a, b) {
            let middle = self.node(a.at.midpoint(b.at), "")?;
            self.search(a, middle, depth + 1, roots)?;
            self.search(middle, b, depth + 1, roots)
        } else {
            self.solve_between(a, b, roots)
        }
    }

    /// As [`search`](Self::search), where the path is monotonic.
    fn solve_between(&self, a: Sample, b: Sample, roots: &mut Roots) -> Result<()> {
        let root = if b.residual == 0.0 && a.residual != 0.0 {
            b.at
        } else if a.residual * b.residual < 0.0 {
            let bracket = if a.residual < 0.0 { [a.at, b.at] } else { [b.at, a.at] };
            let guess = a.at + (b.at - a.at) * a.residual / (a.residual - b.residual);
            let mut early = None;
            let last = find_root(bracket, guess, TOLERANCE, |at| {
                let Sample { residual, slope, .. } = self.sample(at)?.1;
                if residual.abs() <= NOISE {
                    return Ok((0.0, slope));
                }
                early = (self.shortcut)([a.at.min(b.at), a.at.max(b.at)]);
                Ok((if early.is_some() { 0.0 } else { residual }, slope))
            })?;
            early.unwrap_or(last)
        } else {
            return Ok(());
        };
        roots.try_push(root).map_err(|_| Error::NoConvergence)
    }
}

/// Whether the cubic through two samples of like slope is not monotonic, or nearly so. Fritsch
/// and Carlson give the exact bound, which is 3.
fn may_turn_twice(a: Sample, b: Sample) -> bool {
    let secant = (b.residual - a.residual) / (b.at - a.at);
    let (first, last) = (a.slope / secant, b.slope / secant);
    secant != 0.0 && (first < 0.0 || first + last - (first * last).sqrt() > 2.2)
}

/// The least and the greatest value that a search has met, each with the note of its node.
#[derive(Clone, Copy)]
pub(super) struct Span(pub(super) Range);

impl Span {
    pub(super) const EMPTY: Self = Self(Range::new(f64::INFINITY, f64::NEG_INFINITY));

    pub(super) fn include(&mut self, value: f64, note: &'static str) {
        if value <= self.0.min {
            (self.0.min, self.0.below) = (value, note);
        }
        if value >= self.0.max {
            (self.0.max, self.0.above) = (value, note);
        }
    }

    /// Says that the target is not among the values on the path along which `fixed` holds.
    pub(super) fn refusal(self, target: Target, fixed: (Variable, f64)) -> Error {
        if (self.0.min..=self.0.max).contains(&target.value) {
            return Error::Unsupported("these inputs fall in a gap between the model's equations");
        }
        OutOfRange::new(target.variable, target.value, self.0).at(fixed.0, fixed.1).into()
    }
}

/// The nodes of a path whose parameter is ln p or ln T, in rising order.
pub(super) struct Nodes<const N: usize> {
    /// Each value of p or T, with its logarithm.
    nodes: ArrayVec<(f64, f64), N>,
    range: Range,
}

impl<const N: usize> Nodes<N> {
    /// The two ends of a range.
    pub(super) fn new(range: Range) -> Self {
        Self {
            nodes: [range.min, range.max].map(|end| (end, end.ln())).into_iter().collect(),
            range,
        }
    }

    pub(super) fn range(&self) -> Range {
        self.range
    }

    /// Adds a node, if it lies between the ends.
    pub(super) fn add(&mut self, value: f64) -> Result<()> {
        if value > self.range.min && value < self.range.max {
            let place = self.nodes.partition_point(|&(node, _)| node < value);
            self.nodes.try_insert(place, (value, value.ln())).map_err(|_| Error::NoConvergence)?;
        }
        Ok(())
    }

    /// Cuts the path at `value`, with a node this share of it to each side.
    pub(super) fn cut(&mut self, value: f64, width: f64) -> Result<()> {
        self.add(value * (1.0 - width))?;
        self.add(value * (1.0 + width))
    }

    /// The parameter at each node, with the note of the limit that it is, if any.
    pub(super) fn iter(&self) -> impl Iterator<Item = (f64, &'static str)> {
        self.nodes.iter().enumerate().map(|(i, &(_, at))| match i {
            0 => (at, self.range.below),
            _ if i + 1 == self.nodes.len() => (at, self.range.above),
            _ => (at, ""),
        })
    }

    /// p or T at a value of the parameter. At a node it is exact, since just beyond may lie another
    /// phase or equation.
    pub(super) fn value(&self, at: f64) -> f64 {
        match self.nodes.iter().find(|&&(_, node)| node == at) {
            Some(&(value, _)) => value,
            None => at.exp().max(self.range.min).min(self.range.max),
        }
    }
}
