use crate::sample::{Sample, test_sample};
use crate::support::Extension;

const JS: Extension = Extension("js");

const SAMPLE: Sample = Sample {
    extension: JS,
    comment: "//",
    import: "const { line# } = require('./orders');",
    list: ["const table = {", "key#: wrap(value#),", "};"],
    error: "let x = = 1;",
    function: "function cost(prices, limit) {
  let total = 0;
  for (const price of prices) {
    if (price > limit) { log(`${price} is over ${limit}`); continue; }
    total += price * 2;
  }
  return <b title=\"cost\">{total}</b>;
}",
};

test_sample!(SAMPLE);

#[test]
fn style_hides_no_copy() {
    JS.assert_copies(&[
        ("function f() { a(); b(); }", "function f() {\n'use strict'\n/* x */ a()\n;;b()\n};"),
        ("f(a, [1], {b})", "f(a, [1,], {b,},)"),
        (r#"f("it's", "a")"#, r"f('it\'s', `a`)"),
        ("f(x => x + 1)", "f((y) => (y + 1))"),
        ("f(`${a} and ${b.c}`, a)", "f(`${x} and ${y.z}`, x)"),
        ("f({size: size})", "f({size: n})"),
        ("x = a && <p id='a'>b c</p>", "x = a && (\n<p id=\"a\">\n b\n c\n {/* d */}\n</p>\n)"),
    ]);
}

#[test]
fn other_code_is_no_copy() {
    JS.assert_different(&[
        ("if (a); b()", "if (a) b()"),
        ("for (let a;; b) c", "for (let a; b;) c"),
        ("f(`${a}`, a)", "f(`${a}`, b)"),
        ("f((a, b) => c)", "f(a, b => c)"),
        ("f((a, b))", "f(a, b)"),
        ("x = <p>a</p>", "x = <p>b</p>"),
    ]);
}

#[test]
fn units_are_the_outermost_functions() {
    let source = "function f() { function g() {} } const h = x => x; class A { m() { n() } }
        list.map(y => y + 1)";
    assert_eq!(JS.units(source), ["function f ( .. }", "x => x .. x", "m ( ) .. }"]);
}

#[test]
fn a_wrapper_gives_way_to_the_functions_in_it() {
    let source = format!("(function () {{ {0} {0} }})()", SAMPLE.function);
    assert_eq!(JS.units(&source), ["function cost ( .. }"; 2]);
    let named = |count| format!("function scope() {{ {} }}", SAMPLE.function.repeat(count));
    assert_eq!(JS.units(&named(2)), ["function scope ( .. }"]);
    assert_eq!(JS.units(&named(20)), ["function cost ( .. }"; 20]);
}

#[test]
fn prop_types_do_not_count() {
    let source = "A.propTypes = {b: c}; A.defaults = {b: 1}";
    assert_eq!(JS.marked("filler", source), "A . propTypes = { b : c }");
}

#[test]
fn requires_and_reexports_count_as_imports() {
    let source = "import a from 'a'; f(); export * from 'b'; export const c = 1;
        var d = require('d').e; var g = h('i'); export default 'j'";
    let imports = "import a from 'a' | export * from 'b' | var d = require ( 'd' ) . e";
    assert_eq!(JS.marked("filler", source), imports);
}
