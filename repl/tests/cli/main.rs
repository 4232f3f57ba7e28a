//! Tests that run the `fluid` binary.

mod answers;
mod batch;
mod batch_forms;
mod batch_plants;
mod batch_workbooks;
mod check;
mod config;
mod cycles;
mod deck;
mod degrees;
mod error_bars;
mod error_bars_agree;
mod export;
#[cfg(unix)]
mod faults;
mod hard_cases;
mod input;
mod language;
mod library;
#[cfg(unix)]
mod manual;
mod operands;
mod options;
#[cfg(unix)]
mod outputs;
mod paper_tables;
mod plot;
#[cfg(unix)]
mod prompt;
#[cfg(unix)]
mod rows_advice;
mod rows_agree;
mod rows_columns;
mod rows_logs;
mod search;
mod site;
mod support;
mod sweep;
mod tables;
mod uncertainty;
mod worksheet;
