//! Parses the Java or Python files that standard input lists and does nothing else, as the
//! baseline of `make bench-languages`.

use std::{fs, io};

fn main() -> io::Result<()> {
    let mut parser = tree_sitter::Parser::new();
    for path in io::stdin().lines() {
        let path = path?;
        let language = match path.ends_with(".java") {
            true => tree_sitter_java::LANGUAGE,
            false => tree_sitter_python::LANGUAGE,
        };
        parser.set_language(&language.into()).expect("the grammar fits tree-sitter");
        parser.parse(fs::read(path)?, None).ok_or(io::ErrorKind::Interrupted)?;
    }
    Ok(())
}
