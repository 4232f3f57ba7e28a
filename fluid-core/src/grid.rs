//! A grid whose cells are built when they are first touched, and halved until they are good enough.

use std::array;

use crate::lazy::Lazy;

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

enum Node<T> {
    Leaf(Option<Box<T>>),
    Fork { axis: u8, middle: f64, halves: Box<[Lazy<Self>; 2]> },
}

impl<T> Node<T> {
    fn new<const D: usize>(cell: Cell<D>, verdict: Verdict<T>) -> Self {
        match verdict {
            Verdict::Keep(leaf) => Self::Leaf(Some(Box::new(leaf))),
            Verdict::Defer => Self::Leaf(None),
            Verdict::Halve(axis) => {
                Self::Fork { axis: axis as u8, middle: cell.middle(axis), halves: Box::default() }
            }
        }
    }
}

/// `T`s over `D` axes. What a cell holds depends on the cell alone, so the order of the queries,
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
        let mut root = 0;
        for (axis, x) in self.axes.iter().zip(at) {
            root = root * axis.count + axis.index(x)?;
        }
        let mut node = self.roots.get(root)?;
        loop {
            match node.get() {
                Some(Node::Leaf(leaf)) => return leaf.as_deref(),
                Some(Node::Fork { axis, middle, halves }) => {
                    node = &halves[usize::from(at[usize::from(*axis) % D] >= *middle)];
                }
                None => return self.grow(root, at, &build),
            }
        }
    }

    #[cold]
    fn grow(&self, root: usize, at: [f64; D], build: &dyn Fn(Cell<D>) -> Verdict<T>) -> Option<&T> {
        let (mut node, mut cell) = (&self.roots[root], self.cell(root));
        loop {
            match node.get_or_build(|| Node::new(cell, build(cell))) {
                Node::Leaf(leaf) => return leaf.as_deref(),
                Node::Fork { axis, middle, halves } => {
                    let half = usize::from(at[usize::from(*axis)] >= *middle);
                    (node, cell) = (&halves[half], cell.half(usize::from(*axis), half));
                }
            }
        }
    }

    /// Builds every leaf of one `[part, of so many]` of the grid.
    pub(crate) fn fill(&self, [part, parts]: [usize; 2], build: impl Fn(Cell<D>) -> Verdict<T>) {
        let roots = self.roots.iter().enumerate().skip(part).step_by(parts);
        let mut open: Vec<_> = roots.map(|(root, node)| (node, self.cell(root))).collect();
        while let Some((node, cell)) = open.pop() {
            if let Node::Fork { axis, halves, .. } =
                node.get_or_build(|| Node::new(cell, build(cell)))
            {
                open.extend(
                    [0, 1].map(|half| (&halves[half], cell.half(usize::from(*axis), half))),
                );
            }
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
