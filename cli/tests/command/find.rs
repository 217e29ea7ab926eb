//! The `find` program.

use std::fs::{self, File};

use crate::support::*;

#[test]
fn finds_the_copies_in_the_samples() {
    assert_eq!(
        Folder::samples().run(&FIND, &["snippet.c", "code"]),
        success(
            "code/deck.cpp:7: tmp -> card, a -> cards, i -> top, j -> pick\n\
             code/scores.c:16: tmp -> held, a -> scores, i -> left, j -> right\n\
             code/timers.c:7: tmp -> échéance, a -> heap, i -> child, j -> parent\n"
        )
    );
}

#[test]
fn reads_code_as_people_save_it() {
    let folder = Folder::empty("saved-code");
    folder.write("snippet.c", "x = \"é\";");
    let code = "cœur = \"é\"; // one\n\n/* three\n*/ \\\nb = \"è\"; à\\\nc = \"é\";\n";
    for bytes in as_people_save(code) {
        assert_eq!(
            folder.write("a.c", &bytes).run(&FIND, &["snippet.c", "a.c"]),
            success("a.c:1: x -> cœur\na.c:5: x -> àc\n"),
            "{bytes:?}"
        );
    }
}

#[test]
fn decodes_surrogates_and_broken_sequences() {
    let folder = Folder::empty("broken-text");
    folder.write("snippet.c", "x;");
    let utf16 = |units: &[u16]| units.iter().flat_map(|unit| unit.to_le_bytes()).collect();
    for (bytes, name) in [
        (utf16(&[0xFEFF, 0xD835, 0xDC65, 0x3B]), "𝑥"),
        (utf16(&[0xFEFF, 0xD835, 0x3B]), "\u{FFFD}"),
        (b"\xC3\xA9\xE9;\xE2\x82".to_vec(), "éé"),
        (b"\xE0\x80\xA1\xED\xB0\x80;".to_vec(), "à€¡í°€"),
    ] {
        let found = folder.write("a.c", bytes).run(&FIND, &["snippet.c", "a.c"]);
        assert_eq!(found, success(&format!("a.c:1: x -> {name}\n")));
    }
}

#[test]
fn reads_a_snippet_from_a_pipe() {
    let (reader, mut writer) = std::io::pipe().unwrap();
    std::io::Write::write_all(&mut writer, b"return a[0];").unwrap();
    drop(writer);
    let output = Folder::samples().command(&FIND, &["/dev/stdin", "code"]).stdin(reader).output();
    assert_eq!(Outcome::from(output.unwrap()), success("code/timers.c:34: a -> heap\n"));
}

#[test]
fn names_the_file_and_the_cause() {
    let folder = Folder::empty("find-errors");
    folder.write("a.c", "a;").write("comment.c", "// a;").write("docs/a.txt", "a;");
    folder.write("binary.c", b"\x7FELF\0");
    File::create(folder.0.join("huge.c")).unwrap().set_len((1 << 30) + 1).unwrap();
    for (arguments, message) in [
        (["gone.c", "a.c"], "find: gone.c: No such file or directory"),
        (["docs", "a.c"], "find: docs: Is a directory"),
        (["comment.c", "a.c"], "find: comment.c: the snippet holds no code"),
        (["huge.c", "a.c"], "find: huge.c: larger than 1 GiB"),
        (["a.c", "docs"], "find: no C or C++ files in docs"),
    ] {
        assert_eq!(folder.run(&FIND, &arguments), failure(message));
    }
    fs::remove_file(folder.0.join("huge.c")).unwrap();
    assert_eq!(
        folder.run(&FIND, &["a.c", "binary.c", "docs/a.txt"]),
        outcome(
            2,
            "docs/a.txt:1: same names\n",
            "find: binary.c: not a text file: it holds a NUL character\n"
        )
    );
}
