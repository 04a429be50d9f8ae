#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| pentaglot_fuzz::run("ngless", input));
