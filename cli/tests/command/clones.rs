//! The `clones` program.

use std::ffi::OsStr;
use std::fs;
use std::io::Write;
use std::os::unix::fs::symlink;
use std::process::{Command, Stdio};

use crate::code::*;
use crate::support::*;

#[test]
fn finds_the_clone_in_the_samples() {
    let group = "2 copies of 69 tokens\n  code/scores.c:4-12\n  code/timers.c:15-28: \
                 rank_of -> first_due, scores -> deadlines, target -> now\n\n";
    let totals = "3 files, 69 lines, 439 tokens: 1 group, 2 fragments, 31.4% duplicated\n";
    let samples = Folder::samples();
    assert_eq!(samples.run(&CLONES, &["code/"]), success(&format!("{group}{totals}")));
    assert_eq!(samples.run(&CLONES, &["code", "--summary"]), success(totals));
    assert_eq!(
        samples.run(&CLONES, &["--min-length=70", "code"]),
        success("3 files, 69 lines, 439 tokens: 0 groups, 0 fragments, 0.0% duplicated\n")
    );
}

#[test]
fn only_text_cuts_a_long_renaming_short() {
    let folder = Folder::empty("long-renaming");
    folder.write("a.c", "same(a, b, c, d, e, é)").write("b.c", "0;\nsame(u, v, w,\nx, y, z)");
    assert_eq!(
        folder.run(&CLONES, &["--min-length", "14", "a.c", "b.c"]),
        success(
            "2 copies of 14 tokens\n  a.c:1-1\n  \
             b.c:2-3: a -> u, b -> v, c -> w, d -> x and 2 more\n\n\
             2 files, 4 lines, 30 tokens: 1 group, 2 fragments, 93.3% duplicated\n"
        )
    );
    let summary = r#"{
  "summary": {"files": 2, "skipped": 0, "lines": 4, "tokens": 30, "groups": 1, "fragments": 2, "duplicated_tokens": 28, "duplicated_percent": 93.33}"#;
    let groups = r#"
  "groups": [
    {"tokens": 14, "fragments": [
      {"file": "a.c", "first_line": 1, "last_line": 1, "first_column": 1, "last_column": 22, "token_offset": 0, "renaming": {}},
      {"file": "b.c", "first_line": 2, "last_line": 3, "first_column": 1, "last_column": 8, "token_offset": 2, "renaming": {"a": "u", "b": "v", "c": "w", "d": "x", "e": "y", "é": "z"}}
    ]}
  ],
  "files": [
    {"file": "a.c", "tokens": 14, "duplicated_tokens": 14, "duplicated_percent": 100.00},
    {"file": "b.c", "tokens": 16, "duplicated_tokens": 14, "duplicated_percent": 87.50}
  ]"#;
    let json = ["--summary", "--json", "--min-length", "14", "a.c", "b.c"];
    assert_eq!(folder.run(&CLONES, &json[1..]), success(&format!("{summary},{groups}\n}}\n")));
    assert_eq!(folder.run(&CLONES, &json), success(&format!("{summary}\n}}\n")));
}

#[test]
#[cfg(target_os = "linux")]
fn json_holds_any_file_name() {
    use std::os::unix::ffi::OsStrExt;

    let folder = Folder::empty("file-names");
    for name in [&b"a\"\\\n\t.c"[..], b"b\xE9.c", "c日本.c".as_bytes()] {
        folder.write(OsStr::from_bytes(name), "x;");
    }
    let json = folder.run(&CLONES, &["--json", "--min-length", "2", "."]).stdout;
    let names: Vec<_> = json
        .lines()
        .filter_map(|line| Some(line.split_once("{\"file\": ")?.1.split_once(", ")?.0))
        .collect();
    // Once in the group, and once in the list of files.
    assert_eq!(names, [r#""./a\"\\\u000a\u0009.c""#, r#""./bé.c""#, r#""./c日本.c""#].repeat(2));
}

#[test]
fn reads_each_regular_file_once() {
    let folder = Folder::empty("links");
    folder.write("src/a.c", "x;").write("src/notes.txt", "x;").write("elsewhere/b.H", "y;");
    let at = |name| folder.0.join(name);
    symlink(".", at("src/loop")).unwrap();
    symlink("..", at("src/up.c")).unwrap();
    symlink("a.c", at("src/soft.c")).unwrap();
    symlink("../elsewhere/b.H", at("src/outside.H")).unwrap();
    symlink("/dev/zero", at("src/device.c")).unwrap();
    fs::hard_link(at("src/a.c"), at("src/hard.c")).unwrap();
    assert!(Command::new("mkfifo").arg(at("src/pipe.c")).status().unwrap().success());
    assert_eq!(
        folder.run(&CLONES, &["--min-length", "2", "src", "src/loop", "./src/a.c"]),
        success(
            "2 copies of 2 tokens\n  src/a.c:1-1\n  src/outside.H:1-1: x -> y\n\n\
             2 files, 2 lines, 4 tokens: 1 group, 2 fragments, 100.0% duplicated\n"
        )
    );
}

#[test]
fn names_and_skips_what_it_cannot_read() {
    let folder = Folder::empty("unreadable");
    folder.write("a.c", b"\x7FELF\0").write("b.c", "x;").write("d.c", "y;").write("e.c", "");
    symlink("nowhere", folder.0.join("c.c")).unwrap();
    assert_eq!(
        folder.run(&CLONES, &["--min-length", "2", "gone", "."]),
        outcome(
            2,
            "2 copies of 2 tokens\n  ./b.c:1-1\n  ./d.c:1-1: x -> y\n\n\
             3 files, 2 lines, 4 tokens: 1 group, 2 fragments, 100.0% duplicated (3 paths skipped)\n",
            "clones: gone: No such file or directory\n\
             clones: ./c.c: No such file or directory\n\
             clones: ./a.c: not a text file: it holds a NUL character\n"
        )
    );
}

#[test]
fn refuses_bad_numbers() {
    let huge = "99999999999999999999";
    for (option, value, cause) in [
        ("--min-length", "0", "needs a whole number of at least 1, not '0'"),
        ("--min-length", "5x", "needs a whole number of at least 1, not '5x'"),
        ("--threads", "-1", "needs a whole number of at least 0, not '-1'"),
        ("--threads", "", "needs a whole number of at least 0, not ''"),
        ("--threads", huge, &format!("{huge} is too large")),
    ] {
        let refused = Folder::samples().run(&CLONES, &[option, value, "code"]);
        assert_eq!(refused, failure(&format!("clones: {option} {cause}")));
    }
}

#[test]
fn prints_the_same_on_any_number_of_threads() {
    // Files 20 apart are copies. Threads race to number their literals.
    let folder = Folder::empty("threads");
    for file in 0..60 {
        let statement = |line| format!("v{file}_{} = {};\n", line % 7, file % 20 * 1000 + line);
        folder.write(format!("{file}.c"), (0..500).map(statement).collect::<String>());
    }
    let run = |threads| folder.run(&CLONES, &["--threads", threads, "."]);
    let alone = run("1");
    assert!(alone.stdout.contains("120000 tokens: 20 groups, 60 fragments,"), "{alone:?}");
    for threads in ["0", "2", "7", "1000"] {
        assert_eq!(run(threads), alone);
    }
}

#[test]
fn fails_above_a_share_of_duplicated_tokens() {
    let folder = Folder::empty("max-percent");
    folder.write("a.c", divisor("f")).write("b.c", divisor("g"));
    folder.write("c.c", lines(56, |i| format!("{i};")));
    let totals = "3 files, 72 lines, 224 tokens: 1 group, 2 fragments, 50.0% duplicated\n";
    let run = |percent| folder.run(&CLONES, &["--summary", "--max-percent", percent, "."]);
    for percent in ["50", "50.1%", "100"] {
        assert_eq!(run(percent), success(totals));
    }
    let message = "clones: 112 of 224 tokens are duplicated (50.00%), more than --max-percent";
    for percent in ["49.99", "0"] {
        assert_eq!(run(percent), outcome(1, totals, &format!("{message} {percent} allows\n")));
    }
    for percent in ["", "-1", "101", "nan", "0x10", "1e1", "2,5", "1.2.3", "%"] {
        let message =
            format!("clones: --max-percent needs a number from 0 to 100, not '{percent}'");
        assert_eq!(run(percent), failure(&message));
    }
    assert_eq!(folder.run(&CLONES, &["--max-percent", "0", ".", "gone"]).code, 2);
}

#[test]
fn a_token_in_two_groups_counts_once() {
    let folder = Folder::empty("shares");
    let both = divisor("f") + &longest_run("g", "");
    folder.write("a.c", &both).write("b.c", &both).write("c.c", divisor("h") + "int *p;");
    assert_eq!(
        folder.run(&CLONES, &["--summary", "."]),
        success("3 files, 45 lines, 314 tokens: 2 groups, 5 fragments, 98.7% duplicated\n")
    );
}

#[test]
fn columns_count_characters_however_the_file_is_saved() {
    let folder = Folder::empty("columns");
    folder.write("a.c", "x = y;");
    for bytes in as_people_save("int é;\n\t/* œ */ caf\\u00e9 = lo\\\nngé ; // z\n") {
        let json =
            folder.write("b.c", bytes).run(&CLONES, &["--json", "--min-length=4", "."]).stdout;
        let place = r#""first_line": 2, "last_line": 3, "first_column": 10, "last_column": 5, "#;
        let rest = r#""token_offset": 3, "renaming": {"x": "café", "y": "longé"}"#;
        assert!(json.contains(&format!("{place}{rest}")), "{json}");
    }
}

#[test]
fn says_once_how_many_encodings_it_guessed() {
    let folder = Folder::empty("guessed");
    folder.write("a.c", "// é").write("b.c", b"// \xC4\xE3\xBA\xC3").write("c.c", b"// \x83\x5C");
    let advice = "convert any other encoding first\n";
    let stderr = |paths| folder.run(&CLONES, paths).stderr;
    assert_eq!(stderr(&["a.c"]), "");
    assert_eq!(
        stderr(&["b.c"]),
        format!("clones: 1 file was not UTF-8 and read as Windows-1252 (b.c); {advice}")
    );
    assert_eq!(
        stderr(&["."]),
        format!(
            "clones: 2 files were not UTF-8 and read as Windows-1252 (the first is ./b.c); {advice}"
        )
    );
}

#[test]
fn shows_the_lines_and_names_of_a_pipe() {
    let folder = Folder::empty("pipe");
    let (reader, mut writer) = std::io::pipe().unwrap();
    writer.write_all(format!("\r\n{}", divisor("g")).as_bytes()).unwrap();
    drop(writer);
    let mut command = folder.write("a.c", divisor("f")).command(&CLONES, &["a.c", "/dev/stdin"]);
    let stdout = Outcome::from(command.stdin(reader).output().unwrap()).stdout;
    assert!(stdout.contains("  a.c:1-8\n  /dev/stdin:2-9: f -> g\n"), "{stdout}");
}

#[test]
fn refuses_a_file_that_changes_during_the_search() {
    let folder = Folder::empty("changing");
    folder.write("a.c", divisor("f"));
    assert!(Command::new("mkfifo").arg(folder.0.join("b.c")).status().unwrap().success());
    let mut command = folder.command(&CLONES, &["--threads", "1", "a.c", "b.c"]);
    let child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // This opens only once the program has read a.c and turned to the pipe.
    let mut pipe = fs::File::options().write(true).open(folder.0.join("b.c")).unwrap();
    folder.write("a.c", divisor("renamed"));
    pipe.write_all(divisor("g").as_bytes()).unwrap();
    drop(pipe);
    assert_eq!(
        Outcome::from(child.wait_with_output().unwrap()),
        failure("clones: a.c: changed during the search; run again")
    );
}
