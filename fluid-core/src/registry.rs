//! Finds the linked models by name.
//!
//! A model registers itself at link time, with [`register!`](crate::register). A program that
//! names nothing in a model's crate must still link it: `use fluid_steam as _;`.

use std::sync::{Arc, OnceLock};

use crate::spline::{SUFFIX, Table};
use crate::{Error, Fluid, Info, Result};

/// A model's entry in the registry, to be passed to [`register!`](crate::register).
pub struct Registration {
    info: &'static Info,
    make: fn() -> Arc<dyn Fluid>,
    is_default: bool,
}

impl Registration {
    /// The entry of a model. `make` is called once, when the model is first asked for.
    pub const fn new(info: &'static Info, make: fn() -> Arc<dyn Fluid>) -> Self {
        Self { info, make, is_default: false }
    }

    /// Makes this the model that the fluid's bare name means. A fluid with several models needs
    /// exactly one such.
    #[must_use]
    pub const fn as_default(self) -> Self {
        Self { is_default: true, ..self }
    }
}

inventory::collect!(Registration);

/// Adds a [`Registration`](crate::registry::Registration) to the registry at link time.
#[macro_export]
macro_rules! register {
    ($registration:expr) => {
        #[allow(unexpected_cfgs, reason = "inventory names a target that rustc does not know")]
        const _: () = {
            $crate::inventory::submit! { $registration }
        };
    };
}

/// Registers all the models of a crate, and lists them in its `MODELS` for [`fill`].
#[doc(hidden)]
#[macro_export]
macro_rules! register_all {
    ($($registration:expr),* $(,)?) => {
        $($crate::register!($registration);)*

        #[doc(hidden)]
        pub static MODELS: &[$crate::registry::Registration] = &[$($registration),*];
    };
}

/// Makes these the registry's models, unless it is in use already.
///
/// [`register!`](crate::register) relies on code that runs before `main`. A linker drops that code
/// from a static library, and a C++ constructor or a WebAssembly host may call us before it has run.
#[doc(hidden)]
pub fn fill(crates: &[&'static [Registration]]) {
    ENTRIES.get_or_init(|| index(crates.iter().copied().flatten()));
}

/// The model named `fluid` or `fluid:model`, in any case. With `+table` after the name, it looks
/// (p,h) and (v,u) up in spline tables, which the whole process shares.
///
/// # Errors
/// [`Error::UnknownName`] with the nearest name, or [`Error::Registry`].
pub fn get(name: &str) -> Result<Arc<dyn Fluid>> {
    let entry = find(entries()?, name)?;
    Ok(if split_table(name).1.is_empty() { entry.fluid() } else { entry.table() }.clone())
}

/// A name without its `+table`, and that suffix or else nothing.
pub(crate) fn split_table(name: &str) -> (&str, &'static str) {
    let model = &name[..name.to_ascii_lowercase().trim_end_matches(SUFFIX).len()];
    (model, if model.len() < name.len() { SUFFIX } else { "" })
}

/// Every linked model, sorted by fluid, each fluid's default first and the rest by name.
///
/// # Errors
/// [`Error::Registry`] if a name is registered twice, or a fluid has no single default.
pub fn models() -> Result<Vec<&'static Info>> {
    Ok(entries()?.iter().map(Entry::info).collect())
}

/// The registered model that a state's [`Info`] describes, or that stands behind its table.
pub(crate) fn model_of(info: &Info) -> Option<&'static dyn Fluid> {
    let mut entries = entries().ok()?.iter();
    let name = (info.fluid(), info.model().trim_end_matches(SUFFIX));
    let is_namesake = |own: &Info| (own.fluid(), own.model()) == name;
    // A constant that is borrowed twice may have two addresses.
    let entry = entries.clone().find(|entry| std::ptr::eq(entry.info(), info));
    let entry = entry.or_else(|| entries.find(|entry| is_namesake(entry.info())))?;
    Some(&**entry.fluid())
}

struct Entry {
    registration: &'static Registration,
    fluid: OnceLock<Arc<dyn Fluid>>,
    table: OnceLock<Arc<dyn Fluid>>,
}

impl Entry {
    fn info(&self) -> &'static Info {
        self.registration.info
    }

    fn fluid(&self) -> &Arc<dyn Fluid> {
        self.fluid.get_or_init(self.registration.make)
    }

    fn table(&self) -> &Arc<dyn Fluid> {
        self.table.get_or_init(|| Arc::new(Table::new(self.fluid().clone())))
    }
}

static ENTRIES: OnceLock<Result<Vec<Entry>>> = OnceLock::new();

fn entries() -> Result<&'static [Entry]> {
    ENTRIES.get_or_init(|| index(inventory::iter::<Registration>)).as_deref().map_err(Error::clone)
}

fn index(registrations: impl IntoIterator<Item = &'static Registration>) -> Result<Vec<Entry>> {
    let entry =
        |registration| Entry { registration, fluid: OnceLock::new(), table: OnceLock::new() };
    let mut entries: Vec<_> = registrations.into_iter().map(entry).collect();
    entries.sort_by_key(|e| (e.info().fluid(), !e.registration.is_default, e.info().model()));

    let fault = |message| Err(Error::Registry(message));
    for (i, entry) in entries.iter().enumerate() {
        let info = entry.info();
        for other in entries[..i].iter().map(Entry::info) {
            if other.fluid().eq_ignore_ascii_case(info.fluid()) {
                if other.model().eq_ignore_ascii_case(info.model()) {
                    return fault(format!("the model `{info}` is registered twice"));
                }
            } else if let Some(name) = fluid_names(info).find(|name| is_called(other, name)) {
                return fault(format!("the name `{name}` is registered by `{other}` and `{info}`"));
            }
        }
    }
    for models in entries.chunk_by(|a, b| a.info().fluid() == b.info().fluid()) {
        let defaults = models.iter().filter(|entry| entry.registration.is_default).count();
        if models.len() > 1 && defaults != 1 {
            let fluid = models[0].info().fluid();
            return fault(format!("the fluid `{fluid}` has {defaults} default models, not one"));
        }
    }
    Ok(entries)
}

fn find<'a>(entries: &'a [Entry], name: &str) -> Result<&'a Entry> {
    let (plain, _) = split_table(name);
    let (fluid, model) = plain.split_once(':').map_or((plain, None), |(f, m)| (f, Some(m)));
    let fluid = entries.iter().map(Entry::info).find(|info| is_called(info, fluid));
    let found = entries.iter().find(|entry| {
        fluid.is_some_and(|fluid| fluid.fluid() == entry.info().fluid())
            && model.is_none_or(|model| model.eq_ignore_ascii_case(entry.info().model()))
    });
    found
        .ok_or_else(|| Error::UnknownName { name: name.into(), suggestion: suggest(entries, name) })
}

fn fluid_names(info: &Info) -> impl Iterator<Item = &'static str> + Clone + use<> {
    std::iter::once(info.fluid()).chain(info.aliases().iter().copied())
}

fn is_called(info: &Info, name: &str) -> bool {
    fluid_names(info).any(|own| own.eq_ignore_ascii_case(name))
}

/// The known name that `name` is most likely a slip for. A bare model's name gets its fluid.
fn suggest(entries: &[Entry], name: &str) -> Option<String> {
    let name = name.to_lowercase();
    let (name, suffix) = name.split_once('+').map_or((&*name, ""), |(name, _)| (name, SUFFIX));
    let word = name.rsplit(':').next().unwrap_or(name);
    let spellings = entries.iter().map(Entry::info).flat_map(|info| {
        let fluids = fluid_names(info).map(|fluid| (fluid, fluid.to_string()));
        fluids.chain([(info.model(), info.to_string())])
    });
    let meant = crate::text::nearest(word, spellings.clone().map(|(known, _)| known))?;
    spellings.into_iter().find(|&(known, _)| known == meant).map(|(_, full)| full + suffix)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::equation::Range;

    const ANY: Range = Range::new(1.0, 2.0);
    static WATER: Info = Info::new("steam", "b", 0.018, ANY, ANY).with_aliases(&["water"]);
    static OTHER: Info = Info::new("steam", "ancient", 0.018, ANY, ANY);
    static RIVAL: Info = Info::new("water", "c", 0.018, ANY, ANY);

    fn registry(models: &[(&'static Info, bool)]) -> Result<Vec<Entry>> {
        index(models.iter().map(|&(info, is_default)| {
            &*Box::leak(Box::new(Registration { info, make: || unreachable!(), is_default }))
        }))
    }

    #[test]
    fn a_bare_name_means_the_default_and_aliases_serve_every_model() {
        let entries = registry(&[(&OTHER, false), (&WATER, true)]).unwrap();
        let model = |name| find(&entries, name).unwrap().info().model();
        assert_eq!([model("steam"), model("WATER"), model("Water:Ancient")], ["b", "b", "ancient"]);
    }

    #[test]
    fn a_slip_gets_the_nearest_name() {
        let entries = registry(&[(&OTHER, false), (&WATER, true)]).unwrap();
        assert_eq!(suggest(&entries, "staem").as_deref(), Some("steam"));
        assert_eq!(suggest(&entries, "ancient").as_deref(), Some("steam:ancient"));
        assert_eq!(suggest(&entries, "stem:ancent").as_deref(), Some("steam:ancient"));
        assert_eq!(suggest(&entries, "helium"), None);
    }

    #[test]
    fn contradictions_are_errors() {
        let fault = |models: &[_]| registry(models).err().unwrap().to_string();
        assert!(fault(&[(&WATER, true), (&WATER, false)]).contains("registered twice"));
        assert!(fault(&[(&WATER, true), (&RIVAL, true)]).contains("`water` is registered by"));
        assert!(fault(&[(&WATER, true), (&OTHER, true)]).contains("2 default models"));
        assert!(fault(&[(&WATER, false), (&OTHER, false)]).contains("0 default models"));
    }
}
