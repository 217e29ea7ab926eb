//! The committed header is the one that cbindgen generates.

use std::{env, fs};

const GENERATED: &str = include_str!(concat!(env!("OUT_DIR"), "/setpm.h"));
const COMMITTED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/include/setpm.h");

#[test]
fn the_header_is_fresh() {
    if env::var_os("SETPM_WRITE_HEADER").is_some() {
        fs::write(COMMITTED, GENERATED).unwrap();
    }
    let committed = fs::read_to_string(COMMITTED).unwrap();
    assert!(committed.lines().eq(GENERATED.lines()), "include/setpm.h is stale: run `make header`");
}
