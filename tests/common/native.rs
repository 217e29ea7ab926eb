//! Compiles C and C++ programs against the libraries that Cargo has just built.

use std::env;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, Debug)]
pub enum Linkage {
    Static,
    Shared,
    /// The C library too.
    FullyStatic,
}

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// Builds the program `name` from `sources`, as C++17 if the first is a `.cpp` file and else as C99.
pub fn compile(name: &str, sources: &[PathBuf], linkage: Linkage) -> PathBuf {
    // Cargo puts the libraries beside the test executables.
    let libraries = env::current_exe().unwrap().parent().unwrap().to_owned();
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}-{linkage:?}"));
    let is_cpp = sources[0].extension().is_some_and(|extension| extension == "cpp");
    let mut command = cc::Build::new()
        .cargo_metadata(false)
        .target(env!("SETPM_TARGET"))
        .host(env!("SETPM_TARGET"))
        .opt_level(1)
        .debug(true)
        .cpp(is_cpp)
        .std(if is_cpp { "c++17" } else { "c99" })
        .include(root().join("include"))
        .get_compiler()
        .to_command();
    command
        .args(["-Wall", "-Wextra", "-Werror", "-pedantic"])
        .args(sources)
        .arg("-o")
        .arg(&program);
    let system = ["-pthread", "-ldl", "-lm"];
    match linkage {
        Linkage::Static => command.arg(libraries.join("libsetpm.a")).args(system),
        Linkage::FullyStatic => {
            command.arg("-static").arg(libraries.join("libsetpm.a")).args(system)
        }
        Linkage::Shared => command
            .arg("-L")
            .arg(&libraries)
            .arg("-lsetpm")
            .arg(format!("-Wl,-rpath,{}", libraries.display()))
            // So that path comes before Cargo's LD_LIBRARY_PATH, which may lead to an older build.
            .args(cfg!(target_os = "linux").then_some("-Wl,--disable-new-dtags"))
            .args(system),
    };
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}\n{}", String::from_utf8_lossy(&output.stderr));
    program
}
