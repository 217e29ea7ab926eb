//! What `clones` calls a copy, and where it says that one begins and ends.

use crate::code::*;
use crate::support::*;

fn groups_of_pair(folder: &str, a: &str, b: &str) -> Vec<String> {
    Folder::empty(folder).write("a.c", a).write("b.c", b).groups(&["."])
}

#[test]
fn all_copies_are_one_group_whatever_stands_beside_them() {
    let folder = Folder::empty("many-copies");
    let before = ["int a;", "char b[2];", "void c(void) {}", "int d;", "enum { E };", "#undef F"];
    let after = ["int g;", "int h(void);", "int i = 1;", "char j;", "char *k;", "char l[1];"];
    for (i, (before, after)) in before.iter().zip(after).enumerate() {
        folder.write(format!("{i}.c"), format!("{before}\n{}{after}\n", longest_run("f", "")));
    }
    assert_eq!(folder.groups(&["."]), ["0.c:2-11 1.c:2-11 2.c:2-11 3.c:2-11 4.c:2-11 5.c:2-11"]);
}

#[test]
fn identical_files_among_near_copies_are_shown_whole() {
    let folder = Folder::empty("identical");
    let step = |i| format!("x = (y {} {}) - x;", ["|", "^", "&", "*"][i % 4], 100 + i);
    for (file, edited_line) in [9, 20, 99, 1, 28, 99].into_iter().enumerate() {
        let body = lines(30, |i| step(i) + if i == edited_line { " log();" } else { "" });
        folder.write(format!("{file}.c"), format!("int f(int x, int y) {{\n{body}}}\n"));
    }
    assert_eq!(folder.groups(&["."])[0], "2.c:1-32 5.c:1-32");
}

#[test]
fn copies_in_a_row_are_each_a_whole_function() {
    let folder = Folder::empty("in-a-row");
    for before in ["", "void idle(void) {}", "int one(int x) { return x; }"] {
        for after in ["", "static size_t other(const char *s) { return 0; }"] {
            for count in [2, 3, 5] {
                let row =
                    (0..count).map(|i| format!("static {}", longest_run(&format!("f{i}"), "")));
                folder.write("a.c", format!("{before}\n{}{after}\n", row.collect::<String>()));
                let places = (0..count).map(|i| format!("a.c:{}-{}", 10 * i + 2, 10 * i + 11));
                let group = [places.collect::<Vec<_>>().join(" ")];
                assert_eq!(folder.groups(&["."]), group, "{before} {after}");
                assert_eq!(folder.groups(&["--skip-overlapping", "."]), group, "{before} {after}");
            }
        }
    }
}

#[test]
fn blocks_in_a_row_each_begin_at_their_head() {
    let block = format!("if (ready) {{\n{}", divisor("f").split_once("{\n").unwrap().1);
    let last = "if (ready) { if (a < 0 || b < 0) return -1; stop(); }";
    let folder = Folder::empty("blocks-in-a-row");
    folder.write("a.c", format!("long f(void) {{ go();\n{}{last} }}\n", block.repeat(3)));
    assert_eq!(folder.groups(&["."]), ["a.c:2-8 a.c:9-15 a.c:16-22"]);
}

#[test]
fn a_range_leaves_out_the_stubs_of_its_neighbours() {
    let (a, b) = (longest_run("f", ""), longest_run("g", "2"));
    for (before, after) in [
        (
            ["void p(void) { for (;;) {} }", "int q(int x) { return x / 2; }"],
            ["static long t;", "static char u;"],
        ),
        (["int p(void) { go(); return 0; }", "long q(int x) { x++; return 0; }"], ["", ""]),
        (["struct p { char c; int i; };", "struct q { long l; int j; };"], ["", ""]),
        (["", ""], ["int p(int x) { int y = x; go(); }", "int q(int x) { int y = x; y++; }"]),
        (["", ""], ["struct p { int i; char c; };", "struct q { int j; long l; };"]),
        (["", ""], ["int t[] = { 1, 2, 3 };", "int u[] = { 1, 2, 4 };"]),
        (["#endif", "#endif"], ["#ifdef A", "#ifdef B"]),
        (["", ""], ["#ifndef A\n#define A 1\nint a;", "#ifndef B\n#define B 1\nchar b;"]),
    ] {
        let file = |i: usize, copy| format!("{}\n\n{copy}\n{}\n", before[i], after[i]);
        let groups = groups_of_pair("stubs", &file(0, &a), &file(1, &b));
        assert_eq!(groups, ["a.c:3-12 b.c:3-12"], "{before:?} {after:?}");
    }
}

#[test]
fn a_range_inside_a_function_is_whole_statements() {
    let body: String = longest_run("f", "").split_inclusive('\n').skip(2).take(7).collect();
    let file = |first, last| format!("void f(void) {{\n{first}\n{body}{last}\n}}\n");
    for (first, last) in [
        (["x = 1 +\n y;", "x = 2 +\n y;"], ["go(x,\n 1);", "go(x,\n 2);"]),
        (
            ["if (x) { x++;\n y--; }", "if (x) { x--;\n y--; }"],
            ["if (y) { y++;\n a(); }", "if (y) { y++;\n a = 1; }"],
        ),
        (
            ["do { x++; }\n while (y);", "do { x--; }\n while (y);"],
            ["done:\n x++;", "done:\n x--;"],
        ),
    ] {
        let groups = groups_of_pair("inner", &file(first[0], last[0]), &file(first[1], last[1]));
        assert_eq!(groups, ["a.c:4-10 b.c:4-10"], "{first:?}");
    }
}

#[test]
fn a_function_that_became_static_is_still_whole() {
    let copy = longest_run("f", "");
    let groups = groups_of_pair("static", &copy, &format!("static inline {copy}"));
    assert_eq!(groups, ["a.c:1-10 b.c:1-10"]);
}

#[test]
fn a_macro_without_a_semicolon_is_a_statement() {
    let file = |first| format!("{first}\nstatic {}", longest_run("f", ""));
    assert_eq!(groups_of_pair("bare", &file("BEGIN"), &file("DEFINE(1)")), ["a.c:2-11 b.c:2-11"]);
}

#[test]
fn a_long_statement_is_not_lost() {
    let file = |last| {
        let terms = lines(12, |i| format!("    (x[{i}] << {} & ~m) |", 3 * i));
        format!("int y =\n{terms}    {last};\n")
    };
    assert_eq!(groups_of_pair("long", &file("1"), &file("2")), ["a.c:1-13 b.c:1-13"]);
}

#[test]
fn a_long_signature_is_no_copy() {
    let parameters =
        lines(12, |i| format!("    {} *p{i}, int n{i}[],", ["const char", "long", "T"][i % 3]));
    let file = |body| format!("static void f(\n{parameters}    ...)\n{{\n{body}\n}}\n");
    assert_eq!(groups_of_pair("signature", &file("go();"), &file("return;")), NO_GROUP);
}

#[test]
fn a_range_ends_where_its_last_token_ends() {
    let file = |rest| {
        longest_run("f", "").replace("return best;", &format!("show(R\"(1\n2\n3)\"{rest});"))
    };
    let folder = Folder::empty("raw-string");
    folder.write("a.cpp", file("")).write("b.cpp", file(", best"));
    assert_eq!(folder.groups(&["."]), ["a.cpp:1-11 b.cpp:1-11"]);
}

#[test]
fn what_is_cut_below_the_least_length_is_no_copy() {
    let folder = Folder::empty("cut-short");
    folder.write("a.c", format!("char a;\n{}int b;", divisor("f")));
    folder.write("b.c", format!("long c;\n{}int *d;", divisor("g")));
    assert_eq!(folder.groups(&["--min-length", "56", "."]), ["a.c:2-9 b.c:2-9"]);
    assert_eq!(folder.groups(&["--min-length", "57", "."]), NO_GROUP);
}

#[test]
fn groups_that_the_cut_makes_equal_are_shown_once() {
    let stub = |last| {
        format!("int g(int a, int b, int c) {{ a += b * c; b -= a / c; c ^= a | b; {last} }}")
    };
    let folder = Folder::empty("equal-groups");
    folder.write("a.c", longest_run("f", "") + &stub("a++;"));
    folder.write("b.c", longest_run("f", "") + &stub("return a;"));
    folder.write("c.c", longest_run("f", ""));
    assert_eq!(folder.groups(&["."]), ["a.c:1-10 b.c:1-10 c.c:1-10"]);
}

#[test]
fn includes_and_imports_are_not_copies() {
    let folder = Folder::empty("imports");
    for import in [
        "#include <h@.h>",
        "/* why */ # include_next \"h@.h\"",
        "#import <h@.h>",
        "#ifdef HAVE_H@\n#include <h@.h>\n#else\n#include \"own@.h\"\n#endif",
        "using lib::name@;",
        "using namespace lib::part@;",
        "export import lib.part@;",
        "import <h@>;",
    ] {
        let imports = lines(40, |i| import.replace('@', &i.to_string()));
        let guarded = format!("#ifndef GUARD\n#define GUARD\n{imports}");
        folder
            .write("a.hpp", guarded.clone() + "int a;")
            .write("b.hpp", guarded.clone() + "void b();");
        assert_eq!(folder.groups(&["--min-variety", "0", "."]), NO_GROUP, "{import}");

        let file = guarded.clone() + &divisor("f");
        let first = guarded.lines().count() + 1;
        let place = format!("hpp:{first}-{}", first + 7);
        let groups = folder.write("a.hpp", &file).write("b.hpp", &file).groups(&["."]);
        assert_eq!(groups, [format!("a.{place} b.{place}")], "{import}");
    }
}

#[test]
fn a_list_is_a_copy_only_if_it_keeps_its_names() {
    let folder = Folder::empty("lists");
    for (open, item, close) in [
        ("enum NAME {", "NAME@ = @,", "};"),
        ("class NAME { public:", "virtual void NAME@() = 0;", "};"),
        ("#ifndef NAME", "#define NAME@ (1 << @)", "#endif"),
        ("struct NAME {", "uint32_t NAME@;", "};"),
        ("extern \"C\" {", "extern int NAME@(const char *text, int flags);", "}"),
    ] {
        let items = lines(20, |i| item.replace('@', &i.to_string()));
        let list = |name| format!("{open}\n{items}{close}\n").replace("NAME", name);
        folder.write("a.hpp", list("red")).write("b.hpp", list("green")).write("c.hpp", "");
        assert_eq!(folder.groups(&["."]), NO_GROUP, "{item}");
        assert_eq!(
            folder.groups(&["--min-variety", "0", "."])[0],
            "a.hpp:1-22 b.hpp:1-22",
            "{item}"
        );
        folder.write("c.hpp", list("red"));
        assert_eq!(folder.groups(&["."]), ["a.hpp:1-22 c.hpp:1-22"], "{item}");
    }
}

#[test]
fn pure_methods_and_short_macros_are_lists_in_any_order() {
    let folder = Folder::empty("varied-lists");
    for items in [
        ["virtual T @(const T &@_a, int @_b = 1) = 0;", "virtual bool @(long @_a) const = 0;"],
        ["#define @(@_a) (((T *)(@_a))->@_b)", "#define @(@_a, @_b) ((@_a) << (@_b) | 1)"],
    ] {
        let list = |name: &str| lines(6, |i| items[i % 2].replace('@', &format!("{name}{i}")));
        folder.write("a.hpp", list("red")).write("b.hpp", list("green"));
        assert_eq!(folder.groups(&["."]), NO_GROUP, "{items:?}");
    }
}

#[test]
fn a_table_is_a_copy_only_if_it_keeps_its_numbers() {
    let table = |name, factor| {
        format!(
            "static const int {name}[] = {{\n{}}};\n",
            lines(40, |i| format!("{},", i * factor))
        )
    };
    let folder = Folder::empty("tables");
    folder.write("a.c", table("a", 17)).write("b.c", table("b", 19)).write("c.c", table("c", 17));
    assert_eq!(folder.groups(&["."]), ["a.c:1-42 c.c:1-42"]);
    assert_eq!(folder.groups(&["--ignore-literals", "."]), ["a.c:1-42 c.c:1-42"]);
}

#[test]
fn variety_is_counted_after_the_cut() {
    let folder = Folder::empty("variety");
    folder.write("a.c", divisor("f") + "float x[1];").write("b.c", divisor("g") + "float x[2];");
    assert_eq!(folder.groups(&["--min-variety", "23", "."]), ["a.c:1-8 b.c:1-8"]);
    assert_eq!(folder.groups(&["--min-variety", "24", "."]), NO_GROUP);
}

#[test]
fn fields_and_tags_are_renamed_apart_from_variables() {
    let function = |variable, field, tag| {
        format!(
            "void set(struct {tag} *box, int {variable}) {{
                box->{field} = {variable} * 2; box[1].{field} = -{variable};
                if (box->{field} > 9 && !check(box, {variable})) box->{field} %= 10;
            }}"
        )
    };
    let folder = Folder::empty("fields");
    folder.write("a.c", function("size", "size", "box"));
    for (copy, renaming) in [
        (function("n", "size", "box"), r#"{"size": "n"}"#),
        (function("n", "n", "box"), r#"{"size": "n"}"#),
        (function("size", "count", "box"), r#"{".size": ".count"}"#),
        (
            function("n", "count", "bin"),
            r#"{"struct box": "struct bin", "size": "n", ".size": ".count"}"#,
        ),
    ] {
        let json = folder.write("b.c", copy).run(&CLONES, &["--json", "."]).stdout;
        assert!(
            json.contains(&format!("\"token_offset\": 0, \"renaming\": {renaming}}}\n")),
            "{json}"
        );
    }
}

#[test]
fn keywords_of_cpp_are_names_in_c() {
    for name in ["new", "class", "this", "template", "private", "delete", "try", "or"] {
        let copy = longest_run("f", "").replace("best", name);
        for (file, start, is_c) in [
            ("b.c", "", true),
            ("b.h", "struct class *all;", true),
            ("b.h", "namespace lib {}", false),
            ("b.cpp", "", false),
        ] {
            let folder = Folder::empty("keywords");
            folder.write("a.c", longest_run("f", "")).write(file, format!("{start}\n{copy}"));
            let expected = Vec::from_iter(is_c.then(|| format!("a.c:1-10 {file}:2-11")));
            assert_eq!(folder.groups(&["."]), expected, "{name} in {file} after {start}");
        }
    }
}

#[test]
fn literals_can_be_ignored() {
    let folder = Folder::empty("ignore-literals");
    let copy = longest_run("g", "").replace("+ 1 : 0", "+ 'a' : 0x2L").replace('7', "\"seven\"");
    folder.write("a.c", longest_run("f", "")).write("b.c", copy);
    folder.write("c.c", longest_run("h", "").replace("+ 1", "+ one"));
    assert_eq!(folder.groups(&["."]), NO_GROUP);
    assert_eq!(folder.groups(&["--ignore-literals", "."]), ["a.c:1-10 b.c:1-10"]);
}

#[test]
fn comments_switch_the_search_off_and_on() {
    let folder = Folder::empty("switches");
    let (first, second) = (longest_run("f", ""), divisor("g"));
    folder.write("a.c", format!("{first}{second}"));
    let both = ["a.c:1-18 b.c:2-20"];
    for (before, between, expected) in [
        ("// setpm:off", "// setpm:on", &["a.c:11-18 b.c:13-20"][..]),
        ("/* setpm:off: generated */", "/** by hand again, setpm:on */", &["a.c:11-18 b.c:13-20"]),
        ("// setpm:on", "// setpm:off", &["a.c:1-10 b.c:2-11"]),
        ("// setpm:off", "// setpm:off", &[]),
        ("", "/*setpm:off*/ int x; /*setpm:on*/", &["a.c:1-10 b.c:2-11", "a.c:11-18 b.c:13-20"]),
        ("", "/* setpm:off */ /* setpm:on */", &both),
        ("char *s = \"// setpm:off\";", "// setpm:offset", &both),
        ("// Write setpm:off to skip code.", "", &both),
    ] {
        folder.write("b.c", format!("{before}\n{first}{between}\n{second}"));
        assert_eq!(folder.groups(&["."]), expected, "{before} {between}");
    }

    let file = format!("// setpm:off\n{first}// setpm:on\n{second}");
    let json = folder.write("a.c", &file).write("b.c", &file).run(&CLONES, &["--json", "."]).stdout;
    assert!(json.contains(r#""tokens": 112, "groups": 1,"#), "{json}");
    assert_eq!(json.matches(r#""token_offset": 0,"#).count(), 2, "{json}");
}

#[test]
fn a_slice_of_a_table_is_no_copy() {
    let table = |first, last| {
        let value = |i| if (first..last).contains(&i) { i } else { 1000 * (first + last) + i };
        format!("const int table[] = {{\n{}}};\n", lines(100, |i| format!("{},", value(i))))
    };
    let folder = Folder::empty("slices");
    folder.write("a.c", table(0, 100)).write("b.c", table(30, 70)).write("c.c", table(0, 98));
    assert_eq!(folder.groups(&["."]), ["a.c:1-99 c.c:1-99"]);
    assert_eq!(folder.groups(&["--min-variety", "0", "."])[1], "a.c:32-71 b.c:32-71 c.c:32-71");
}

#[test]
fn code_that_repeats_itself_is_no_list() {
    for body in [
        lines(20, |i| format!("@x = @x * {} + @y;", i + 2)),
        lines(8, |i| format!("if (@x & @IN_{i}) @y |= @OUT_{i};")),
    ] {
        let file = |prefix| format!("int @f(int @x, int @y) {{\n{body}}}\n").replace('@', prefix);
        let place = format!("c:1-{}", body.lines().count() + 2);
        assert_eq!(
            groups_of_pair("no-list", &file("p"), &file("q")),
            [format!("a.{place} b.{place}")]
        );
    }
}

#[test]
fn equal_functions_are_shown_whole_among_nearly_equal_ones() {
    let folder = Folder::empty("whole-functions");
    for (i, end) in ["best + 1", "best", "-best", "best"].iter().enumerate() {
        let function = longest_run("f", "").replace("return best", &format!("return {end}"));
        folder.write(format!("{i}.c"), format!("int v = {i};\n{function}"));
    }
    assert_eq!(folder.groups(&["."]), ["1.c:2-11 3.c:2-11", "0.c:2-9 1.c:2-9 2.c:2-9 3.c:2-9"]);
}

#[test]
fn a_row_that_repeats_in_twos_is_shown_one_by_one() {
    // Every other one calls the function before it, so the row as a whole repeats only in twos.
    let function = |i: usize| {
        let called = if i % 2 == 1 { format!("f{}", i - 1) } else { "note".into() };
        longest_run(&format!("f{i}"), "").replace("note", &called)
    };
    let folder = Folder::empty("row-in-twos");
    folder.write("a.c", (0..4).map(function).collect::<String>());
    assert_eq!(folder.groups(&["."]).last().unwrap(), "a.c:1-10 a.c:11-20 a.c:21-30 a.c:31-40");
}

#[test]
fn a_copy_is_not_lost_for_stopping_inside_a_block() {
    let file = |last| divisor("f").replace("b = rest;", &format!("b = rest;\n{last}"));
    let folder = Folder::empty("open-block");
    folder.write("a.c", file("a++;")).write("b.c", file("log(a);"));
    assert_eq!(folder.groups(&["--min-length", "46", "."]), ["a.c:1-5 b.c:1-5"]);
}

#[test]
fn members_are_statements_in_any_namespace() {
    let file = |last| {
        let members = format!("{}T() : base<A,\n{last}>(0) {{}}", divisor("f"));
        format!("namespace std VISIBLE({last}) {{ struct T {{ int n[{last}];\n{members} }}; }}\n")
    };
    let folder = Folder::empty("members");
    folder.write("a.hpp", file(1)).write("b.hpp", file(2));
    assert_eq!(folder.groups(&["."]), ["a.hpp:2-9 b.hpp:2-9"]);
}
