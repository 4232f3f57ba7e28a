//! What the C interface costs: the installed library against the same work in Rust.
//!
//! `cargo bench -p fluid-c --bench overhead -- PREFIX/lib/libfluid_eos.so`

#![expect(unsafe_code, reason = "it calls the library as C does")]

use std::ffi::{CString, c_char, c_int, c_void};
use std::hint::black_box;
use std::ptr::{null, null_mut};
use std::time::Instant;

use fluid_core::{Batch, Property, Query, Status, Variable, registry};
use fluid_host as _;
use libloading::Library;

type Model = *const c_void;
type Error = *mut c_void;
type State = [u64; 128];
type Open = unsafe extern "C" fn(*const c_char, *mut Model, Error) -> c_int;
type Solve = unsafe extern "C" fn(Model, c_int, f64, c_int, f64, *mut State, Error) -> c_int;
type Get = unsafe extern "C" fn(*const State, c_int, *mut f64, Error) -> c_int;
#[rustfmt::skip]
type Many = unsafe extern "C" fn(
    Model, usize, c_int, *const f64, c_int, *const f64, usize, *const c_int, *const *mut f64,
    *mut c_int, Error,
) -> c_int;

const N: usize = 20_000;
const ROUNDS: usize = 30;

/// A variable and its code.
type Name = (Variable, c_int);
const P: Name = (Variable::Pressure, 1);
const T: Name = (Variable::Temperature, 2);
const H: Name = (Variable::Enthalpy, 5);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("give the path of libfluid_eos.so")?;
    // SAFETY: loading the library runs nothing that could harm us.
    let library = unsafe { Library::new(path) }?;
    println!("| case | Rust ns | C ns | more, ns | more, % |\n|---|--:|--:|--:|--:|");
    compare(&library, "steam", (T, [300.0, 1000.0]), H)?;
    compare(&library, "steam", (H, [2e5, 3.8e6]), T)?;
    compare(&library, "sodium", (H, [4e5, 5.5e6]), T)?;
    compare(&library, "sodium+table", (H, [4e5, 5.5e6]), T)
}

/// Times `wanted` from p and `given`, for single states and for a batch.
fn compare(
    library: &Library,
    name: &str,
    (given, [min, max]): (Name, [f64; 2]),
    wanted: Name,
) -> Result<(), Box<dyn std::error::Error>> {
    let mut random = fastrand::Rng::with_seed(1);
    let p: Vec<_> = (0..N).map(|_| 1e4 * 300_f64.powf(random.f64())).collect();
    let y: Vec<_> = (0..N).map(|_| min + (max - min) * random.f64()).collect();
    let (fluid, property) = (registry::get(name)?, Property::from(wanted.0));
    let (mut model, mut state) = (null(), [0; _]);
    // SAFETY: these are the header's signatures.
    let (open, solve, get, many): (Open, Solve, Get, Many) = unsafe {
        (
            *library.get("fluid_eos_open")?,
            *library.get("fluid_eos_solve")?,
            *library.get("fluid_eos_get")?,
            *library.get("fluid_eos_batch")?,
        )
    };
    // SAFETY: here and below, the arguments are as the header asks.
    assert_eq!(unsafe { open(CString::new(name)?.as_ptr(), &mut model, null_mut()) }, 0);

    let case = format!("{name} (p,{}) → {}", given.0, wanted.0);
    let from_rust = |out: &mut [f64]| {
        for ((&p, &y), out) in p.iter().zip(&y).zip(out) {
            let query = Query::new((P.0, p), (given.0, y)).unwrap();
            *out = fluid.solve(&query).unwrap().get(property).unwrap();
        }
    };
    race(&format!("{case}, one state"), from_rust, |out| {
        for ((&p, &y), out) in p.iter().zip(&y).zip(out) {
            assert_eq!(unsafe { solve(model, P.1, p, given.1, y, &mut state, null_mut()) }, 0);
            assert_eq!(unsafe { get(&state, wanted.1, out, null_mut()) }, 0);
        }
    });

    let (mut statuses, mut codes) = (vec![Status::default(); N], vec![0; N]);
    let from_rust = |out: &mut [f64]| {
        let batch = Batch::new((P.0, &p[..]), (given.0, &y[..]), &mut statuses);
        assert_eq!(fluid.batch(batch.want(property, out)).unwrap(), 0);
    };
    race(&format!("{case}, batch"), from_rust, |out| {
        let (p, y, out, codes) = (p.as_ptr(), y.as_ptr(), out.as_mut_ptr(), codes.as_mut_ptr());
        let status =
            unsafe { many(model, N, P.1, p, given.1, y, 1, &wanted.1, &out, codes, null_mut()) };
        assert_eq!(status, 0);
    });
    Ok(())
}

/// The two sides take turns, each counts with its best round, and their results must be the same.
fn race(case: &str, mut from_rust: impl FnMut(&mut [f64]), mut from_c: impl FnMut(&mut [f64])) {
    let (mut best, mut results) = ([f64::INFINITY; 2], [vec![0.0; N], vec![0.0; N]]);
    let sides: [&mut dyn FnMut(&mut [f64]); 2] = [&mut from_rust, &mut from_c];
    for side in (0..2).cycle().take(2 * ROUNDS) {
        let start = Instant::now();
        sides[side](black_box(&mut results[side]));
        best[side] = best[side].min(start.elapsed().as_secs_f64() * 1e9 / N as f64);
    }
    assert!(results[0] == results[1], "{case}: the results differ");
    let ([rust, c], more) = (best, best[1] - best[0]);
    println!("| {case} | {rust:.1} | {c:.1} | {more:.1} | {:.1} |", 100.0 * more / rust);
}
