use crate::sample::{Sample, test_sample};
use crate::support::Extension;

const CSHARP: Extension = Extension("cs");

const SAMPLE: Sample = Sample {
    extension: CSHARP,
    comment: "//",
    import: "using Shop.Orders.Line#;",
    list: ["class Bean {", "public int Size# { get { return a#; } set { a# = value; } }", "}"],
    error: "class Broken { int x = = ; }",
    function: "class Cart { int Cost(int[] prices, int limit) {
    var total = 0;
    foreach (var price in prices) {
        if (price > limit) { Log($\"{price} is over {limit}\"); continue; }
        total += price * 2;
    }
    return Math.Min(total, limit);
} }",
};

test_sample!(SAMPLE);

#[test]
fn style_hides_no_copy() {
    CSHARP.assert_copies(&[
        ("void F() { A(); B(); }", "/// x\nvoid F() {\n#region y\nA();;\n#endregion\nB(); }"),
        ("var a = new[] { 1, 2 };", "var a = new[] { 1, 2, };"),
        (r#"F("a\\b");"#, r#"F(@"a\b");"#),
        ("F(x => x + 1);", "F((y) => y + 1);"),
        (r#"F($"{a,3:N2} and {b}", a);"#, r#"F($"{x,3:N2} and {y}", x);"#),
        ("F(size: size);", "F(size: n);"),
    ]);
}

#[test]
fn other_code_is_no_copy() {
    CSHARP.assert_different(&[
        ("int[,] a;", "int[] a;"),
        ("while (A()); B();", "while (A()) B();"),
        (r#"F($"{a}", a);"#, r#"F($"{a}", b);"#),
    ]);
}

#[test]
fn units_are_the_outermost_methods_and_accessors() {
    let source = "class A { void M() { void Local() {} } int P { get { return F(); } set; }
        int Q => G(); abstract void R(); }";
    assert_eq!(CSHARP.units(source), ["void M ( .. }", "get { return .. }", "=> G ( .. )"]);
}
