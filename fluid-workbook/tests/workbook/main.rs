//! Reads and writes workbooks through the crate's interface. `files/make.py` writes the samples.

mod formats;
mod limits;
mod ods;
mod support;
mod write;
mod xls;
mod xlsx;
