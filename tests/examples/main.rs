//! Runs the programs in `examples-c/` as their users do, and checks every byte they print.

#![cfg(unix)]

#[allow(dead_code)]
#[path = "../common/native.rs"]
mod native;
mod support;

mod clones;
mod code;
mod copies;
mod edited;
mod embedding;
mod every_program;
mod find;
mod forgotten;
mod html;
mod lexer;
mod owners;
mod scenes;
mod similar;
