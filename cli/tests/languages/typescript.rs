use crate::sample::{Sample, test_sample};
use crate::support::{Extension, Folder};

const TS: Extension = Extension("ts");

const SAMPLE: Sample = Sample {
    extension: TS,
    comment: "//",
    import: "import type { Line# } from './orders';",
    list: ["interface Row {", "column#?: Array<string>;", "}"],
    error: "let x: = = 1;",
    function: "function cost(prices: number[], limit: number): number {
  let total = <number>0;
  for (const price of prices) {
    if (price > limit) { log(`${price} is over ${limit}`); continue; }
    total += price * 2;
  }
  return Math.min(total, limit);
}",
};

test_sample!(SAMPLE);

#[test]
fn style_hides_no_copy() {
    TS.assert_copies(&[
        ("interface A { a: B; c: D; }", "interface A {\n a: B,\n c: D\n}"),
        ("type A = 'a' | 'b'", "type A =\n | \"a\"\n | \"b\";"),
        ("function f<A, B>(a: A) {}", "function f<A, B,>(a: A,) {}"),
        ("type A<B> = `x${B}`", "type A<C> = `x${C}`"),
    ]);
}

#[test]
fn overloads_are_lists_and_no_units() {
    let source = "function f(a: A): B; function f(a) { g(a) } class C { h = () => { i() } }";
    assert_eq!(TS.units(source), ["function f ( .. }", "( ) => .. }"]);
    assert_eq!(TS.marked("list", source), "function f ( a : A ) : B function f ( a ) | h = ( ) =>");
}

#[test]
fn tsx_has_elements() {
    assert_eq!(Extension("tsx").marked("literal", "x = <p>some text</p>"), "some text");
}

#[test]
fn tsx_is_compared_with_typescript_and_javascript_is_not() {
    let function =
        SAMPLE.function.replace("<number>", "").replace(": number", "").replace("[]", "");
    let folder = Folder::with(&[("a.ts", &function), ("b.tsx", &function), ("c.js", &function)]);
    assert_eq!(folder.clones(), ["a.ts:1-8 b.tsx:1-8"]);
}
