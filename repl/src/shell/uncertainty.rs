//! The completions of `uncertainty.`.

use fluid_core::{Info, Property};

use crate::syntax::UNCERTAINTY;

/// The word itself after two letters of it, and then the uncertainties that the model has.
pub(super) fn uncertainty_keys(info: Option<&Info>, stem: &str) -> Vec<String> {
    if !stem.starts_with(UNCERTAINTY) {
        let has_any = info.is_none_or(|info| !info.uncertainties().is_empty());
        return Vec::from_iter((has_any && stem.len() > 1).then(|| UNCERTAINTY.to_owned()));
    }
    let all =
        Property::all().map(Property::uncertainty).chain([Property::UNCERTAINTY_OF_LATENT_HEAT]);
    // A vapor-pressure curve has no states, and so offers nothing.
    let is_stated = |info: &Info, own| info.uncertainties().iter().any(|s| s.property() == own);
    let has = |&own: &Property| info.is_none_or(|info| info.offers(own) || is_stated(info, own));
    all.filter(has).map(|own| own.to_string()).collect()
}
