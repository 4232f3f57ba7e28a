//! Opening a model, and what it says of itself.

use std::ffi::{CStr, CString, c_char, c_int};
use std::path::PathBuf;
use std::sync::Arc;

use fluid_core::{Config, Error, Fluid};

use crate::boundary::{Report, call};
use crate::codes;
use crate::failure::Result;
use crate::pointers::{Out, required, string};

/// `fluid_eos_model`.
pub(crate) struct Model {
    fluid: Arc<dyn Fluid>,
    name: CString,
}

#[inline]
pub(crate) fn fluid(model: Option<&Model>) -> Result<&dyn Fluid> {
    Ok(&*required(model, "model")?.fluid)
}

#[unsafe(no_mangle)]
extern "C" fn fluid_eos_version(version: Out<*const c_char>, error: Out<Report>) -> c_int {
    call(error, || {
        let text = concat!(env!("CARGO_PKG_VERSION"), "\0");
        required(version, "version")?.write(text.as_ptr().cast());
        Ok(())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn fluid_eos_open(
    name: *const c_char,
    model: Out<Option<Box<Model>>>,
    error: Out<Report>,
) -> c_int {
    // SAFETY: the header asks for a string.
    call(error, || open(model, || find(&Config::default(), unsafe { string(name, "name") }?)))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn fluid_eos_open_config(
    path: *const c_char,
    name: *const c_char,
    model: Out<Option<Box<Model>>>,
    error: Out<Report>,
) -> c_int {
    call(error, || {
        open(model, || {
            // SAFETY: the header asks for two strings.
            let (path, name) = unsafe { (string(path, "path")?, string(name, "name")?) };
            find(&Config::load(file(path))?, name)
        })
    })
}

fn open(model: Out<Option<Box<Model>>>, find: impl FnOnce() -> Result<Model>) -> Result {
    let model = required(model, "model")?.write(None);
    fluid_host::register_models()?;
    *model = Some(Box::new(find()?));
    Ok(())
}

fn find(config: &Config, name: &CStr) -> Result<Model> {
    let fluid = config.fluid(&name.to_string_lossy())?;
    Ok(Model { name: CString::new(fluid.info().to_string()).unwrap_or_default(), fluid })
}

#[cfg(unix)]
fn file(path: &CStr) -> PathBuf {
    <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(path.to_bytes()).into()
}

#[cfg(not(unix))]
fn file(path: &CStr) -> PathBuf {
    path.to_string_lossy().into_owned().into()
}

#[unsafe(no_mangle)]
extern "C" fn fluid_eos_close(model: Option<Box<Model>>) -> c_int {
    call(None, || {
        drop(model);
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn fluid_eos_prepare(model: Option<&Model>, error: Out<Report>) -> c_int {
    call(error, || {
        fluid(model)?.prepare();
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn fluid_eos_name(
    model: Option<&Model>,
    name: Out<*const c_char>,
    error: Out<Report>,
) -> c_int {
    call(error, || {
        let text = &required(model, "model")?.name;
        required(name, "name")?.write(text.as_ptr());
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn fluid_eos_constant(
    model: Option<&Model>,
    constant: c_int,
    value: Out<f64>,
    error: Out<Report>,
) -> c_int {
    call(error, || {
        let number = codes::constant(fluid(model)?.info(), constant)?;
        let number = number.ok_or(Error::Unsupported("the model has no such constant"))?;
        required(value, "value")?.write(number);
        Ok(())
    })
}
