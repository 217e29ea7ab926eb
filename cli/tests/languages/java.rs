use crate::sample::{Sample, test_sample};
use crate::support::Extension;

const JAVA: Extension = Extension("java");

const SAMPLE: Sample = Sample {
    extension: JAVA,
    comment: "//",
    import: "import shop.orders.Line#;",
    list: ["class Bean {", "private int a#; int get#() { return a#; }", "}"],
    error: "class Broken { int x = = ; }",
    function: "class Cart { int cost(int[] prices, int limit) {
    int total = 0;
    for (int price : prices) {
        if (price > limit) { log(\"over \" + limit); continue; }
        total += price * 2;
    }
    return Math.min(total, limit);
} }",
};

test_sample!(SAMPLE);

#[test]
fn style_hides_no_copy() {
    JAVA.assert_copies(&[
        ("void f() { a(); b(); }", "void f() {\n /** x */ a();; // y\n ; b(); };"),
        ("int[] a = {1, 0xff, 1000};", "int[] a = {1, 0xFF, 1_000,};"),
        ("f(x -> x + 1);", "f((y) -> y + 1);"),
        ("s = \"\"\"\n  a\n  \"\"\";", "s = \"\"\"\n      a\n      \"\"\";"),
        ("this.size = size + size();", "this.size = n + size();"),
    ]);
}

#[test]
fn other_code_is_no_copy() {
    JAVA.assert_different(&[
        ("while (a()); b();", "while (a()) b();"),
        ("f('a');", "f(\"a\");"),
        ("f(a, a);", "f(a, b);"),
        ("f(\"a b\");", "f(\"a  b\");"),
    ]);
}

#[test]
fn units_are_the_outermost_methods() {
    let source = "class A { A() { f(); } static { g(); } abstract void p();
        void m() { new B() { void inner() { h(); } }; } class C { int n() { return 1; } } }";
    assert_eq!(
        JAVA.units(source),
        ["A ( ) .. }", "static { g .. }", "void m ( .. }", "int n ( .. }"]
    );
}

#[test]
fn fields_prototypes_and_accessors_are_lists() {
    let source = "class A { int x; A(int y) { this.x = y; } abstract void p(); void m() { f(); } }";
    let lists = "int x ; A ( int y ) { this . x = y ; } abstract void p ( ) ; void m ( )";
    assert_eq!(JAVA.marked("list", source), lists);
}

#[test]
fn a_copy_starts_after_modifiers_that_differ() {
    let method = |modifier| {
        let body = SAMPLE.function.trim_start_matches("class Cart { ");
        format!("class Cart {{ {modifier}\n{body}")
    };
    let folder = JAVA.pair(&method("private"), &method("@Override public"));
    assert_eq!(folder.clones(), ["a.java:2-9 b.java:2-9"]);
}

fn table(numbers: std::ops::Range<u32>) -> String {
    let rows: String = numbers.map(|number| format!("{number},\n")).collect();
    format!("int[] table = {{\n{rows}}};")
}

#[test]
fn a_slice_of_a_table_of_numbers_is_no_copy() {
    let shifted = JAVA.pair(&table(0..100), &table(50..150));
    assert_eq!(shifted.clones(), [""; 0]);
    assert_eq!(shifted.clones_with(&["--min-variety", "0"]), ["a.java:52-101 b.java:2-51"]);
    assert_eq!(JAVA.pair(&table(0..100), &table(0..101)).clones(), ["a.java:1-101 b.java:1-101"]);
}

#[test]
fn a_table_keeps_its_numbers_where_literals_are_ignored() {
    let clones =
        |other| JAVA.pair(&table(0..100), &table(other)).clones_with(&["--ignore-literals"]);
    assert_eq!(clones(0..100), ["a.java:1-102 b.java:1-102"]);
    assert_eq!(clones(100..200), [""; 0]);
}

#[test]
fn similar_sees_through_braces_and_imports() {
    let braceless = SAMPLE.function.replace("{ log", "log").replace("continue; }", "continue;");
    let folder = JAVA.pair(SAMPLE.function, &format!("import a.b.C;\n{braceless}"));
    let outcome = folder.run(&["similar", "a.java", "b.java"]);
    assert!(outcome.stdout.contains("100%  100%"), "{}", outcome.stdout);
}

#[test]
fn a_long_statement_is_cut_at_its_lines() {
    let calls = ".filter(x -> x.size() > limit)\n.map(x -> x.name + \":\" + x.id)\n\
                 .sorted(by(A::rank, 2))\n.flatMap(x -> split(x, ',', -1))\n.toList();";
    let folder = JAVA.pair(&format!("a = b.stream()\n{calls}"), &format!("return all\n{calls}"));
    assert_eq!(folder.clones(), ["a.java:2-6 b.java:2-6"]);
}
