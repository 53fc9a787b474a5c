//! Any bytes as an instance.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| pickdom_fuzz::exercise(bytes));
