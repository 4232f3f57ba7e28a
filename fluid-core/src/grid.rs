//! A grid whose cells are built when they are first touched, and halved until they are good enough.

use std::{array, hint::select_unpredictable};

use crate::lazy::Lazy;

/// The most points that [`find_each`] takes.
pub(crate) const GROUP_LEN: usize = 64;

/// Cuts a range into cells, which the leading bits of `x * scale + offset` name.
#[derive(Clone, Copy)]
pub(crate) struct Axis {
    scale: f64,
    offset: f64,
    shift: u32,
    first: u64,
    count: usize,
}

impl Axis {
    /// 2^`bits` cells to each doubling of `x + offset`.
    pub(crate) fn geometric([min, max]: [f64; 2], offset: f64, bits: u32) -> Self {
        let shift = f64::MANTISSA_DIGITS - 1 - bits;
        let [first, last] = [min, max].map(|x| (x + offset).to_bits() >> shift);
        Self { scale: 1.0, offset, shift, first, count: (last - first + 1) as usize }
    }

    /// 2^`bits` equal cells.
    pub(crate) fn uniform([min, max]: [f64; 2], bits: u32) -> Self {
        let scale = (max - min).recip();
        let octave = Self::geometric([1.0, 2f64.next_down()], 0.0, bits);
        Self { scale, offset: 1.0 - min * scale, ..octave }
    }

    #[inline(always)]
    fn index(&self, x: f64) -> Option<usize> {
        let index =
            ((x * self.scale + self.offset).to_bits() >> self.shift).wrapping_sub(self.first);
        (index < self.count as u64).then_some(index as usize)
    }

    fn ends(&self, index: usize) -> [f64; 2] {
        let start = |index| f64::from_bits((self.first + index as u64) << self.shift);
        [index, index + 1].map(|index| (start(index) - self.offset) / self.scale)
    }
}

/// A cell of a grid, or a part of one.
#[derive(Clone, Copy)]
pub(crate) struct Cell<const D: usize> {
    /// The least and the greatest value on each axis.
    pub(crate) ends: [[f64; 2]; D],
    /// How often it was halved along each axis.
    pub(crate) halvings: [u8; D],
}

impl<const D: usize> Cell<D> {
    fn middle(&self, axis: usize) -> f64 {
        self.ends[axis][0].midpoint(self.ends[axis][1])
    }

    fn half(mut self, axis: usize, half: usize) -> Self {
        self.ends[axis][1 - half] = self.middle(axis);
        self.halvings[axis] += 1;
        self
    }
}

/// What a builder makes of a cell.
pub(crate) enum Verdict<T> {
    Keep(T),
    /// Try again on each half along this axis.
    Halve(usize),
    /// Leave the cell to the model.
    Defer,
}

/// A leaf, or a fork. It is no enum, so that a search can step on without asking which.
struct Node<T> {
    /// Empty in a leaf.
    halves: Box<[Lazy<Self>]>,
    middle: f64,
    axis: u8,
    leaf: Option<Box<T>>,
}

impl<T> Node<T> {
    fn new<const D: usize>(cell: Cell<D>, verdict: Verdict<T>) -> Self {
        let (halves, axis, leaf) = match verdict {
            Verdict::Keep(leaf) => (0, 0, Some(Box::new(leaf))),
            Verdict::Defer => (0, 0, None),
            Verdict::Halve(axis) => (2, axis, None),
        };
        let halves = (0..halves).map(|_| Lazy::new()).collect();
        Self { halves, middle: cell.middle(axis), axis: axis as u8, leaf }
    }

    /// Which half holds a point.
    #[inline(always)]
    fn half<const D: usize>(&self, at: [f64; D]) -> usize {
        usize::from(select_unpredictable(self.axis == 0, at[0], at[D - 1]) >= self.middle)
    }
}

/// `T`s over one or two axes. What a cell holds depends on the cell alone, so the order of the queries,
/// and which thread comes first, do not matter.
pub(crate) struct Grid<T, const D: usize> {
    axes: [Axis; D],
    roots: Box<[Lazy<Node<T>>]>,
}

impl<T, const D: usize> Grid<T, D> {
    pub(crate) fn new(axes: [Axis; D]) -> Self {
        let count = axes.iter().map(|axis| axis.count).product();
        Self { axes, roots: (0..count).map(|_| Lazy::new()).collect() }
    }

    /// The leaf that holds a point. `build` makes whatever is missing on the way to it.
    #[inline(always)]
    pub(crate) fn find(&self, at: [f64; D], build: impl Fn(Cell<D>) -> Verdict<T>) -> Option<&T> {
        let root = self.root(at)?;
        let mut next = self.roots.get(root)?;
        while let Some(node) = next.get() {
            match node.halves.get(node.half(at)) {
                Some(half) => next = half,
                None => return node.leaf.as_deref(),
            }
        }
        self.grow(root, at, &build)
    }

    #[inline(always)]
    fn root(&self, at: [f64; D]) -> Option<usize> {
        let mut root = 0;
        for (axis, x) in self.axes.iter().zip(at) {
            root = root * axis.count + axis.index(x)?;
        }
        Some(root)
    }

    #[cold]
    fn grow(&self, root: usize, at: [f64; D], build: &dyn Fn(Cell<D>) -> Verdict<T>) -> Option<&T> {
        let (mut next, mut cell) = (&self.roots[root], self.cell(root));
        loop {
            let node = next.get_or_build(|| Node::new(cell, build(cell)));
            let Some(half) = node.halves.get(node.half(at)) else { return node.leaf.as_deref() };
            (next, cell) = (half, cell.half(node.axis.into(), node.half(at)));
        }
    }

    /// Builds every leaf of one `[part, of so many]` of the grid.
    pub(crate) fn fill(&self, [part, parts]: [usize; 2], build: impl Fn(Cell<D>) -> Verdict<T>) {
        let roots = self.roots.iter().enumerate().skip(part).step_by(parts);
        let mut open: Vec<_> = roots.map(|(root, node)| (node, self.cell(root))).collect();
        while let Some((node, cell)) = open.pop() {
            let Node { halves, axis, .. } = node.get_or_build(|| Node::new(cell, build(cell)));
            let halves = halves.iter().enumerate();
            open.extend(halves.map(|(i, half)| (half, cell.half(usize::from(*axis), i))));
        }
    }

    fn cell(&self, root: usize) -> Cell<D> {
        let ends = array::from_fn(|i| {
            let stride: usize = self.axes[i + 1..].iter().map(|axis| axis.count).product();
            self.axes[i].ends(root / stride % self.axes[i].count)
        });
        Cell { ends, halvings: [0; D] }
    }
}

/// The leaves of a group of points, each in its own grid, as far as they are built.
///
/// All points go down one level at a time. One by one, each would wait for its own loads, and then
/// for a wrong guess at its depth.
#[inline(always)]
pub(crate) fn find_each<'a, T, const D: usize>(
    leaves: &mut [Option<&'a T>],
    point: impl Fn(usize) -> Option<(&'a Grid<T, D>, [f64; D])>,
) {
    let (mut searches, mut open, mut count) = ([None; GROUP_LEN], [0; GROUP_LEN], 0);
    for (i, (leaf, search)) in leaves.iter_mut().zip(&mut searches).enumerate() {
        *leaf = None;
        if let Some((grid, at)) = point(i) {
            *search = grid.root(at).map(|root| (&grid.roots[root..], at));
            (open[count % GROUP_LEN], count) = (i as u8, count + 1);
        }
    }
    while count > 0 {
        for k in 0..std::mem::take(&mut count) {
            let i = usize::from(open[k % GROUP_LEN]) % GROUP_LEN;
            let Some((nodes, at)) = &mut searches[i] else { continue };
            let Some(node) = nodes.first().and_then(Lazy::get) else { continue };
            leaves[i] = node.leaf.as_deref();
            *nodes = &node.halves[node.half(*at).min(node.halves.len())..];
            (open[count % GROUP_LEN], count) = (i as u8, count + node.halves.len() / 2);
        }
    }
}
