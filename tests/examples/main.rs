//! Builds and runs the programs in `examples-c/`, and the code of `docs/embedding.md`.

#![cfg(unix)]

#[allow(dead_code)]
#[path = "../common/native.rs"]
mod native;

mod embedding;

use std::path::PathBuf;
use std::process::Command;

use native::{Linkage, compile, root};

/// What the program in `source` prints. It must succeed without a word on standard error.
fn output_of(name: &str, source: PathBuf) -> String {
    let output = Command::new(compile(name, &[source], Linkage::Static)).output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn first_finds_both_matches() {
    let stdout = output_of("example-first", root().join("examples-c/first.c"));
    let (banner, matches) = stdout.split_once('\n').unwrap();
    assert!(banner.starts_with(concat!("setpm ", env!("CARGO_PKG_VERSION"), ", vector path ")));
    let found = "{a} {a b} {b} matches {x} {x y} {y} {y z} {z} at position";
    assert_eq!(matches, format!("{found} 0\n{found} 2\n"));
}
