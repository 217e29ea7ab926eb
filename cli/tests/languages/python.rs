use crate::sample::{Sample, test_sample};
use crate::support::Extension;

const PYTHON: Extension = Extension("py");

const SAMPLE: Sample = Sample {
    extension: PYTHON,
    comment: "#",
    import: "from shop.orders import Line#, Tax#",
    list: ["class Row(Model):", "    column# = fields.Text(null=True)", ""],
    error: "x = = 1",
    function: "def cost(prices, limit):
    total = 0
    for price in prices:
        if price > limit:
            log(f\"{price} is over {limit}\", level=2)
            continue
        total += price * 2
    return min(total, limit)",
};

test_sample!(SAMPLE);

#[test]
fn style_hides_no_copy() {
    PYTHON.assert_copies(&[
        ("def f():\n  a()\n  b()", "def f():\n\t'''Doc.'''\n\t# x\n\ta(); b();\n\tpass\n"),
        ("if a:\n  b()", "if (a): pass; b()"),
        ("f(a, [1, 2], {b: c})", "f(\n a,\n [1, 2,],\n {b: c,},\n)"),
        ("x = a + b", "x = (\n a\n + b\n)"),
        ("x = a + b", "x = a \\\n + b"),
        (r#"f("it's", "\\d", "")"#, r#"f('it\'s', r'\d', u"""""")"#),
        ("f(f'{a} and {b:>{w}}', a)", "f(f\"{x} and {y:>{z}}\", x)"),
        ("f('a b c', f'{d} e')", "f('a ' # x\n \"b\" ' c', f'{d}' ' e')"),
        ("f(key=key, a=self.key)", "f(key=k, a=self.key)"),
    ]);
}

#[test]
fn other_code_is_no_copy() {
    PYTHON.assert_different(&[
        ("f((a,))", "f((a))"),
        ("x = (a + b) * c", "x = a + b * c"),
        ("f(f'{a}', a)", "f(f'{a}', b)"),
        ("f('a')", "f(b'a')"),
        ("f('a' 'b')", "f('c' 'b')"),
        ("f('\\n')", "f(r'\\n')"),
    ]);
}

#[test]
fn blocks_count() {
    let nested = |indent: &str| format!("for a in b:\n  if a:\n    f(a)\n{indent}g(a)\n");
    let (inner, middle, outer) = (nested("    "), nested("  "), nested(""));
    PYTHON.assert_different(&[(&inner, &middle), (&inner, &outer), (&middle, &outer)]);
}

#[test]
fn depth_does_not_count() {
    let method: String = SAMPLE.function.lines().map(|line| format!("    {line}\n")).collect();
    let (a, b) = (format!("{}\nx = 1", SAMPLE.function), format!("class A:\n{method}x = 1"));
    assert_eq!(PYTHON.pair(&a, &b).clones(), ["a.py:1-8 b.py:2-9"]);
}

#[test]
fn units_are_the_outermost_functions() {
    let source = "@a\ndef f():\n  def g(): h()\n  return g\nclass A:\n  async def m(self): pass\n";
    assert_eq!(PYTHON.units(source), ["def f ( .. g", "async def m .. pass"]);
}

#[test]
fn exports_count_as_imports() {
    let source = "import a\nx = 1\n__all__ = ['x']\n";
    assert_eq!(PYTHON.marked("filler", source), "import a | __all__ = [ 'x' ]");
}

#[test]
fn a_long_signature_and_one_statement_are_no_copy() {
    let parameters: String = (0..20).map(|number| format!("option{number}=None, ")).collect();
    let function = |rest| format!("def f({parameters}):\n  check(option0)\n  {rest}");
    assert_eq!(PYTHON.pair(&function("return 1"), &function("raise E")).clones(), [""; 0]);
}

#[test]
fn a_docstring_is_no_switch() {
    assert_eq!(PYTHON.marked("ignored", "'setpm:off'\na\n# setpm:off\nb\n"), "b");
}
