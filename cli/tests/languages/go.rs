use crate::sample::{Sample, test_sample};
use crate::support::Extension;

const GO: Extension = Extension("go");

const SAMPLE: Sample = Sample {
    extension: GO,
    comment: "//",
    import: "import \"shop/orders#\"",
    list: ["type Row struct {", "Column# map[string]int", "}"],
    error: "var x = = 1",
    function: "func cost(prices []int, limit int) int {
	total := 0
	for _, price := range prices {
		if price > limit { log(\"over\", limit); continue }
		total += price * 2
	}
	return min(total, limit)
}",
};

test_sample!(SAMPLE);

#[test]
fn style_hides_no_copy() {
    GO.assert_copies(&[
        ("func f() { a(); b() }", "func f() {\n// x\na();;\nb();\n}\n"),
        ("var x = T{a, f(b)}", "var x = T{\na,\nf(\nb,\n),\n}"),
        (r#"var x = "a\\b""#, r"var x = `a\b`"),
        ("var x = T{size: size}", "var x = T{size: n}"),
    ]);
}

#[test]
fn other_code_is_no_copy() {
    GO.assert_different(&[
        ("func f() { for a(); ; {} }", "func f() { for ; a(); {} }"),
        (r#"var x = "\n""#, r"var x = `\n`"),
    ]);
}

#[test]
fn units_are_the_outermost_functions() {
    let source = "func f() { go func() { g() }() }\nfunc (t T) m() { h() }\nfunc assembly()\n";
    assert_eq!(GO.units(source), ["func f ( .. }", "func ( t .. }"]);
}

#[test]
fn a_function_in_a_table_is_logic() {
    let source = "var t = T{run: func() { a(1, 2); b(3, 4); c(5, 6); d(7, 8) }}";
    assert_eq!(GO.marked("list", source), "var t = T { run : func ( ) | }");
}
