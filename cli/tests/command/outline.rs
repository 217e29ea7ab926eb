//! The functions of C and C++, and `--units`.

use crate::code::*;
use crate::support::*;

/// The first and last line of each function that `setpm tokens` marks.
fn functions(code: &str) -> String {
    let stdout =
        Folder::empty("outline").write("a.cpp", code).run(&SETPM, &["tokens", "a.cpp"]).stdout;
    let lines = |mark| {
        stdout.lines().filter(move |it| it.contains(mark)).map(|it| it.split(':').next().unwrap())
    };
    let ranges =
        lines("unit-start").zip(lines("unit-end")).map(|(first, last)| format!("{first}-{last}"));
    ranges.collect::<Vec<_>>().join(" ")
}

#[test]
fn finds_each_function_and_nothing_else() {
    for (code, expected) in [
        ("int a;\nstatic struct s *\nf(void) {\nif (a) {}\n}\nint b[] = {1};", "2-5"),
        ("namespace n { class C {\nC() : a{1}, b{2} {\n}\nint g() const {\n};\n}; }", "2-3 4-5"),
        ("template <class T>\nT f(T t) { auto g = [] {\n}; }", "1-3"),
        ("struct __attribute__((packed)) s {\nint a;\n};\nenum e { A };", ""),
        ("extern \"C\" {\nvoid f() {}\n}", "2-2"),
        ("int f(a) int a;\n{\nreturn a; }", "2-3"),
        ("#define M(x) do { x; } while (0)\nvoid f() {}", "2-2"),
        // Each branch opens a brace that is closed once.
        ("void f() {\n#if A\nif (a) {\n#else\nif (b) {\n#endif\n}\n}\nvoid g() {}", "1-8 9-9"),
        ("#if A\nvoid f(int a) {\n#else\nvoid f() {\n#endif\n}\nvoid g() {}", "4-6 7-7"),
        ("}\nvoid f() {}\nvoid g() {", "2-2"),
    ] {
        assert_eq!(functions(code), expected, "{code}");
    }
}

#[test]
fn units_are_whole_functions_one_by_one() {
    let folder = Folder::empty("units");
    let both = longest_run("f", "") + &divisor("g");
    folder.write("a.c", &both).write("b.c", &both).write("c.c", divisor("h"));
    folder.write("d.c", longest_run("k", "").replace("return best;", "return -best;"));
    assert_eq!(
        folder.groups(&["--units", "."]),
        ["a.c:1-10 b.c:1-10", "a.c:11-18 b.c:11-18 c.c:1-8"]
    );
    assert_eq!(
        folder.groups(&["--units", "--similarity", "0.9", "a.c", "d.c"]),
        ["a.c:1-10 d.c:1-10"]
    );
    // A copy inside two unlike functions is none.
    let padded =
        |line: &str| divisor("f").replace("    return a ?", &(line.repeat(30) + "return a ?"));
    folder.write("a.c", padded("a++;")).write("b.c", padded("log(b);"));
    let arguments =
        ["--units", "--similarity", "0.8", "--min-length", "40", "--across-files", "a.c", "b.c"];
    assert_eq!(folder.groups(&arguments[1..]).len(), 1);
    assert_eq!(folder.groups(&arguments), NO_GROUP);
}

#[test]
fn getters_and_setters_are_a_list() {
    let class = |name: &str| {
        let members = lines(8, |i| {
            let kind = ["int", "Text", "bool"][i % 3];
            format!(
                "{kind} get_@{i}() const {{ return @{i}; }}\nvoid set_@{i}({kind} v) {{ @{i} = v; }}"
            )
        });
        format!("class @ {{\n{members}}};\n").replace('@', name)
    };
    let folder = Folder::empty("accessors");
    folder.write("a.hpp", class("brand")).write("b.hpp", class("engine"));
    assert_eq!(folder.groups(&["."]), NO_GROUP);
    assert_eq!(folder.groups(&["--similarity", "0.8", "."]), NO_GROUP);
}
