//! Generates `setpm.h` into `OUT_DIR`. `make header` copies it to `include/`.

use std::env;
use std::error::Error;
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=cbindgen.toml");
    println!("cargo::rerun-if-changed=src/ffi");
    // The tests compile C for the same target.
    println!("cargo::rustc-env=SETPM_TARGET={}", env::var("TARGET")?);

    let mut config = cbindgen::Config::from_file("cbindgen.toml")?;
    config.after_includes = Some(version_macros()?);
    config.export.item_types.push(cbindgen::ItemType::Constants);
    cbindgen::Builder::new()
        .with_config(config)
        .with_src("src/ffi/mod.rs")
        .generate()?
        .write_to_file(PathBuf::from(env::var("OUT_DIR")?).join("setpm.h"));
    Ok(())
}

fn version_macros() -> Result<String, env::VarError> {
    let mut macros = String::from("\n/**\n * The version of this header.\n */\n");
    for part in ["MAJOR", "MINOR", "PATCH"] {
        macros += &format!(
            "#define SETPM_VERSION_{part} {}\n",
            env::var(format!("CARGO_PKG_VERSION_{part}"))?
        );
    }
    Ok(macros + &format!("#define SETPM_VERSION \"{}\"", env::var("CARGO_PKG_VERSION")?))
}
