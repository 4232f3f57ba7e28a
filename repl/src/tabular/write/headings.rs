//! New names for a file's columns, where the output cannot have their own.

use std::collections::{HashMap, HashSet};

/// Renames the file's columns whose headings are `needed`, since scripts look for ours by name.
/// Gives a warning for each.
pub(super) fn make_room(
    mut kept: Vec<&mut String>,
    needed: impl IntoIterator<Item = String>,
) -> Vec<String> {
    let mut warnings = Vec::new();
    for heading in needed {
        let mut free = format!("old {heading}");
        while kept.iter().any(|kept| **kept == free) {
            free.insert_str(0, "old ");
        }
        let in_the_way = kept.iter_mut().filter(|kept| ***kept == heading);
        if in_the_way.map(|kept| kept.clone_from(&free)).count() > 0 {
            warnings.push(format!("the file's own `{heading}` is kept as `{free}`"));
        }
    }
    warnings
}

/// Makes `note`, `note` into `note`, `note (2)`, since JSON has one value for a key.
pub(super) fn number_equal(headings: Vec<&mut String>) {
    let own: HashSet<String> = headings.iter().map(|heading| (**heading).clone()).collect();
    let mut counts = HashMap::new();
    for heading in headings {
        let count = counts.entry(heading.clone()).or_insert(0);
        let mut names = std::iter::repeat_with(|| {
            *count += 1;
            (*count > 1).then(|| format!("{heading} ({count})"))
        });
        let free = names.find(|name| name.as_ref().is_none_or(|name| !own.contains(name)));
        if let Some(free) = free.flatten() {
            *heading = free;
        }
    }
}
