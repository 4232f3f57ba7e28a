//! Imports point one way: among the modules of one folder, none is in a cycle.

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

/// Core's `State` and `Fluid` need each other, so only its machinery is held to an order.
#[test]
fn cores_machinery_imports_nothing_that_is_built_on_it() {
    let layers = ["number", "equation", "solver", "fast", "helmholtz", "model"];
    let graph = graph(&source("fluid-core"), "crate::");
    for (index, layer) in layers.iter().enumerate() {
        let later = layers[index + 1..].iter().find(|&&later| graph[*layer].contains(later));
        assert_eq!(later, None, "in {layer}");
    }
}

#[test]
fn a_cycle_is_found() {
    let codes =
        [("a", "use crate::{b::{X, d}, c};"), ("b", "crate::a::f()"), ("c", ""), ("d", "crate::a")];
    let graph = codes.map(|(name, code)| (name.to_owned(), named_after("crate::", code)));
    assert_eq!(tangled(graph.into()), ["a", "b"]);
}
