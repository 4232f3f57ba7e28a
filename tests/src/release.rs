//! The example programs of each release, which every later one must compile and run unchanged.
//!
//! They run as doctests, so that neither rustfmt nor a new lint ever asks for a change in them.

macro_rules! programs {
    ($release:ident, $version:literal: $($name:ident),*) => {
        mod $release {$(
            #[doc = "```standalone_crate"]
            #[doc = include_str!(concat!("../release/", $version, "/", stringify!($name), ".rs"))]
            #[doc = "```"]
            mod $name {}
        )*}
    };
}

programs!(v0_1_0, "0.1.0": batch, channel, choose, library_1, library_2, own_fluid, readme);
// The examples `batch` and `choose` were those of 0.1.0.
programs!(v0_2_0, "0.2.0": channel, library_1, library_2, library_3, library_4, own_fluid);
