//! Runs every program in `ctests/`, linked to the static and to the shared library.

#[path = "common/native.rs"]
mod native;

use std::fs;
use std::process::Command;

use native::{Linkage, compile, root};

fn run_all(linkage: Linkage) {
    let mut sources: Vec<_> =
        fs::read_dir(root().join("ctests")).unwrap().map(|entry| entry.unwrap().path()).collect();
    sources.retain(|path| {
        path.extension().is_some_and(|extension| extension == "c" || extension == "cpp")
    });
    assert!(!sources.is_empty());
    for source in sources {
        let name = source.file_name().unwrap().to_string_lossy().replace('.', "-");
        let output =
            Command::new(compile(&name, &[source], linkage)).current_dir(root()).output().unwrap();
        assert!(
            output.status.success(),
            "{name}: {}\n{}",
            output.status,
            String::from_utf8_lossy(&output.stderr)
        );
    }
}

#[test]
fn with_the_static_library() {
    run_all(Linkage::Static);
}

#[test]
fn with_the_shared_library() {
    run_all(Linkage::Shared);
}
