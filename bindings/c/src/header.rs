//! Holds the header to the Rust and to the property table, and the Fortran module to the header.

use std::collections::BTreeMap;
use std::ffi::c_int;

use fluid_core::Property;
use fluid_core::property::TABLE;

use crate::boundary::Report;
use crate::codes;
use crate::failure::Code;
use crate::state::{Saturation, Slot};

const HEADER: &str = include_str!("../include/fluid_eos.h");
const MODULE: &str = include_str!("../include/fluid_eos.f90");
const EXPORTS: [&str; 3] =
    [include_str!("model.rs"), include_str!("state.rs"), include_str!("batch.rs")];

/// Each constant after `prefix`: its name without `FLUID_EOS_`, its value, and its comment.
fn constants<'a>(text: &'a str, prefix: &str) -> Vec<(&'a str, c_int, &'a str)> {
    let constant = |line: &'a str| {
        let line = line.trim().strip_prefix(prefix)?.strip_prefix("FLUID_EOS_")?;
        let (name, rest) = line.split_once(' ')?;
        let rest = rest.trim_start_matches(['=', ' ']);
        let (value, comment) = rest.split_once(' ').unwrap_or((rest, ""));
        Some((name, value.parse().ok()?, comment.trim_matches([' ', '/', '*', '!'])))
    };
    text.lines().filter_map(constant).collect()
}

/// The constants of the header's paragraph that starts with this word.
fn section(title: &str) -> Vec<(&'static str, c_int, &'static str)> {
    let is_wanted = |paragraph: &&str| paragraph.starts_with(&format!("/* {title}"));
    constants(HEADER.split("\n\n").find(is_wanted).unwrap(), "#define ")
}

/// A name's letters alone, so that `TWO_PHASE` is `TwoPhase`.
fn letters(name: &str) -> String {
    name.replace('_', "").to_lowercase()
}

#[test]
fn the_header_has_every_property_of_the_table_with_its_unit() {
    let listed = section("Properties");
    assert_eq!(listed.len(), TABLE.len());
    for row in TABLE {
        let found = listed.iter().find(|(name, ..)| *name == row.symbol.to_uppercase());
        let &(_, code, comment) = found.expect(row.symbol);
        assert_eq!(codes::property(code).unwrap(), row.property);

        let unit = row.unit.replace('³', "3").replace('²', "2").replace('·', " ");
        let is_input = matches!(row.property, Property::Variable(_));
        let words: [&str; 3] =
            [&row.name.replace('_', " "), &unit, if is_input { "input" } else { "" }];
        let words: Vec<_> = words.into_iter().filter(|word| !word.is_empty()).collect();
        assert_eq!(comment.to_lowercase(), words.join(", ").to_lowercase());
    }
}

#[test]
fn the_header_has_the_codes_of_statuses_phases_and_constants() {
    use Code::*;
    #[rustfmt::skip]
    let statuses = [
        Ok, BadArgument, InvalidInput, OutOfRange, Ambiguous, Undefined, Unsupported, UnknownName,
        BadConfig, Incomplete, Failed,
    ];
    let listed = |title| section(title).into_iter().map(|(name, code, _)| (letters(name), code));
    let named = |name: &dyn std::fmt::Debug, code| (letters(&format!("{name:?}")), code);
    assert!(listed("Statuses").eq(statuses.map(|code| named(&code, code as c_int))));
    let phases = fluid_host::PHASES.map(|(_, phase)| named(&phase, codes::of_phase(phase)));
    assert!(listed("Phases").skip(1).eq(phases));
    let constants = fluid_host::constants(fluid_core::registry::models().unwrap()[0]);
    assert!(
        listed("Constants").eq(constants.map(|(name, _)| letters(name)).into_iter().zip(1001..))
    );
}

/// Each function after `prefix`, with its parameters.
fn functions<'a>(text: &'a str, prefix: &str) -> BTreeMap<&'a str, Vec<String>> {
    let function = |text: &'a str| {
        let (name, rest) = text.split_once('(').unwrap();
        let end = [");", ") ->", ") bind", ") &"].iter().filter_map(|end| rest.find(end)).min();
        let words = |parameter: &str| {
            parameter.split_whitespace().filter(|word| *word != "&").collect::<Vec<_>>().join(" ")
        };
        (name, rest[..end.unwrap()].split(',').map(words).filter(|p| !p.is_empty()).collect())
    };
    text.split(prefix).skip(1).map(function).collect()
}

/// A parameter of a Rust function, as C declares it.
fn in_c(parameter: &str) -> String {
    let (name, rust) = parameter.split_once(": ").unwrap();
    let c = match rust {
        "c_int" => "int _",
        "f64" => "double _",
        "usize" => "size_t _",
        "*const c_char" => "const char *_",
        "*mut c_char" => "char *_",
        "Out<*const c_char>" => "const char **_",
        "*const c_int" => "const int *_",
        "*mut c_int" | "Out<c_int>" => "int *_",
        "*const f64" => "const double *_",
        "Out<f64>" => "double *_",
        "*const *mut f64" => "double *const *_",
        "*mut [f64; 3]" => "double (*_)[3]",
        "Option<&Model>" | "Option<Box<Model>>" => "const fluid_eos_model *_",
        "Out<Option<Box<Model>>>" => "const fluid_eos_model **_",
        "Option<&Slot>" => "const fluid_eos_state *_",
        "Option<&mut Slot>" => "fluid_eos_state *_",
        "Option<&mut Saturation>" => "fluid_eos_saturation *_",
        "Out<Report>" => "fluid_eos_error *_",
        _ => panic!("no C type for {rust}"),
    };
    let (before, after) = c.rsplit_once('_').unwrap();
    format!("{before}{name}{after}")
}

#[test]
fn the_header_declares_the_exported_functions() {
    let exported = EXPORTS.iter().flat_map(|file| functions(file, "extern \"C\" fn fluid_eos_"));
    let exported = exported.map(|(name, rust)| (name, rust.iter().map(|p| in_c(p)).collect()));
    let declared = functions(HEADER, "\nint fluid_eos_");
    assert!(declared.contains_key("solve"));
    assert_eq!(declared, exported.collect());
}

/// `tests/interface.c` asserts the same sizes in C.
#[test]
fn the_callers_structs_keep_their_sizes() {
    assert_eq!([size_of::<Slot>(), size_of::<Saturation>()], [1024, 2176]);
    assert_eq!(align_of::<Slot>(), align_of::<u64>());
    #[cfg(target_pointer_width = "64")]
    assert_eq!(size_of::<Report>(), 1152);
}

#[test]
fn the_fortran_module_has_the_headers_codes_and_parameters() {
    let codes =
        |text, prefix| constants(text, prefix).into_iter().map(|(name, code, _)| (name, code));
    let fortran: Vec<_> = codes(MODULE, "integer, parameter, public :: ").collect();
    assert_eq!(fortran, codes(HEADER, "#define ").collect::<Vec<_>>());

    let declared = functions(HEADER, "\nint fluid_eos_");
    let bound = functions(MODULE, "integer(c_int) function c_");
    assert!(bound.contains_key("solve_with"));
    for (function, parameters) in bound {
        let name =
            |c: &String| c.trim_end_matches(")[3]").rsplit([' ', '*']).next().map(str::to_owned);
        assert_eq!(parameters, declared[function].iter().filter_map(name).collect::<Vec<_>>());
    }
}
