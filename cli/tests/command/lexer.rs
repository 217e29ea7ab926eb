//! How C and C++ become tokens.

use crate::code::lines;
use crate::support::*;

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
        ("<% %> <: :> a %: b %:%: c", 9),
        ("vector<::a> b<::>c<:::d", 12),
        ("/* a */ #define b\n/* c\n*/ # /* d */ if e /*\n*/ #f", 6),
        ("#if __has_include(<a/b.h>) && __has_embed(<c.d>) || e(<f>)", 17),
        ("#embed <a/b.bin>\n#include /* c */ <d/e.h>\nimport <f/g>;\n#include <h", 10),
        (r#""a"s "b"sv 'c'_x R"(d)"_y 1_km 2.5ms "%"PRIu64 "e"size "f"__g"#, 12),
        (r"caf\u00e9 \U0001d465y \u{e9}z a\u00 b\u0041", 9),
        ("a-->b->*c", 6),
        ("$a é1\u{A0}b @ ` \\", 6),
    ] {
        let summary = folder.write("a.c", code).run(&CLONES, &["--summary", "--json", "a.c"]);
        assert!(summary.stdout.contains(&format!("\"tokens\": {tokens},")), "{code} {summary:?}");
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
        ("{ a[0]; }", "<% b<:0:>; %>", Some("a -> b")),
        ("#define a #b ## c", "/* d */ %:define a %:b %:%: c", Some("same names")),
        ("é + é", r"\u00e9 + \U000000E9", Some("same names")),
        ("\"a\"_x", "\"a\"_y", None),
        ("#if __has_include(<a.h>)", "#if __has_include(<b.h>)", None),
        ("#pragma a", "#error a", None),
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
        success("2 files, 3 lines, 56 tokens: 28 groups, 56 fragments, 100.0% duplicated\n")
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
        folder.run(&CLONES, &["--min-length", "160", "--min-variety", "0", "--summary", "."]),
        success("2 files, 2 lines, 320 tokens: 1 group, 2 fragments, 100.0% duplicated\n")
    );
}

#[test]
fn keeps_many_literals_apart() {
    // Enough that some share a 32-bit hash.
    let numbers = |from: u32| (from..from + 150_000).map(|n| format!("{n} ")).collect::<String>();
    let folder = Folder::empty("literals");
    folder.write("a.c", numbers(1_000_000)).write("b.c", numbers(1_149_999));
    assert_eq!(
        folder.run(&CLONES, &["--min-length", "1", "--summary", "."]),
        success("2 files, 2 lines, 300000 tokens: 1 group, 2 fragments, 0.0% duplicated\n")
    );
}

#[test]
fn finds_the_same_tokens_at_every_distance_from_a_block_end() {
    let code = "p->q-->r->*s; L\"a\" 1.5e+3 /* c */ <<= a_long_name.b\n#define x\\u00e9 '\\''\n";
    let folder = Folder::empty("blocks");
    folder.write("a.c", code).write("b.c", lines(130, |i| " ".repeat(i % 2 + i / 2) + code));
    assert_eq!(folder.run(&FIND, &["a.c", "b.c"]).stdout.matches("same names").count(), 130);
}

#[test]
fn a_snippet_is_read_in_the_language_of_each_file() {
    let folder = Folder::empty("snippet-language");
    folder.write("snippet", "this->size = 0;").write("a.c", "new->count = 0;");
    folder.write("b.cpp", "that->count = 0;\nthis->count = 0;");
    assert_eq!(
        folder.run(&FIND, &["snippet", "."]),
        success("./a.c:1: this -> new, size -> count\n./b.cpp:2: size -> count\n")
    );
}
