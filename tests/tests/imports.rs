//! Imports point one way, and reach nothing that is hidden from them.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// For each module, those of its siblings that it or its children name.
type Graph = BTreeMap<String, BTreeSet<String>>;

/// The code of a module and its children, without comments and tests.
fn code(path: &Path) -> String {
    if path.is_dir() {
        return fs::read_dir(path).unwrap().map(|entry| code(&entry.unwrap().path())).collect();
    } else if path.ends_with("tests.rs") || path.ends_with("fuzz.rs") {
        return String::new();
    }
    let text = fs::read_to_string(path).unwrap();
    let text = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    text.lines().map(|line| line.split("//").next().unwrap().to_owned() + "\n").collect()
}

/// The first names after each `prefix`: of `crate::{a::B, c}`, `a` and `c`.
fn named_after(prefix: &str, code: &str) -> BTreeSet<String> {
    let name = |text: &str| -> String {
        text.trim_start().chars().take_while(|c| c.is_alphanumeric() || *c == '_').collect()
    };
    let mut names = BTreeSet::new();
    for rest in code.split(prefix).skip(1) {
        names.insert(name(rest));
        let mut depth = 0;
        for (at, c) in rest.char_indices().take_while(|_| rest.starts_with('{')) {
            depth += i32::from(c == '{') - i32::from(c == '}');
            match depth {
                0 => break,
                1 if c == '{' || c == ',' => drop(names.insert(name(&rest[at + 1..]))),
                _ => {}
            }
        }
    }
    names
}

/// The graph of a folder, whose modules name one another after this `prefix`.
fn graph(folder: &Path, prefix: &str) -> Graph {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let modules = entries.map(|path| {
        let name = path.file_stem().unwrap().to_string_lossy().into_owned();
        // Within a child folder, `super` is that folder.
        let own = if path.is_dir() { path.join("mod.rs") } else { path.clone() };
        let mut named = named_after(prefix, &code(&path));
        named.extend(named_after("super::", &code(&own)));
        named.remove(&name);
        (name, named)
    });
    modules.filter(|(name, _)| !["lib", "main", "mod"].contains(&&**name)).collect()
}

/// The modules that are in a cycle, or between two.
fn tangled(mut graph: Graph) -> Vec<String> {
    loop {
        let before = graph.clone();
        graph.retain(|name, named| {
            named.iter().any(|other| before.contains_key(other))
                && before.values().any(|named| named.contains(name))
        });
        if graph.len() == before.len() {
            return graph.into_keys().collect();
        }
    }
}

/// The cycles in a folder and in those below it.
fn cycles(folder: &Path, prefix: &str) -> Vec<String> {
    let own = tangled(graph(folder, prefix));
    let mut found = Vec::from_iter((!own.is_empty()).then(|| format!("{prefix}{own:?}")));
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.join("mod.rs").exists() {
            found.extend(cycles(
                &path,
                &format!("{prefix}{}::", path.file_name().unwrap().display()),
            ));
        }
    }
    found
}

fn source(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name).join("src")
}

#[test]
fn no_module_of_the_shell_is_in_a_cycle() {
    let found = ["repl", "fluid-units"].map(|name| cycles(&source(name), "crate::")).concat();
    assert!(found.is_empty(), "{found:#?}");
}

/// Core's modules from the ground up. Those of one group may name one another.
const CORE: &[&[&str]] = &[
    &["lazy"],
    &["tally"],
    &["text"],
    &["grid"],
    &["number"],
    &["phase"],
    &["property"],
    &["var"],
    &["warning"],
    &["equation"],
    // The one cycle: a fluid gives states, and a state asks its fluid for others.
    &[
        "batch",
        "error",
        "fluid",
        "info",
        "query",
        "relative",
        "saturation",
        "state",
        "transport",
        "uncertainty",
    ],
    &["validate"],
    &["line"],
    &["solver"],
    &["fast"],
    &["helmholtz"],
    &["spline"],
    &["extend"],
    &["wrapper"],
    &["model"],
    &["registry"],
    &["config"],
];

/// The graph of a crate, in which an item that `lib.rs` re-exports stands for its module.
fn seen_through(graph: Graph, lib: &str) -> Graph {
    let mut homes = BTreeMap::new();
    for export in lib.split("pub use ").skip(1).filter_map(|rest| rest.split(';').next()) {
        let home = export.split("::").next().unwrap();
        homes.extend(
            named_after("::", export)
                .into_iter()
                .filter(|name| !name.is_empty())
                .map(|name| (name, home)),
        );
    }
    let home = |name: String| homes.get(&name).map_or(name, |&home| home.to_owned());
    graph.into_iter().map(|(name, named)| (name, named.into_iter().map(home).collect())).collect()
}

#[test]
fn no_module_of_core_imports_one_that_is_built_on_it() {
    let folder = source("fluid-core");
    let graph = seen_through(graph(&folder, "crate::"), &code(&folder.join("lib.rs")));
    let height = |name: &str| CORE.iter().position(|group| group.contains(&name));
    assert!(graph["solver"].contains("state"), "`crate::State` is seen as `state`");
    for (name, named) in &graph {
        assert!(height(name).is_some(), "`{name}` has no place in the order");
        let above: Vec<_> = named.iter().filter(|other| height(other) > height(name)).collect();
        assert!(above.is_empty(), "`{name}` imports {above:?}");
    }
}

#[test]
fn no_model_imports_more_of_the_registry_than_its_entry() {
    for name in ["fluid-steam", "fluid-sodium"] {
        let named = named_after("registry::", &code(&source(name)));
        assert_eq!(Vec::from_iter(named), ["Registration"], "in {name}");
    }
}

/// The name of each item that follows `#[doc(hidden)]`.
fn hidden_items(code: &str) -> Vec<&str> {
    let keywords = ["pub", "fn", "mod", "use", "enum", "const", ""];
    let items = code.split("#[doc(hidden)]").skip(1).filter_map(|rest| {
        let line = rest.lines().find(|line| !line.trim().is_empty() && !line.contains("#["))?;
        line.split([' ', '(', '<', ';']).find(|word| !keywords.contains(word))
    });
    items.collect()
}

/// That model is the proof that the public API is enough for a fast model.
#[test]
fn core_hides_little_and_sodiums_helmholtz_model_uses_none_of_it() {
    let core = code(&source("fluid-core"));
    let hidden = hidden_items(&core);
    assert!(hidden.len() <= 20 && hidden.contains(&"fast"), "{hidden:?}");

    let model = ["helmholtz", "transport.rs"].map(|name| code(&source("fluid-sodium").join(name)));
    let model = model.concat();
    // The last two belong to the trait that seals `Real`.
    for name in hidden.into_iter().chain(["out_of_line", "each"]) {
        let uses = [format!("::{name}"), format!(".{name}("), format!("fn {name}(")];
        assert!(!uses.iter().any(|text| model.contains(text)), "it uses `{name}`");
    }
}

#[test]
fn a_cycle_is_found() {
    let codes =
        [("a", "use crate::{b::{X, d}, c};"), ("b", "crate::a::f()"), ("c", ""), ("d", "crate::a")];
    let graph = codes.map(|(name, code)| (name.to_owned(), named_after("crate::", code)));
    assert_eq!(tangled(graph.into()), ["a", "b"]);
}
