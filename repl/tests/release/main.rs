//! Holds the command to what each release answered. These tests and their files stay for good.
//!
//! A release has a folder, with its users' `files` and with transcripts that its own binary wrote.
//! In a transcript, `$ ARGUMENTS [< FILE]` is followed by `status N` and the standard output. A last
//! line `...` stands for the rest of the output.

mod compare;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use tempfile::TempDir;

/// Each has a transcript of every kind.
const RELEASES: &[&str] = &["0.1.0", "0.2.0"];

fn release(version: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/release").join(version)
}

/// A working and home folder that holds a copy of the release's files.
fn folder(release: &Path) -> TempDir {
    let folder = TempDir::new().unwrap();
    for entry in fs::read_dir(release.join("files")).unwrap().map(Result::unwrap) {
        fs::copy(entry.path(), folder.path().join(entry.file_name())).unwrap();
    }
    folder
}

/// Runs the binary. The arguments are split at spaces, unless they stand in single quotes.
fn run(line: &str, folder: &Path) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_fluid"));
    let (arguments, input) = match line.split_once(" < ") {
        Some((arguments, file)) => (arguments, fs::File::open(folder.join(file)).unwrap().into()),
        None => (line, Stdio::null()),
    };
    for (index, part) in arguments.split('\'').enumerate() {
        if index % 2 == 1 {
            command.arg(part)
        } else {
            command.args(part.split_whitespace())
        };
    }
    for name in ["HOME", "XDG_CONFIG_HOME", "APPDATA"] {
        command.env(name, folder);
    }
    command.env_remove("FLUID_CONFIG").current_dir(folder).stdin(input).output().unwrap()
}

/// How today's run of one command of a transcript departs from the release's.
fn departure(version: &str, entry: &str, folder: &Path) -> Option<String> {
    // Where the output ends its lines with CR LF, the last CR is left.
    let mut lines = entry.trim_end_matches('\r').lines();
    let (command, status) = (lines.next().unwrap(), lines.next().unwrap());
    let released: Vec<_> = lines.collect();
    let output = run(command, folder);
    let text = String::from_utf8(output.stdout).unwrap();
    let result = match output.status.code().map(|code| format!("status {code}")) {
        Some(today) if today == status => compare::output(version, &released, &text),
        _ => Err(format!("{status} became {}", output.status)),
    };
    let errors = String::from_utf8_lossy(&output.stderr);
    result.err().map(|difference| format!("{version}: fluid {command}\n{difference}\n{errors}"))
}

/// Runs each release's transcript in order, so a command may read what an earlier one wrote.
fn assert_replays(transcript: &str) {
    let mut departures = Vec::new();
    for version in RELEASES {
        let (release, name) = (release(version), format!("{transcript}.txt"));
        let (folder, text) = (folder(&release), fs::read_to_string(release.join(name)).unwrap());
        let entries = text.strip_prefix("$ ").unwrap().split("\n$ ");
        departures.extend(entries.filter_map(|entry| departure(version, entry, folder.path())));
    }
    assert!(departures.is_empty(), "\n{}", departures.join("\n"));
}

#[test]
fn states_keep_their_json_and_csv() {
    assert_replays("states");
}

#[test]
fn commands_keep_their_exit_statuses() {
    assert_replays("statuses");
}

#[test]
fn configuration_files_keep_their_meaning() {
    assert_replays("configuration");
}

#[test]
fn scripts_keep_their_answers() {
    assert_replays("scripts");
}

#[test]
fn files_and_workbooks_keep_their_columns() {
    assert_replays("files");
}

#[test]
fn decks_keep_their_listings_and_rows() {
    assert_replays("decks");
}

/// The records of a FORTRAN sequential file: doubles between two equal lengths.
fn records(mut bytes: &[u8]) -> Vec<Vec<f64>> {
    let mut records = Vec::new();
    while let Some((length, rest)) = bytes.split_first_chunk() {
        let (record, rest) = rest.split_at(u32::from_le_bytes(*length) as usize);
        records.push(record.as_chunks().0.iter().copied().map(f64::from_le_bytes).collect());
        bytes = rest.strip_prefix(length).expect("a record ends with its length");
    }
    records
}

#[test]
fn the_binary_table_keeps_its_layout_and_numbers() {
    let release = release("0.1.0");
    let folder = folder(&release);
    assert!(run("deck sodium.deck --binary today.bin", folder.path()).status.success());
    let [released, today] = [release.join("sodium.bin"), folder.path().join("today.bin")]
        .map(|path| records(&fs::read(path).unwrap()));
    let shape = |records: &[Vec<f64>]| records.iter().map(Vec::len).collect::<Vec<_>>();
    assert_eq!(shape(&today), shape(&released));
    for (released, today) in released.concat().into_iter().zip(today.concat()) {
        // The report's differences over 1 Pa magnify rounding.
        assert!((today - released).abs() <= 1e-5 * released.abs(), "{released} became {today}");
    }
}
