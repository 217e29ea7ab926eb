//! Runs the command as its users do, and checks every byte that it prints.

#![cfg(unix)]

mod support;

mod bad_input;
mod baseline;
mod clones;
mod code;
mod copies;
mod edited;
mod every_program;
mod find;
mod forgotten;
mod html;
mod index_format;
mod index_search;
mod index_update;
mod lexer;
mod manual;
mod outline;
mod owners;
mod sarif;
mod scenes;
mod similar;
