use crate::sample::{Sample, test_sample};
use crate::support::Extension;

const RUST: Extension = Extension("rs");

const SAMPLE: Sample = Sample {
    extension: RUST,
    comment: "//",
    import: "use shop::orders::{Line#, Tax#};",
    list: ["enum Event {", "Kind#(Box<u8>),", "}"],
    error: "const X: = = 1;",
    function: "fn cost(prices: &[u32], limit: u32) -> u32 {
    let mut total = 0;
    for &price in prices {
        if price > limit { println!(\"{price} is over {limit}\"); continue; }
        total += price * 2;
    }
    total.min(limit)
}",
};

test_sample!(SAMPLE);

#[test]
fn style_hides_no_copy() {
    RUST.assert_copies(&[
        ("fn f() { a(); b() }", "/// x\nfn f() { a();; /* y /* z */ */ b() }"),
        ("fn f<A>(a: A) where A: B { g!(a, [1]) }", "fn f<A,>(a: A,) where A: B, { g!(a, [1,],) }"),
        ("fn f() { match a { 1 => b(), _ => c } }", "fn f() { match a { 1 => { b() } _ => c, } }"),
        ("fn f() { g(|x| x + 1) }", "fn f() { g(|y| { y + 1 }) }"),
        (r#"const A: B = "\"\\";"#, r##"const A: B = r#""\"#;"##),
        (r#"fn f(a: A) { g!("{a:>w$} {0:?}") }"#, r#"fn f(b: A) { g!("{b:>v$} {0:?}") }"#),
    ]);
}

#[test]
fn other_code_is_no_copy() {
    RUST.assert_different(&[
        ("fn f() { a() }", "fn f() { a(); }"),
        ("fn f() { (a,) }", "fn f() { (a) }"),
        (r#"fn f(a: A) { g!("{a}") }"#, r#"fn f(a: A) { g!("{b}") }"#),
        (r#"g!("{{a}}");"#, r#"g!("{{b}}");"#),
        (r#"g!("\u{a}");"#, r#"g!("\u{b}");"#),
        ("g!(ref a);", "g!(move a);"),
    ]);
}

#[test]
fn units_are_the_outermost_functions_and_macros() {
    let source = "fn f() { fn g() {} } impl A { #[inline] pub fn m() {} } trait B { fn p(); }
        macro_rules! n { () => {} }";
    assert_eq!(RUST.units(source), ["fn f ( .. }", "pub fn m .. }", "macro_rules! n { .. }"]);
}

#[test]
fn attributes_and_bare_modules_count_as_imports() {
    assert_eq!(RUST.marked("filler", "mod a; mod b { #[c] fn d() {} }"), "mod a ; | # [ c ]");
}

#[test]
fn a_copy_is_found_in_a_macro() {
    let wrapped = |other: &str| format!("wrap! {{\n{other}\n{}\n{other}\n}}", SAMPLE.function);
    let folder = RUST.pair(&wrapped("struct A;"), &wrapped("enum B {}"));
    assert_eq!(folder.clones(), ["a.rs:3-10 b.rs:3-10"]);
}
