//! `clones --similarity` and `find --similarity`.

use crate::support::*;

const ORIGINAL: &str = "\
long checksum(const char *data, int size, long seed)
{
    long sum = seed;
    for (int i = 0; i < size; i++)
        sum = sum * 31 + data[i];
    for (int i = size; i > 0; i -= 2)
        sum ^= data[i - 1] << 8;
    if (sum < 0)
        sum = -sum;
    return sum % 65521;
}
";

const RENAMING: &str = "checksum -> digest, data -> bytes, sum -> hash";

fn renamed() -> String {
    ORIGINAL.replace("checksum", "digest").replace("data", "bytes").replace("sum", "hash")
}

fn with_a_check() -> String {
    renamed().replace("    if (hash <", "    if (hash == seed)\n        return 1;\n    if (hash <")
}

/// The two ranges of each pair that `clones --similarity 0.8` prints.
fn pairs(folder: &Folder, arguments: &[&str]) -> Vec<String> {
    let found = folder.run(&CLONES, &[&["--similarity", "0.8"], arguments].concat());
    assert_eq!((found.code, &*found.stderr), (0, ""));
    let ranges: Vec<_> = found
        .stdout
        .lines()
        .filter_map(|line| line.strip_prefix("  ")?.split(": ").next())
        .collect();
    ranges.chunks(2).map(|pair| pair.join(" ")).collect()
}

#[test]
fn finds_each_kind_of_edit_that_an_exact_search_misses() {
    let folder = Folder::empty("edits");
    let two_scopes = renamed()
        .replace("int i = size; i > 0; i -=", "int j = size; j > 0; j -=")
        .replace("i - 1", "j - 1");
    for (copy, tokens, percent, lines) in [
        (renamed().replace("> 0; i -= 2", "> 0; i -= 3"), 88, 98, 11),
        (
            renamed().replace("    for (int i = size", "    yield();\n    for (int i = size"),
            92,
            97,
            12,
        ),
        (two_scopes, 88, 95, 11),
    ] {
        folder.write("a.c", ORIGINAL).write("b.c", &copy);
        assert!(folder.run(&CLONES, &["."]).stdout.contains(": 0 groups"), "{copy}");
        assert_eq!(
            folder.run(&CLONES, &["--similarity", "0.8", "a.c", "b.c"]),
            success(&format!(
                "2 copies of 88 and {tokens} tokens, {percent}% alike\n  a.c:1-11\n  \
                 b.c:1-{lines}: {RENAMING}\n\n\
                 2 files, {} lines, {} tokens: 1 pair, 2 fragments, 100.0% duplicated\n",
                11 + lines,
                88 + tokens
            ))
        );
        assert!(folder.run(&CLONES, &["--similarity", "0.99", "."]).stdout.contains(": 0 pairs"));
    }
}

#[test]
fn json_has_a_group_for_each_pair() {
    let folder = Folder::empty("pairs-json");
    folder.write("a.c", ORIGINAL).write("b.c", format!("\n{}", with_a_check()));
    let summary = r#"{
  "summary": {"files": 2, "skipped": 0, "lines": 25, "tokens": 185, "groups": 1, "fragments": 2, "duplicated_tokens": 185, "duplicated_percent": 100.00}"#;
    let rest = r#"
  "groups": [
    {"tokens": 88, "similarity": 0.951351351351351, "fragments": [
      {"file": "a.c", "first_line": 1, "last_line": 11, "first_column": 1, "last_column": 1, "token_offset": 0, "tokens": 88, "renaming": {}},
      {"file": "b.c", "first_line": 2, "last_line": 14, "first_column": 1, "last_column": 1, "token_offset": 0, "tokens": 97, "renaming": {"checksum": "digest", "data": "bytes", "sum": "hash"}}
    ], "forgotten_renames": []}
  ],
  "files": [
    {"file": "a.c", "tokens": 88, "duplicated_tokens": 88, "duplicated_percent": 100.00},
    {"file": "b.c", "tokens": 97, "duplicated_tokens": 97, "duplicated_percent": 100.00}
  ]"#;
    let json = ["--summary", "--json", "--similarity", "0.8", "a.c", "b.c"];
    assert_eq!(folder.run(&CLONES, &json[1..]), success(&format!("{summary},{rest}\n}}\n")));
    assert_eq!(folder.run(&CLONES, &json), success(&format!("{summary}\n}}\n")));
}

#[test]
fn a_pair_is_whole_statements_and_none_of_its_neighbours() {
    let folder = Folder::empty("pair-ends");
    let copy = renamed().replace("long digest", "unsigned digest").replace("% 65521", "/ 7");
    folder
        .write("a.c", format!("int f(void) {{ g(1); }}\n{ORIGINAL}int h(char c) {{ return 2; }}"))
        .write(
            "b.c",
            format!("void k(int n) {{ while (--n); }}\n{copy}int m(double *p) {{ *p = 0; }}"),
        );
    assert_eq!(pairs(&folder, &["a.c", "b.c"]), ["a.c:2-12 b.c:2-12"]);
    let json = folder.run(&CLONES, &["--similarity", "0.8", "--json", "a.c", "b.c"]).stdout;
    assert_eq!(json.matches(r#""first_column": 1, "last_column": 1,"#).count(), 2, "{json}");
    assert!(json.contains(r#"{"checksum": "digest", "data": "bytes", "sum": "hash"}"#), "{json}");
}

#[test]
fn neighbouring_copies_are_whole() {
    let folder = Folder::empty("pair-neighbours");
    for before in ["void f(void) { g(); }", "int f(int n) { n++; return n % 65521; }"] {
        folder.write("a.c", format!("{before}\n{ORIGINAL}{}long last(void);", renamed()));
        assert_eq!(pairs(&folder, &["a.c"]), ["a.c:2-12 a.c:13-23"]);
    }
}

#[test]
fn the_other_options_hold_for_pairs() {
    let folder = Folder::empty("pair-options");
    folder.write("mine/a.c", ORIGINAL).write("mine/b.c", with_a_check());
    folder.write("theirs/c.c", "int c;").write("given/d.c", renamed());
    folder.write("twice.c", ORIGINAL.to_owned() + &with_a_check());
    let none: [&str; 0] = [];
    assert_eq!(pairs(&folder, &["mine", "theirs"]), ["mine/a.c:1-11 mine/b.c:1-13"]);
    assert_eq!(pairs(&folder, &["--across-paths", "mine", "theirs"]), none);
    assert_eq!(pairs(&folder, &["--exclude", "b.c", "mine"]), none);
    assert_eq!(pairs(&folder, &["--boilerplate", "given", "mine"]), none);
    assert_eq!(pairs(&folder, &["--min-length", "89", "mine"]), none);
    assert_eq!(pairs(&folder, &["--min-variety", "40", "mine"]), none);
    assert_eq!(pairs(&folder, &["--skip-overlapping", "twice.c"]), ["twice.c:1-11 twice.c:12-24"]);
    assert_eq!(pairs(&folder, &["--across-files", "twice.c"]), none);
    assert_eq!(
        folder.run(&CLONES, &["--similarity", "0.8", "--max-percent", "99", "mine"]).code,
        1
    );

    folder.write("mine/b.c", renamed().replace("31", "33"));
    let literals = folder.run(&CLONES, &["--similarity", "1", "--ignore-literals", "mine"]);
    assert!(literals.stdout.starts_with("2 copies of 88 and 88 tokens, 100% alike\n"));
}

#[test]
fn a_pair_does_not_step_over_an_ignored_region() {
    let folder = Folder::empty("pair-off");
    let off = "    // setpm:off\n    skip();\n    // setpm:on\n    for (int i = size";
    folder.write("a.c", ORIGINAL).write("b.c", renamed().replace("    for (int i = size", off));
    let mut found = pairs(&folder, &["--min-length", "30", "a.c", "b.c"]);
    found.sort();
    assert_eq!(found, ["a.c:1-5 b.c:1-5", "a.c:6-11 b.c:9-14"]);
}

#[test]
fn tables_are_no_pair_for_their_punctuation() {
    let table = |name: &str, last: u32| {
        let rows = (0..12).map(|row| format!("{{ {name}_{row}, \"{name}{row}\", f({name}) }},\n"));
        format!("struct row {name}[] = {{\n{}{{ {last} }} }};\n", rows.collect::<String>())
    };
    let folder = Folder::empty("pair-tables");
    folder
        .write("a.c", table("ant", 1))
        .write("b.c", table("bee", 2))
        .write("c.c", table("ant", 3));
    assert_eq!(pairs(&folder, &["--across-files", "a.c", "b.c", "c.c"]), ["a.c:1-14 c.c:1-14"]);
}

#[test]
fn prototypes_are_no_pair_for_their_punctuation() {
    let header = "int A_open(struct A *A_p, const char *A_n);\nvoid A_close(struct A *A_p);\n\
                  long A_seek(struct A *A_p, long A_to, int A_how);\n\
                  unsigned A_tell(const struct A *A_p);\nbool A_ok(void);\n";
    let folder = Folder::empty("pair-prototypes");
    let edited = header.replace("bool", "char");
    folder
        .write("a.h", header)
        .write("b.h", edited.replace('A', "B"))
        .write("c.h", edited.replace("long", "int"));
    assert_eq!(pairs(&folder, &["a.h", "b.h", "c.h"]), ["a.h:1-5 c.h:1-5"]);
}

#[test]
fn prints_the_same_on_any_number_of_threads() {
    let folder = Folder(root().join("ctests"));
    let run = |threads| {
        folder.run(
            &CLONES,
            &["--similarity=0.7", "--min-length=20", "--json", "--threads", threads, "."],
        )
    };
    let alone = run("1");
    assert!(alone.stdout.matches("\"similarity\"").count() > 10, "{alone:?}");
    assert_eq!(run("3"), alone);
}

#[test]
fn find_tells_the_patched_copy_from_the_unpatched() {
    let folder = Folder::empty("find-edits");
    folder
        .write("flaw.c", ORIGINAL)
        .write("src/patched.c", format!("int x;\n{}", with_a_check()))
        .write(
            "src/shortened.c",
            renamed().replace("    long hash = seed;\n", "").replace("<< 8", "<< 4"),
        )
        .write("src/unpatched.c", renamed())
        .write("src/unrelated.c", "int main(void) { return 0; }");
    assert_eq!(
        folder.run(&FIND, &["--similarity", "0.8", "flaw.c", "src"]),
        success(&format!(
            "src/patched.c:2: 95% alike, differs at 9-10: {RENAMING}\n\
             src/shortened.c:1: 95% alike, differs at 3, 6: {RENAMING}\n\
             src/unpatched.c:1: 100% alike: {RENAMING}\n"
        ))
    );
    assert_eq!(
        folder.run(&FIND, &["--similarity", "0.96", "flaw.c", "src/patched.c"]),
        outcome(1, "", "find: no copy of flaw.c found\n")
    );
}

#[test]
fn refuses_a_bad_similarity() {
    for (name, program) in [("clones", &CLONES), ("find", &FIND)] {
        for value in ["0", "1.01", "80", "-0.5", "nan", "0,8", "0.8x", ""] {
            let rule = "needs a number above 0 and at most 1, such as 0.8";
            assert_eq!(
                Folder::samples().run(program, &["--similarity", value, "snippet.c", "code"]),
                failure(&format!("{name}: --similarity {rule}, not '{value}'"))
            );
        }
    }
}

#[test]
fn many_edited_copies_are_one_family_in_the_text_and_pairs_in_json() {
    let folder = Folder::empty("family");
    for number in 0..12 {
        folder.write(format!("{number:02}.c"), ORIGINAL.replace("65521", &number.to_string()));
    }
    let text = folder.run(&CLONES, &["--similarity", "0.8", "."]).stdout;
    assert!(text.starts_with("12 copies of 88 tokens, 98% like the first\n"), "{text}");
    assert_eq!(text.matches(".c:1-11: 98% alike: same names\n").count(), 11);
    assert!(text.ends_with("100.0% duplicated (shown as 1 family)\n"), "{text}");
    let json = folder.run(&CLONES, &["--similarity", "0.8", "--json", "."]).stdout;
    let report: serde_json::Value = serde_json::from_str(&json).unwrap();
    let pairs = report["groups"].as_array().unwrap();
    assert!(
        pairs.len() >= 11
            && pairs.iter().all(|pair| pair["fragments"].as_array().unwrap().len() == 2)
    );
}
