//! Any file gets its rows answered or is refused, with a message.

#![no_main]

use fluid_repl::embed::Session;

const WORDS: [&str; 7] = [
    "steam h",
    "steam p=1bar h --keep-style",
    "steam sat L",
    "steam x=1",
    "steam h --every 1h --missing -9999 --missing Bad",
    "steam h p in barg --column atmosphere=3 --keep-style",
    "steam p=1bar h --column T=2 --every 1day --dates dmy --encoding shift_jis",
];

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let mut output = Vec::new();
    match Session::default().batch(WORDS[file.len() % WORDS.len()], file, &mut output) {
        Ok(_) => assert!(!output.is_empty()),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
});
