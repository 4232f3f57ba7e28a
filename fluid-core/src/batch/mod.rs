//! Many states at once, from the caller's slices into the caller's slices.

mod block;
mod status;

pub(crate) use block::{BLOCK_LEN, Column, Numbers};
pub use block::{Block, plain};
use fearless_simd::Level;
pub use status::{Refusal, Status};

use crate::{
    Error, Fluid, Info, PhaseKind, Property, Result, Variable,
    number::level,
    state::{DeadState, Origin},
    var::{Key, Value, VariableKey},
};

/// The inputs of many states, and the buffers for their properties. Pass it to
/// [`Fluid::batch`](crate::Fluid::batch).
///
/// Where a point has no value for an output, that element of the buffer is left as it was, and
/// the point's [`Status`] says so. A point's results do not depend on its neighbors, so a batch
/// may be split among threads at will.
#[must_use]
pub struct Batch<'a> {
    inputs: [(Variable, Box<dyn Source + 'a>); 2],
    phase: Option<PhaseKind>,
    root: Option<usize>,
    /// What the models around the one that solves it hand to each state.
    pub(crate) origin: Option<Origin>,
    wanted: Vec<Property>,
    outputs: Vec<Box<dyn Sink + 'a>>,
    status: &'a mut [Status],
    level: Level,
}

impl<'a> Batch<'a> {
    /// How many outputs one batch can have.
    pub const MAX_OUTPUTS: usize = 32;

    /// A batch of two inputs, in either order, and a status for each point.
    pub fn new<A: VariableKey, B: VariableKey>(
        a: (A, &'a [A::Value]),
        b: (B, &'a [B::Value]),
        status: &'a mut [Status],
    ) -> Self {
        let mut inputs: [(_, Box<dyn Source>); 2] =
            [(a.0.variable(), Box::new(a.1)), (b.0.variable(), Box::new(b.1))];
        inputs.sort_by_key(|input| input.0);
        let (wanted, outputs) = (Vec::new(), Vec::new());
        Self {
            inputs,
            origin: None,
            phase: None,
            root: None,
            wanted,
            outputs,
            status,
            level: level(),
        }
    }

    /// Asks every point for this phase, as [`Query::in_phase`](crate::Query::in_phase) does.
    pub fn with_phase(self, phase: PhaseKind) -> Self {
        Self { phase: Some(phase), ..self }
    }

    /// Asks every point for this root, as [`Query::with_root`](crate::Query::with_root) does. The
    /// points are then solved one by one.
    pub fn with_root(self, root: usize) -> Self {
        Self { root: Some(root), ..self }
    }

    /// Asks for a property, to be written to `buffer`.
    pub fn want<K: Key>(mut self, key: K, buffer: &'a mut [K::Value]) -> Self {
        self.wanted.push(key.property());
        self.outputs.push(Box::new(buffer));
        self
    }

    /// Keeps the batch off AVX-512, for a test to reach the code for AVX2.
    #[doc(hidden)]
    pub fn without_avx512(self) -> Self {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        if let Some(avx2) = self.level.as_avx2() {
            return Self { level: Level::Avx2(avx2), ..self };
        }
        self
    }

    /// The origin of the states. If exergy is wanted it has a dead state, so that no point seeks one.
    pub(crate) fn origin_in(&self, fluid: &(impl Fluid + ?Sized)) -> Origin {
        let own = Origin::of(fluid);
        let mut origin = own.within(self.origin.unwrap_or(own));
        let is_exergy = |wanted: &Property| {
            !wanted.is_of_point() && wanted.mentions(&|part| part == Property::Exergy)
        };
        if origin.dead_state.is_none() && self.wanted.iter().any(is_exergy) {
            origin.dead_state = Some(DeadState::standard(fluid));
        }
        origin
    }

    /// Feeds the points to `solve`, in blocks that stay in the cache.
    pub(crate) fn run(mut self, origin: Origin, solve: &dyn Fn(&mut Block<'_>)) -> Result<usize> {
        self.check(origin.info)?;
        let variables = [self.inputs[0].0, self.inputs[1].0];
        let mut room: Vec<Numbers> = vec![[0.0; _]; 6];
        let (inputs, scratch) = room.split_first_chunk_mut().expect("there are six");
        let scratch = scratch.first_chunk_mut().expect("four are left");
        let mut columns: Vec<Column> = vec![[0.0; _]; self.wanted.len()];
        let mut slots = [0; BLOCK_LEN];
        let mut incomplete = 0;
        for (status, start) in self.status.chunks_mut(BLOCK_LEN).zip((0..).step_by(BLOCK_LEN)) {
            for ((_, source), input) in self.inputs.iter().zip(&mut *inputs) {
                source.read(start, &mut input[..status.len()]);
            }
            let mut block = Block {
                variables,
                inputs,
                scratch,
                phase: self.phase,
                root: self.root,
                origin,
                wanted: &self.wanted,
                columns: &mut columns,
                slots: &mut slots,
                filled: 0,
                gaps: 0,
                status,
                level: self.level,
            };
            solve(&mut block);
            let gaps = block.gaps;
            for (output, (sink, column)) in self.outputs.iter_mut().zip(&columns).enumerate() {
                let slots = &slots[..status.len()];
                if gaps >> output & 1 == 0 {
                    sink.write(start, column, slots);
                } else {
                    sink.write_finite(start, column, slots, status, 1 << output);
                }
            }
            if gaps != 0 || columns.is_empty() {
                incomplete += status.iter().filter(|status| !status.is_complete()).count();
            }
        }
        Ok(incomplete)
    }

    fn check(&self, info: &Info) -> Result<()> {
        let [(first, source), (second, other)] = &self.inputs;
        if !info.takes(*first, *second) {
            return Err(Error::UnsupportedPair(*first, *second));
        }
        if self.outputs.len() > Self::MAX_OUTPUTS {
            return Err(Error::Unsupported("a batch has at most 32 outputs"));
        }
        let expected = source.len();
        let lengths = self.outputs.iter().map(|sink| sink.len());
        match lengths.chain([other.len(), self.status.len()]).find(|&found| found != expected) {
            Some(found) => Err(Error::BatchLength { expected, found }),
            None => Ok(()),
        }
    }
}

/// A slice of any quantity, read as SI numbers.
trait Source {
    fn len(&self) -> usize;
    fn read(&self, start: usize, into: &mut [f64]);
}

impl<Q: Value> Source for &[Q] {
    fn len(&self) -> usize {
        <[Q]>::len(self)
    }

    fn read(&self, start: usize, into: &mut [f64]) {
        for (number, quantity) in into.iter_mut().zip(&self[start..]) {
            *number = quantity.to_si();
        }
    }
}

/// A slice of any quantity, written from SI numbers.
trait Sink {
    fn len(&self) -> usize;
    fn write(&mut self, start: usize, column: &Column, slots: &[u16]);
    /// Writes the finite numbers, and sets `bit` in the status of the others.
    fn write_finite(
        &mut self,
        start: usize,
        column: &Column,
        slots: &[u16],
        status: &mut [Status],
        bit: u32,
    );
}

impl<Q: Value> Sink for &mut [Q] {
    fn len(&self) -> usize {
        <[Q]>::len(self)
    }

    fn write(&mut self, start: usize, column: &Column, slots: &[u16]) {
        for (quantity, &slot) in self[start..].iter_mut().zip(slots) {
            *quantity = Q::from_si(column[usize::from(slot) % column.len()]);
        }
    }

    fn write_finite(
        &mut self,
        start: usize,
        column: &Column,
        slots: &[u16],
        status: &mut [Status],
        bit: u32,
    ) {
        for ((quantity, &slot), status) in self[start..].iter_mut().zip(slots).zip(status) {
            let number = column[usize::from(slot)];
            if number.is_finite() {
                *quantity = Q::from_si(number);
            } else {
                status.missing |= bit;
            }
        }
    }
}
