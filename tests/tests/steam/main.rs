//! IF97 and IAPWS-95 against IAPWS's check values, and on the inputs that are hard to get right.

mod check_values;
mod edges;
mod pairs;
mod ranges;
mod uncertainty;

use fluid_core::Variable;
use fluid_core::Variable::{
    Density, Enthalpy, Entropy, InternalEnergy, Pressure, Quality, Temperature, Volume,
};

const MODELS: [&str; 2] = ["steam:if97", "steam:iapws95"];

const P: Variable = Pressure;
const T: Variable = Temperature;
const V: Variable = Volume;
const RHO: Variable = Density;
const H: Variable = Enthalpy;
const S: Variable = Entropy;
const U: Variable = InternalEnergy;
const X: Variable = Quality;
