//! Runs the programs in `examples-c/` as their users do, and checks every byte they print.

#![cfg(unix)]

#[allow(dead_code)]
#[path = "common/native.rs"]
mod native;

use std::ffi::OsStr;
use std::fs::{self, File};
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::LazyLock;

use native::{Linkage, compile, root};

static FIRST: LazyLock<PathBuf> = LazyLock::new(|| build("first"));
static FIND: LazyLock<PathBuf> = LazyLock::new(|| build("find"));
static SCENES: LazyLock<PathBuf> = LazyLock::new(|| build("scenes"));
static CLONES: LazyLock<PathBuf> = LazyLock::new(|| build("clones"));

fn build(name: &str) -> PathBuf {
    let folder = root().join("examples-c");
    let mut sources = vec![folder.join(format!("{name}.c"))];
    let entries = |folder| fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    sources.extend(entries(folder.join("common")).flat_map(entries));
    sources.retain(|path| path.extension() == Some(OsStr::new("c")));
    compile(&format!("example-{name}"), &sources, Linkage::Static)
}

#[derive(Debug, PartialEq)]
struct Outcome {
    code: i32,
    stdout: String,
    stderr: String,
}

impl From<Output> for Outcome {
    fn from(output: Output) -> Self {
        Self {
            code: output.status.code().expect("killed by a signal"),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

fn outcome(code: i32, stdout: &str, stderr: &str) -> Outcome {
    Outcome { code, stdout: stdout.into(), stderr: stderr.into() }
}

fn success(stdout: &str) -> Outcome {
    outcome(0, stdout, "")
}

fn failure(message: &str) -> Outcome {
    outcome(2, "", &format!("{message}\n"))
}

/// Where a program runs.
struct Folder(PathBuf);

impl Folder {
    fn samples() -> Self {
        Self(root().join("examples-c/samples"))
    }

    fn empty(name: &str) -> Self {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("examples").join(name);
        if path.exists() {
            fs::remove_dir_all(&path).unwrap();
        }
        fs::create_dir_all(&path).unwrap();
        Self(path)
    }

    fn write(&self, name: impl AsRef<Path>, contents: impl AsRef<[u8]>) -> &Self {
        let path = self.0.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    fn command(&self, program: &Path, arguments: &[&str]) -> Command {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(&self.0);
        command
    }

    fn run(&self, program: &Path, arguments: &[&str]) -> Outcome {
        self.command(program, arguments).output().unwrap().into()
    }
}

/// `text` in every encoding, with every kind of line end, with and without the last one.
fn as_people_save(text: &str) -> Vec<Vec<u8>> {
    let mut files = Vec::new();
    for line_end in ["\n", "\r\n", "\r"] {
        for text in [text, text.trim_end()].map(|text| text.replace('\n', line_end)) {
            let windows_1252 = |c| if c == 'œ' { 0x9C } else { u8::try_from(c).unwrap() };
            files.push(text.chars().map(windows_1252).collect());
            for text in [format!("\u{FEFF}{text}"), text] {
                files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
                files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
                files.push(text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect());
                files.push(text.into_bytes());
            }
        }
    }
    files
}

mod every_program {
    use super::*;

    #[test]
    fn first_finds_both_matches() {
        let Outcome { code, stdout, .. } = Folder::samples().run(&FIRST, &[]);
        let (banner, matches) = stdout.split_once('\n').unwrap();
        assert!(banner.starts_with(concat!("setpm ", env!("CARGO_PKG_VERSION"), ", vector path ")));
        let found = "{a} {a b} {b} matches {x} {x y} {y} {y z} {z} at position";
        assert_eq!((code, matches), (0, &*format!("{found} 0\n{found} 2\n")));
    }

    #[test]
    fn explains_itself() {
        let samples = Folder::samples();
        for (name, program) in [("find", &FIND), ("scenes", &SCENES), ("clones", &CLONES)] {
            let help = samples.run(program, &["--help"]);
            assert!(help.code == 0 && help.stdout.starts_with(&format!("Usage: {name} ")));
            let version = samples.run(program, &["--version"]);
            assert!(version.code == 0 && version.stdout.contains(env!("CARGO_PKG_VERSION")));
            for arguments in [&[][..], &["--nonsense", "snippet.c", "code"]] {
                let Outcome { code, stdout, stderr } = samples.run(program, arguments);
                assert_eq!((code, &*stdout), (2, ""));
                assert!(stderr.starts_with(name) && stderr.ends_with("see --help\n"), "{stderr}");
            }
        }
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn reports_a_full_disk() {
        for (name, program, arguments) in [
            ("find", &FIND, ["snippet.c", "code"]),
            ("scenes", &SCENES, ["a", "plays.tsv"]),
            ("clones", &CLONES, ["--json", "code"]),
        ] {
            let full = File::options().write(true).open("/dev/full").unwrap();
            let output = Folder::samples().command(program, &arguments).stdout(full).output();
            let message = format!("{name}: cannot write the output: No space left on device");
            assert_eq!(Outcome::from(output.unwrap()), failure(&message));
        }
    }
}

mod lexer {
    use super::*;

    #[test]
    fn splits_tokens_as_a_compiler_does() {
        let folder = Folder::empty("tokens");
        for (code, tokens) in [
            ("", 0),
            ("a+++b", 4),
            ("a<<=b>>=c->*d<=>e...f::g.*h", 15),
            ("a**b^^c!!d%%e:=f", 16),
            ("1'000'000 0x1.8p-3f 1e+5 .5 1+5", 7),
            (r#"'\'' "\"\\" '"' "/*" x "//" y"#, 7),
            (r#"L"a" u8'a' U"a" Lx"a""#, 5),
            ("R\"x(\n)\" )y\" )x\" a u8R\"(\")\"", 3),
            ("R\"no parenthesis\" a", 2),
            ("a /*/ b */ c /**/ d /***/ e // f\ng", 5),
            ("a // b \\\n c\nd", 2),
            ("na\\\nme +\\ \n= \"a\\\nb\" /\\\n* c *\\\n/", 3),
            ("# include <sys/a.h>\n#define S(x) #x ## y\na<b/c.h>d", 20),
            ("#error don't do it\na", 4),
            ("a \"unclosed\nb", 3),
            ("a /* unclosed\nb", 1),
            ("a R\"(unclosed\nb", 2),
            ("a \"\\", 2),
            ("$a é1\u{A0}b @ ` \\", 6),
        ] {
            let summary = folder.write("a.c", code).run(&CLONES, &["--summary", "--json", "a.c"]);
            assert!(
                summary.stdout.contains(&format!("\"tokens\": {tokens},")),
                "{code} {summary:?}"
            );
        }
    }

    #[test]
    fn renames_identifiers_and_nothing_else() {
        let folder = Folder::empty("constants");
        for (snippet, code, renaming) in [
            ("t = u * v;", "a = b * c;", Some("t -> a, u -> b, v -> c")),
            ("t = u * v;", "t=v/**/*u;", Some("u -> v, v -> u")),
            ("f(1, \"s\")", "f(1, \"s\")", Some("same names")),
            ("#define a b", "#  define define b", Some("a -> define")),
            ("name + name", "na\\\nme + name", Some("same names")),
            ("t = u * v;", "w = w * w;", None),
            ("w = w * w;", "t = u * v;", None),
            ("a += b", "a -= b", None),
            ("int a;", "long a;", None),
            ("size a;", "int a;", None),
            ("f(1)", "f(2)", None),
            ("f(\"a\")", "f(\"b\")", None),
            ("#ifdef a", "#ifndef a", None),
            ("#include <a.h>", "#include <b.h>", None),
        ] {
            let expected = match renaming {
                Some(renaming) => success(&format!("b.c:1: {renaming}\n")),
                None => outcome(1, "", "find: no copy of a.c found\n"),
            };
            folder.write("a.c", snippet).write("b.c", code);
            assert_eq!(folder.run(&FIND, &["a.c", "b.c"]), expected, "{snippet} in {code}");
        }
    }

    #[test]
    fn keeps_spellings_of_a_short_number_apart() {
        let spellings = r#"0 00 12 012 0x12 0X12 0x012 "\x12" "\x00\x12" "12" "" 0x 0xab 0xAB 0xaB 0xAb
            "\xab" "\xAB" "\xAb" "\uab" '\xab' 0xffffff 0xfffffff 0x1ffffff 999999 1999999 1e1 1f"#;
        let backwards: Vec<_> = spellings.split_whitespace().rev().collect();
        let folder = Folder::empty("spellings");
        folder.write("a.c", spellings).write("b.c", backwards.join(" "));
        assert_eq!(
            folder.run(&CLONES, &["--min-length", "1", "--summary", "."]),
            success("2 files, 3 lines, 56 tokens: 28 groups, 56 fragments\n")
        );
    }

    #[test]
    fn keeps_words_apart_that_differ_only_in_length_or_at_the_end() {
        let words: Vec<_> =
            (0..40).flat_map(|length| ["", "x"].map(|end| "w".repeat(length + 1) + end)).collect();
        let names: Vec<_> = (0..words.len()).map(|number| format!("n{number}")).collect();
        let folder = Folder::empty("words");
        folder
            .write("a.c", [&words[..], &words].concat().join(" "))
            .write("b.c", [&names[..], &names].concat().join(" "));
        assert_eq!(
            folder.run(&CLONES, &["--min-length", "160", "--summary", "."]),
            success("2 files, 2 lines, 320 tokens: 1 group, 2 fragments\n")
        );
    }

    #[test]
    fn keeps_many_literals_apart() {
        // Enough that some share a 32-bit hash.
        let numbers =
            |from: u32| (from..from + 150_000).map(|n| format!("{n} ")).collect::<String>();
        let folder = Folder::empty("literals");
        folder.write("a.c", numbers(1_000_000)).write("b.c", numbers(1_149_999));
        assert_eq!(
            folder.run(&CLONES, &["--min-length", "1", "--summary", "."]),
            success("2 files, 2 lines, 300000 tokens: 1 group, 2 fragments\n")
        );
    }
}

mod find {
    use super::*;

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
        let output =
            Folder::samples().command(&FIND, &["/dev/stdin", "code"]).stdin(reader).output();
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
}

mod scenes {
    use super::*;

    const HEADER: &str = "play\tscene\tspeakers\n";

    #[test]
    fn finds_the_motif_however_the_sample_is_saved() {
        let table = fs::read_to_string(Folder::samples().0.join("plays.tsv")).unwrap();
        let folder = Folder::empty("saved-table");
        for bytes in as_people_save(&table) {
            assert_eq!(
                folder.write("t.tsv", bytes).run(&SCENES, &["ab b bc c", "t.tsv"]),
                success(
                    "the-lost-letter, scenes 1-4: a = countess, b = maid, c = valet\n\
                     le-dîner, scenes 3-6: a = hôte, b = cuisinière, c = sœur\n\
                     le-dîner, scenes 5-8: a = cuisinière, b = sœur, c = notaire\n\
                     3 occurrences in 3 plays searched\n"
                )
            );
        }
    }

    #[test]
    fn an_empty_scene_is_a_position() {
        for (motif, found) in [("a - ab", "scenes 1-3: a = hôte, b = cuisinière"), ("-", "scene 2")]
        {
            assert_eq!(
                Folder::samples().run(&SCENES, &[motif, "plays.tsv"]),
                success(&format!("le-dîner, {found}\n1 occurrence in 3 plays searched\n"))
            );
        }
    }

    #[test]
    fn a_motif_does_not_run_into_the_next_play() {
        let folder = Folder::empty("two-plays");
        folder.write("t.tsv", format!("{HEADER}p\t1\tx\nq\t1\tx\n"));
        assert_eq!(
            folder.run(&SCENES, &["a a", "t.tsv"]),
            outcome(1, "0 occurrences in 2 plays searched\n", "")
        );
    }

    #[test]
    fn reads_what_spreadsheets_and_editors_leave() {
        let folder = Folder::empty("untidy-table");
        for table in [
            format!("\n{HEADER}p\tI\t x  x \n\t\t\np\tII\nq\t1\tz\np\tIII\ty x\t\t\n"),
            format!("{HEADER}\"p\"\tI\t\"x\"\nq\t1\n{HEADER}p\t\"II\"\t\"\"\np\tIII\t\"x y\"\n"),
            "Speakers\tnote\t Scene\tPLAY\nx\t\"a \"\"b\"\"\"\tI\tp\n\t\tII\tp\nx y\t\tIII\tp\n\t\t1\tq"
                .into(),
        ] {
            assert_eq!(
                folder.write("t.tsv", &table).run(&SCENES, &["a - ab", "t.tsv"]),
                success("p, scenes I-III: a = x, b = y\n1 occurrence in 2 plays searched\n"),
                "{table}"
            );
        }
    }

    #[test]
    fn names_the_line_and_the_cause() {
        let folder = Folder::empty("bad-table");
        let no_header = "1: expected a header with the columns play, scene and speakers, \
                         once each, separated by tabs";
        for (table, message) in [
            (String::new(), no_header),
            ("play,scene,speakers\n".into(), no_header),
            ("p\t1\tx\n".into(), no_header),
            (format!("{HEADER}\np 1 x\n"), "3: the scene is missing; separate fields by tabs"),
            (format!("{HEADER}\t1\tx\n"), "2: the play is missing"),
            (format!("{HEADER}p\t1\t\"x\n"), "2: a quote is not closed within its field"),
            (
                format!("{HEADER}p\t1\tx\ty\n"),
                "2: more fields than the header has; separate speakers by spaces",
            ),
        ] {
            let refused = folder.write("t.tsv", table).run(&SCENES, &["a", "t.tsv"]);
            assert_eq!(refused, failure(&format!("scenes: t.tsv:{message}")));
        }
        assert_eq!(
            folder.run(&SCENES, &["a", "gone.tsv"]),
            failure("scenes: gone.tsv: No such file or directory")
        );
    }

    #[test]
    fn refuses_a_bad_motif() {
        let samples = Folder::samples();
        assert_eq!(
            samples.run(&SCENES, &[" ", "plays.tsv"]),
            failure("scenes: the motif is empty")
        );
        for motif in ["a,b", "a-b", "a -b", "é"] {
            let rule = "each scene is letters from a to z, or - alone, as in 'ab - b'";
            let message = format!("scenes: motif '{motif}': {rule}");
            assert_eq!(samples.run(&SCENES, &[motif, "plays.tsv"]), failure(&message));
        }
    }

    #[test]
    fn a_motif_may_start_with_an_empty_scene() {
        assert_eq!(
            Folder::samples().run(&SCENES, &["--", "- ab a", "plays.tsv"]),
            success(
                "le-dîner, scenes 2-4: a = cuisinière, b = hôte\n1 occurrence in 3 plays searched\n"
            )
        );
    }

    #[test]
    #[ignore = "needs the table of French plays in SETPM_PLAYS"]
    fn counts_the_motifs_of_the_french_plays() {
        let plays = std::env::var("SETPM_PLAYS").expect("SETPM_PLAYS names the table");
        for (motif, count) in [
            ("a ab b", 343),
            ("ab abc ab", 283),
            ("ab b bc c", 170),
            ("ab abc bc bcd", 105),
            ("a ab b bc c cd d", 3),
        ] {
            let stdout = Folder(root().into()).run(&SCENES, &[motif, &plays]).stdout;
            let total = format!("{count} occurrences in 1600 plays searched");
            assert_eq!(stdout.lines().nth(count), Some(&*total), "{motif}");
        }
    }
}

mod clones {
    use super::*;

    #[test]
    fn finds_the_clone_in_the_samples() {
        let group = "2 copies of 69 tokens\n  code/scores.c:4-12\n  code/timers.c:15-28: \
                     rank_of -> first_due, scores -> deadlines, target -> now\n\n";
        let totals = "3 files, 69 lines, 439 tokens: 1 group, 2 fragments\n";
        let samples = Folder::samples();
        assert_eq!(samples.run(&CLONES, &["code/"]), success(&format!("{group}{totals}")));
        assert_eq!(samples.run(&CLONES, &["code", "--summary"]), success(totals));
        assert_eq!(
            samples.run(&CLONES, &["--min-length=70", "code"]),
            success("3 files, 69 lines, 439 tokens: 0 groups, 0 fragments\n")
        );
    }

    #[test]
    fn options_leave_groups_out() {
        let folder = Folder::empty("options");
        folder.write("a.c", "1 2 3 4 5 6\n7 7 7 7 7 7\n10 11 12 13 !\n10 11 12 13");
        folder.write("b.c", "\n1 2 3\n4 5 6");
        let across = "2 copies of 6 tokens\n  a.c:1-1\n  b.c:2-3: same names\n\n";
        let run = "2 copies of 5 tokens, overlapping\n  a.c:2-2\n  a.c:2-2: same names\n\n";
        let within = "2 copies of 4 tokens\n  a.c:3-3\n  a.c:4-4: same names\n\n";
        for (option, groups, totals) in [
            ("--", [across, run, within].concat(), "3 groups, 6"),
            ("--skip-overlapping", [across, within].concat(), "2 groups, 4"),
            ("--across-files", across.into(), "1 group, 2"),
        ] {
            assert_eq!(
                folder.run(&CLONES, &["--min-length", "4", option, "a.c", "b.c"]),
                success(&format!("{groups}2 files, 7 lines, 27 tokens: {totals} fragments\n"))
            );
        }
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
                 2 files, 4 lines, 30 tokens: 1 group, 2 fragments\n"
            )
        );
        let summary = r#"{
  "summary": {"files": 2, "skipped": 0, "lines": 4, "tokens": 30, "groups": 1, "fragments": 2}"#;
        let groups = r#"
  "groups": [
    {"tokens": 14, "fragments": [
      {"file": "a.c", "first_line": 1, "last_line": 1, "token_offset": 0, "renaming": {}},
      {"file": "b.c", "first_line": 2, "last_line": 3, "token_offset": 2, "renaming": {"a": "u", "b": "v", "c": "w", "d": "x", "e": "y", "é": "z"}}
    ]}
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
        assert_eq!(names, [r#""./a\"\\\u000a\u0009.c""#, r#""./bé.c""#, r#""./c日本.c""#]);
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
                 2 files, 2 lines, 4 tokens: 1 group, 2 fragments\n"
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
                 3 files, 2 lines, 4 tokens: 1 group, 2 fragments (3 paths skipped)\n",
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
        assert!(alone.stdout.ends_with("120000 tokens: 20 groups, 60 fragments\n"), "{alone:?}");
        for threads in ["0", "2", "7", "1000"] {
            assert_eq!(run(threads), alone);
        }
    }
}
