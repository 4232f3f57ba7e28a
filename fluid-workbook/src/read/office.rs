//! Finds the parts of an `.xlsx` or `.xlsb` workbook, which are linked in the same way.

use std::collections::HashMap;

use super::limits;
use super::package::Package;
use super::tables::{Book, Source, Tables};
use super::xml::Xml;
use super::{xlsb, xlsx};
use crate::error::{Error, Result};

/// A workbook whose sheets are parts.
struct Office {
    package: Package,
    is_binary: bool,
    /// Whether it asks for all its formulas to be computed when it is opened.
    is_stale: bool,
}

/// Reads all but the sheets.
pub(super) fn open(mut package: Package, tables: &mut Tables) -> Result<Box<dyn Book>> {
    let main =
        links(&mut package, "", "")?.into_values().filter(|link| link.kind == "officeDocument");
    let main = main.map(|link| link.target).min();
    let main = main.ok_or_else(|| Error::damaged("it is another kind of archive"))?;
    let (folder, name) = main.split_at(main.rfind('/').map_or(0, |slash| slash + 1));
    let is_binary = name.to_ascii_lowercase().ends_with(".bin");
    let links = links(&mut package, folder, name)?;

    let mut add = |id: &str, name: String, is_visible: bool| {
        let missing = || Error::damaged("a sheet is missing");
        let link = links.get(id).ok_or_else(missing)?;
        match link.part {
            _ if link.kind != "worksheet" => Ok(()),
            Some(part) => tables.sheets.push(name, is_visible, part),
            // Only a sheet that is wanted has to be there.
            None => {
                tables.sheets.push(name, is_visible, usize::MAX / 2 + tables.sheets.names.len())
            }
        }
    };
    let part = package.named(&main, &limits::PARTS)?;
    let is_stale;
    (tables.is_1904, is_stale) = match is_binary {
        true => (xlsb::workbook(part, &mut add)?, false),
        false => xlsx::workbook(part, &mut add)?,
    };

    // Some writers give these parts their usual names, and no link.
    let [texts, styles] = ["sharedStrings", "styles"].map(|kind| {
        let linked = links.values().filter(|link| link.kind == kind).filter_map(|link| link.part);
        let ending = if is_binary { "bin" } else { "xml" };
        linked.min().or_else(|| package.find(&format!("{folder}{kind}.{ending}")))
    });
    if let Some(index) = texts {
        let read = if is_binary { xlsb::texts } else { xlsx::texts };
        read(package.part(index, &limits::TEXTS)?, &mut tables.texts)?;
    }
    if let Some(index) = styles {
        let read = if is_binary { xlsb::styles } else { xlsx::styles };
        read(package.part(index, &limits::STYLES)?, &mut tables.styles)?;
    }
    Ok(Box::new(Office { package, is_binary, is_stale }))
}

impl Book for Office {
    fn cells<'a>(&'a mut self, place: usize, tables: &'a Tables) -> Result<Box<dyn Source + 'a>> {
        let part = self.package.part(place, &limits::PARTS)?;
        if self.is_binary {
            xlsb::cells(part, tables)
        } else {
            xlsx::cells(part, tables, self.is_stale)
        }
    }
}

/// A link from one part to another.
struct Link {
    /// The last word of its type, such as `worksheet`.
    kind: String,
    /// The name of the other part.
    target: String,
    /// Its index, if it is there.
    part: Option<usize>,
}

/// The links of a part, by their ids.
fn links(package: &mut Package, folder: &str, name: &str) -> Result<HashMap<String, Link>> {
    // The folder's name is copied for each link.
    limits::NAME.check(folder.len() as u64)?;
    let mut links = HashMap::new();
    let mut xml =
        Xml::new(package.named(&format!("{folder}_rels/{name}.rels"), &limits::DIRECTORY)?);
    while xml.find("Relationship", 0)? {
        let (kind, target) = (xml.get("Type")?, xml.get("Target")?);
        let kind = kind.rsplit('/').next().unwrap_or_default().to_owned();
        let target =
            target.strip_prefix('/').map_or_else(|| format!("{folder}{target}"), str::to_owned);
        links.insert(xml.get("Id")?, Link { kind, target, part: None });
    }
    drop(xml);
    links.values_mut().for_each(|link| link.part = package.find(&link.target));
    Ok(links)
}
