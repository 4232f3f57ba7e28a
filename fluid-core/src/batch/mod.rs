//! Many states at once, from the caller's slices into the caller's slices.

mod block;
mod status;

pub(crate) use block::{BLOCK_LEN, GROUP_LEN, Numbers, Set};
pub use block::{Block, plain};
use fearless_simd::Level;
pub use status::{Refusal, Status};

use crate::number::{level, select};
use crate::state::{DeadState, Origin};
use crate::var::{Key, Value, VariableKey, si, typed};
use crate::{Error, Fluid, Info, PhaseKind, Property, Result, Variable};

/// The inputs of many states, and the buffers for their properties. Pass it to
/// [`Fluid::batch`](crate::Fluid::batch).
///
/// Where a point has no value for an output, that element of the buffer is left as it was, and
/// the point's [`Status`] says so. A point's results do not depend on its neighbors, so a batch
/// may be split among threads at will.
#[must_use]
pub struct Batch<'a> {
    inputs: [(Variable, Source<'a>); 2],
    /// The length of the first input, and any other that a slice has.
    len: usize,
    odd_len: Option<usize>,
    phase: Option<PhaseKind>,
    root: Option<usize>,
    /// What the models around the one that solves it hand to each state.
    pub(crate) origin: Option<Origin>,
    wanted: Vec<Property>,
    outputs: Vec<Sink<'a>>,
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
        let mut inputs = [(a.0.variable(), source(a.1)), (b.0.variable(), source(b.1))];
        let mut len = a.1.len();
        if inputs[0].0 > inputs[1].0 {
            inputs.reverse();
            len = b.1.len();
        }
        Self {
            inputs,
            len,
            odd_len: [a.1.len(), b.1.len(), status.len()].into_iter().find(|&own| own != len),
            origin: None,
            phase: None,
            root: None,
            wanted: Vec::new(),
            outputs: Vec::new(),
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

    /// Asks for a property, to be written to `buffer`. With an uncertainty among them, the points
    /// are solved one by one.
    pub fn want<K: Key>(mut self, key: K, buffer: &'a mut [K::Value]) -> Self {
        self.wanted.push(key.property());
        self.odd_len = self.odd_len.or((buffer.len() != self.len).then_some(buffer.len()));
        self.outputs.push(sink(buffer));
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

    /// An uncertainty and its warnings take a whole [`State`](crate::State), which lanes do not make.
    pub(crate) fn wants_uncertainty(&self) -> bool {
        self.wanted.iter().any(|property| property.is_uncertainty())
    }

    /// Feeds the points to `solve`, in blocks that stay in the cache.
    pub(crate) fn run(mut self, origin: Origin, solve: &dyn Fn(&mut Block<'_>)) -> Result<usize> {
        self.check(origin.info)?;
        let variables = [self.inputs[0].0, self.inputs[1].0];
        // Flat, so that no array passes through the stack, which may be small.
        let mut room = vec![0.0; (6 + self.wanted.len()) * BLOCK_LEN];
        let (inputs, rest) = room.as_chunks_mut().0.split_first_chunk_mut().expect("two of six");
        let (scratch, columns) = rest.split_first_chunk_mut().expect("the other four");
        let mut unwarned = [None; Self::MAX_OUTPUTS];
        for (unwarned, &property) in unwarned.iter_mut().zip(&self.wanted) {
            *unwarned = origin.info.unwarned(property);
        }
        let mut incomplete = 0;
        for (status, start) in self.status.chunks_mut(BLOCK_LEN).zip((0..).step_by(BLOCK_LEN)) {
            for ((_, source), input) in self.inputs.iter().zip(&mut *inputs) {
                source(start, &mut input[..status.len()]);
            }
            let mut block = Block {
                variables,
                inputs,
                scratch,
                phase: self.phase,
                root: self.root,
                origin,
                wanted: &self.wanted,
                unwarned: &unwarned,
                columns,
                open: Set::first(status.len()),
                is_hurried: false,
                gaps: 0,
                status,
                level: self.level,
            };
            solve(&mut block);
            let gaps = block.gaps;
            for (output, (sink, column)) in self.outputs.iter_mut().zip(&*columns).enumerate() {
                let (column, bit) = (&column[..status.len()], 1 << output);
                sink(start, column, (gaps & bit != 0).then_some((status, bit)));
            }
            if gaps != 0 || columns.is_empty() {
                incomplete += status.iter().filter(|status| !status.is_complete()).count();
            }
        }
        Ok(incomplete)
    }

    fn check(&self, info: &Info) -> Result<()> {
        let [(first, _), (second, _)] = &self.inputs;
        if !info.takes(*first, *second) {
            return Err(Error::UnsupportedPair(*first, *second));
        }
        if self.outputs.len() > Self::MAX_OUTPUTS {
            return Err(Error::Unsupported("a batch has at most 32 outputs"));
        }
        self.odd_len.map_or(Ok(()), |found| Err(Error::BatchLength { expected: self.len, found }))
    }
}

/// Copies a slice of any quantity, from a place in it, into SI numbers.
type Source<'a> = Box<dyn Fn(usize, &mut [f64]) + 'a>;

fn source<'a>(quantities: &'a [impl Value]) -> Source<'a> {
    Box::new(move |start, numbers| {
        numbers.iter_mut().zip(&quantities[start..]).for_each(|(number, &q)| *number = si(q));
    })
}

/// Copies a column into a slice of any quantity, from a place in it. Given statuses and a bit, it
/// leaves out what is not finite, and sets that bit there.
type Sink<'a> = Box<dyn FnMut(usize, &[f64], Option<(&mut [Status], u32)>) + 'a>;

fn sink<'a>(quantities: &'a mut [impl Value]) -> Sink<'a> {
    Box::new(move |start, column, gaps| {
        let places = quantities[start..].iter_mut().zip(column.iter().copied());
        let Some((status, bit)) = gaps else {
            return places.for_each(|(quantity, number)| *quantity = typed(number));
        };
        for ((quantity, number), status) in places.zip(status) {
            *quantity = typed(select(number.is_finite(), number, si(*quantity)));
            status.missing |= bit * u32::from(!number.is_finite());
        }
    })
}
