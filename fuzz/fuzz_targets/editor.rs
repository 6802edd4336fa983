#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| leftmost_fuzz::editor(bytes));
