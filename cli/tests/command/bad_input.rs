//! Files and names that would mislead or stop a careless reader.

use std::process::Stdio;

use crate::code::*;
use crate::support::*;

#[test]
fn no_file_name_or_source_steers_a_terminal() {
    let folder = Folder::empty("escapes");
    let (name, shown) = ("\x1b[2J\n\u{9b}\u{202e}.c", r"\u{1b}[2J\n\u{9b}\u{202e}.c");
    folder.write("a.c", divisor("f")).write(name, divisor("g\u{9b}")).write("\x1b]0;.c", "\0");
    folder.write("t.tsv", "play\tscene\tspeakers\n\x1b[1m\t\x1b[2m\t\x1b[3m\nq\t1\tx y\n");
    for arguments in [
        &["clones", "."][..],
        &["clones", "--json", "."],
        &["clones", "--similarity", "0.8", "."],
        &["clones", "--\x1b"],
        &["find", "a.c", "."],
        &["similar", "a.c", name],
        &["similar", "--json", "a.c", name],
        &["scenes", "a", "t.tsv"],
        &["scenes", "--align", "q", "\x1b[1m", "t.tsv"],
        &["tokens", name],
    ] {
        let Outcome { stdout, stderr, .. } = folder.run(&SETPM, arguments);
        let printed = stdout + &stderr;
        assert!(
            !printed.is_empty() && !printed.contains(['\x1b', '\u{9b}', '\u{202e}']),
            "{printed:?}"
        );
    }
    assert_eq!(
        folder.run(&SETPM, &["find", "a.c", name]),
        success(&format!("{shown}:1: f -> g\\u{{9b}}\n"))
    );
}

#[test]
fn deep_and_endless_code_is_read() {
    let folder = Folder::empty("deep");
    for piece in [
        "{", "(", "}", "#if A\n", "a(", "<", "import <", "R\"x(", "a:", "static ", "= {1,", "\\\n",
        "é",
    ] {
        folder.write("a.cpp", piece.repeat(200_000)).write("b.c", divisor("f"));
        assert_eq!(
            folder.run(&SETPM, &["find", "b.c", "."]),
            success("./b.c:1: same names\n"),
            "{piece}"
        );
    }
}

#[test]
fn a_named_encoding_is_for_files_that_are_not_unicode() {
    let folder = Folder::empty("encoding");
    // The second byte of 表 is a backslash, which would join the next line to the comment.
    folder
        .write("a.c", b"// \x95\x5C\n\x95\x5C = 1;")
        .write("b.c", "é = 1;")
        .write("snippet", "x = 1;");
    assert_eq!(
        folder.run(&SETPM, &["find", "--encoding", "Shift_JIS", "snippet", "."]),
        success("./a.c:2: x -> 表\n./b.c:1: x -> é\n")
    );
    let stderr =
        |options: &[&str]| folder.run(&SETPM, &[&["clones", "."], options].concat()).stderr;
    assert_eq!(stderr(&["--encoding=sjis"]), "");
    assert_eq!(
        stderr(&["--encoding=euc-jp"]),
        "setpm: 1 file was neither UTF-8 nor EUC-JP (./a.c); check --encoding\n"
    );
    assert!(stderr(&[]).ends_with("(./a.c); name any other encoding with --encoding\n"));
    assert!(stderr(&["--encoding=klingon"]).starts_with("setpm: --encoding needs a name such as"));
}

#[test]
fn the_files_that_macos_adds_to_a_zip_are_passed_over() {
    let folder = Folder::empty("mac-zip");
    folder.write("a.c", divisor("f")).write("__MACOSX/._a.c", b"\0\x05\x16\x07");
    assert_eq!(folder.groups(&["."]), NO_GROUP);
}

#[test]
fn a_folder_may_be_called_like_standard_input() {
    let folder = Folder::empty("dash");
    folder.write("-/a.c", divisor("f")).write("b.c", divisor("g"));
    assert_eq!(folder.groups(&["-", "b.c"]), ["-/a.c:1-8 b.c:1-8"]);
}

#[test]
fn stops_quietly_when_its_reader_does() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = Folder::samples().command(&SETPM, &["clones", "code"]);
    let output = command.stdout(writer).stderr(Stdio::piped()).output().unwrap();
    // Another test's child may hold the pipe open for a moment.
    assert!(
        matches!(output.status.code(), Some(141 | 0)) && output.stderr.is_empty(),
        "{output:?}"
    );
}
