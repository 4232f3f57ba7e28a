//! A grid whose cells are built when they are first touched, and halved until they are good enough.

use std::{array, sync::Arc};

use crate::lazy::Lazy;

/// A cell that is halved has 2 to this power equal parts, each with a shortcut to its leaf.
const PART_BITS: u32 = 6;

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

    /// The bits that name the cell of `x`. Each further one names a half of it.
    #[inline(always)]
    fn bits(&self, x: f64) -> u64 {
        (x * self.scale + self.offset).to_bits()
    }

    /// The bit that names a half of a cell that was halved so often.
    #[inline(always)]
    fn next_bit(&self, halvings: u8) -> u64 {
        1 << (self.shift - 1 - u32::from(halvings))
    }

    /// The ends of the cell that was halved so often and holds these bits.
    fn ends(&self, bits: u64, halvings: u8) -> [f64; 2] {
        let width = 2 * self.next_bit(halvings);
        let start = bits & !(width - 1);
        [start, start + width].map(|bits| (f64::from_bits(bits) - self.offset) / self.scale)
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

/// What a builder makes of a cell.
pub(crate) enum Verdict<T> {
    Keep(T),
    /// Try again on each half along this axis.
    Halve(usize),
    /// Leave the cell to the model.
    Defer,
}

enum Node<T> {
    Leaf(Option<Arc<T>>),
    Fork { axis: u8, halves: Box<[Lazy<Self>; 2]> },
}

impl<T> From<Verdict<T>> for Node<T> {
    fn from(verdict: Verdict<T>) -> Self {
        match verdict {
            Verdict::Keep(leaf) => Self::Leaf(Some(Arc::new(leaf))),
            Verdict::Defer => Self::Leaf(None),
            Verdict::Halve(axis) => Self::Fork { axis: axis as u8, halves: Box::default() },
        }
    }
}

/// A whole cell.
struct Root<T> {
    /// The leaf that holds each part, if one does. On the way down the tree, a search would wait
    /// for each load, and then for a wrong guess at the depth.
    shortcuts: Box<[Lazy<Option<Arc<T>>>]>,
    tree: Node<T>,
}

impl<T> From<Verdict<T>> for Root<T> {
    fn from(verdict: Verdict<T>) -> Self {
        let parts = if matches!(verdict, Verdict::Halve(_)) { 1 << PART_BITS } else { 1 };
        Self { shortcuts: (0..parts).map(|_| Lazy::new()).collect(), tree: verdict.into() }
    }
}

impl<T> Root<T> {
    #[inline(always)]
    fn shortcut(&self, part: usize) -> &Lazy<Option<Arc<T>>> {
        &self.shortcuts[part & (self.shortcuts.len() - 1)]
    }
}

/// `T`s over one or two axes. What a cell holds depends on the cell alone, so the order of the
/// queries, and which thread comes first, do not matter.
pub(crate) struct Grid<T, const D: usize> {
    axes: [Axis; D],
    roots: Box<[Lazy<Root<T>>]>,
}

impl<T, const D: usize> Grid<T, D> {
    /// Those of [`PART_BITS`] that each axis has.
    const BITS: u32 = PART_BITS / D as u32;

    pub(crate) fn new(axes: [Axis; D]) -> Self {
        let count = axes.iter().map(|axis| axis.count).product();
        Self { axes, roots: (0..count).map(|_| Lazy::new()).collect() }
    }

    /// The leaf that holds a point. `build` makes whatever is missing on the way to it.
    #[inline(always)]
    pub(crate) fn find(&self, at: [f64; D], build: impl Fn(Cell<D>) -> Verdict<T>) -> Option<&T> {
        let (mut root, mut part, mut bits) = (0, 0, [0; D]);
        for ((axis, x), bits) in self.axes.iter().zip(at).zip(&mut bits) {
            *bits = axis.bits(x);
            let index = (*bits >> axis.shift).wrapping_sub(axis.first);
            root = root * axis.count + (index < axis.count as u64).then_some(index as usize)?;
            let within = (*bits >> (axis.shift - Self::BITS)) as usize % (1 << Self::BITS);
            part = (part << Self::BITS) + within;
        }
        match self.roots.get(root)?.get().and_then(|root| root.shortcut(part).get()) {
            Some(Some(leaf)) => Some(leaf),
            _ => self.descend([root, part], bits, &build),
        }
    }

    /// The way down the tree, which also leaves a shortcut.
    #[inline(never)]
    fn descend(
        &self,
        [index, part]: [usize; 2],
        bits: [u64; D],
        build: &dyn Fn(Cell<D>) -> Verdict<T>,
    ) -> Option<&T> {
        let mut halvings = [0; D];
        let root = self.roots[index].get_or_build(|| build(self.cell(bits, halvings)).into());
        let mut node = &root.tree;
        loop {
            match node {
                Node::Leaf(leaf) => {
                    let is_wide = halvings.iter().all(|&count| u32::from(count) <= Self::BITS);
                    root.shortcut(part).get_or_build(|| leaf.clone().filter(|_| is_wide));
                    return leaf.as_deref();
                }
                Node::Fork { axis, halves } => {
                    let axis = usize::from(*axis) % D;
                    let is_upper = bits[axis] & self.axes[axis].next_bit(halvings[axis]) != 0;
                    halvings[axis] += 1;
                    let make = || build(self.cell(bits, halvings)).into();
                    node = halves[usize::from(is_upper)].get_or_build(make);
                }
            }
        }
    }

    /// Builds every leaf of one `[part, of so many]` of the grid.
    pub(crate) fn fill(&self, [part, parts]: [usize; 2], build: &dyn Fn(Cell<D>) -> Verdict<T>) {
        for (index, root) in self.roots.iter().enumerate().skip(part).step_by(parts) {
            let bits = array::from_fn(|i| {
                let stride: usize = self.axes[i + 1..].iter().map(|axis| axis.count).product();
                let Axis { first, count, shift, .. } = self.axes[i];
                (first + (index / stride % count) as u64) << shift
            });
            let root = root.get_or_build(|| build(self.cell(bits, [0; D])).into());
            let mut open = vec![(&root.tree, bits, [0; D])];
            while let Some((node, mut bits, mut halvings)) = open.pop() {
                let Node::Fork { axis, halves } = node else { continue };
                let axis = usize::from(*axis);
                let upper = self.axes[axis].next_bit(halvings[axis]);
                halvings[axis] += 1;
                for half in &**halves {
                    open.push((
                        half.get_or_build(|| build(self.cell(bits, halvings)).into()),
                        bits,
                        halvings,
                    ));
                    bits[axis] |= upper;
                }
            }
        }
    }

    fn cell(&self, bits: [u64; D], halvings: [u8; D]) -> Cell<D> {
        Cell { ends: array::from_fn(|i| self.axes[i].ends(bits[i], halvings[i])), halvings }
    }
}
