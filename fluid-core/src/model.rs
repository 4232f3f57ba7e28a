//! For writing a model. Inside a model, numbers are plain `f64` in base SI units.
//!
//! | What you have | Implement | What you get |
//! |---|---|---|
//! | a Helmholtz function | [`Helmholtz`], and wrap it in a [`HelmholtzFluid`] | phase equilibrium, every pair, batches on lanes |
//! | a Gibbs function, or formulas in p and T | [`Surface`], and call [`solve`] | every pair |
//! | a vapor-pressure curve | [`Fluid::saturation`](crate::Fluid::saturation), with [`locate_on_curve`] | both directions, and the slope |
//!
//! Write the formulas in [`Taylor`] numbers, and every derivative comes with them. Describe the
//! model in an [`Info`](crate::Info), and [`register!`](crate::register) it. An [`Uncertainty`] says
//! how far a property can be trusted.

pub use crate::equation::{Point, Range, Seam};
pub use crate::helmholtz::{Helmholtz, HelmholtzFluid};
pub use crate::number::{Powers, Real, Taylor};
pub use crate::solver::{Surface, find_root, locate_on_curve, saturation_of, solve};
pub use crate::transport::{GenericTransport, Transport};
pub use crate::uncertainty::{Figure, Uncertainty};
pub use crate::wrapper::keep;
