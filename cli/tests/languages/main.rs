//! The languages that tree-sitter parses, tested through the command.

mod csharp;
mod go;
mod java;
mod javascript;
mod limits;
mod python;
mod rust;
mod sample;
mod support;
mod typescript;
