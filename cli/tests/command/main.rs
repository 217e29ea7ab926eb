//! Runs the command as its users do, and checks every byte that it prints.

#![cfg(unix)]

mod support;

mod clones;
mod code;
mod copies;
mod edited;
mod every_program;
mod find;
mod forgotten;
mod html;
mod lexer;
mod owners;
mod scenes;
mod similar;
