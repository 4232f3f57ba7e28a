//! Sets `cfg(optimized)`.
//!
//! The fast paths must be inlined whole, to be compiled for the instruction set that is chosen at run
//! time. Without the optimizer that would take minutes, and give stack frames of megabytes.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(optimized)");
    if !matches!(std::env::var("OPT_LEVEL").as_deref(), Ok("0" | "1")) {
        println!("cargo::rustc-cfg=optimized");
    }
}
