"""The plug-in, through pylint's own entry point."""

import io
import json
import re
import subprocess
import sys
import textwrap

import astroid
import pytest
from pylint.lint import Run
from pylint.reporters import CollectingReporter

ORIGINAL = '''\
def summarise(orders, limit):
    """Adds up the orders."""
    total = 0
    seen = []
    for order in orders:
        if order.state == limit:
            continue
        cost = price(order, tax=total, floor=0)
        total += cost
        seen.append([line for line in order if line])
    return total, seen
'''
NAMES = {"summarise": "tally", "orders": "rows", "order": "row", "total": "acc", "seen": "out"}
RENAMED = re.sub(r"\w+", lambda word: NAMES.get(word[0], word[0]), ORIGINAL)
FLAGS = ["--load-plugins=setpm.pylint", "--disable=all", "--enable=renamed-code", "--persistent=n"]


@pytest.fixture
def lint(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*flags, **modules):
        for name, source in modules.items():
            (tmp_path / f"{name}.py").write_text(source)
            astroid.MANAGER.astroid_cache.pop(name, None)
        reporter = CollectingReporter()
        Run([*FLAGS, *flags, *(f"{name}.py" for name in modules)], reporter=reporter, exit=False)
        return reporter.messages

    return run


def run_pylint(folder, *arguments):
    """The messages of a process of its own, which must have some."""
    command = [sys.executable, "-m", "pylint", *FLAGS, "--output-format=json2", *arguments]
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert (result.returncode, result.stderr) == (8, "")
    return json.loads(result.stdout)["messages"]


def spans(messages):
    return [(message.path, message.line, message.end_line) for message in messages]


def edit(source, old, new):
    assert old in source
    return source.replace(old, new)


def test_a_renamed_function_is_reported_at_the_copy(lint):
    (message,) = lint(b="\n" + RENAMED, a=ORIGINAL, c="x = 1\n")
    assert (message.symbol, message.module, message.obj) == ("renamed-code", "b", "tally")
    assert message.msg == (
        "Lines 2-12 repeat a.py:1-11 with summarise -> tally, orders -> rows, total -> acc, "
        "seen -> out and 1 more"
    )


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("tax=acc, floor=0", "floor=0, tax=acc"),
        ("row.state == limit", "limit == row.state"),
        ("Adds up the rows.", "Something else."),
        ("    acc = 0\n", "    import os; acc = 0  # A comment.\n"),
        ("(rows, limit):", "(rows: list, limit: int) -> tuple:"),
        ("    out = []", "    out: list[int] = []"),
        ("[line for line in row if line]", "[row for row in row if row]"),
        ("return acc, out", "return acc, out\nfrom shop import price"),
        ("return acc, out", "return acc, out\nprice = None"),
    ],
)
def test_what_does_not_hide_a_copy(lint, old, new):
    assert spans(lint(a=ORIGINAL, b=edit(RENAMED, old, new))) == [("b.py", 1, 11)]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("tax=acc, floor=0", "floor=acc, tax=0"),
        ("row.state == limit", "limit.state == row"),
        ("row.state == limit", "row.state < limit"),
        ("row.state", "row.kind"),
        ("price(row", "price(rows"),
        ("price(", "weight("),
        ("        cost =", "            cost ="),
    ],
)
def test_what_makes_other_code(lint, old, new):
    assert lint(a=ORIGINAL, b=edit(RENAMED, old, new)) == []


@pytest.mark.parametrize(
    ("a", "b", "same"),
    [
        ("order == limit", "limit == order", True),
        ("len(order) != len(limit)", "len(limit) != len(order)", True),
        ("order in {limit, total, 1}", "order in {1, total, limit}", True),
        ("order == limit", "order == total", False),
        ("order < limit", "limit < order", False),
        ("summarise(order, limit)", "tally(order, limit)", True),
        ("np.any(order)", "numpy.any(order)", True),
    ],
)
def test_conditions(lint, a, b, same):
    first = edit(ORIGINAL, "order.state == limit", a) + "import numpy as np\n"
    second = edit(ORIGINAL, "order.state == limit", b).replace("summarise", "tally")
    assert len(lint(a=first, b=second)) == same


def test_each_copy_in_a_row_is_reported_whole_and_once(lint):
    methods = textwrap.indent(RENAMED + RENAMED.replace("tally", "third"), "    ")
    messages = lint(a=f"{ORIGINAL}class Shop:\n{methods}def next_one(x):\n    return x\n")
    assert spans(messages) == [("a.py", 13, 23), ("a.py", 24, 34)]
    assert [message.obj for message in messages] == ["Shop.tally", "Shop.third"]
    assert all("repeat a.py:1-11" in message.msg for message in messages)


def test_blocks_in_a_row_keep_their_first_statement(lint):
    first, second = (source.split('"""\n')[1] for source in (ORIGINAL, RENAMED))
    source = f"def both(orders, rows, limit):\n{first}{second}    last = None\n"
    assert spans(lint(a=source)) == [("a.py", 11, 19)]


def test_a_class_of_short_methods_is_one_copy(lint):
    method = "    def {0}(self, {1}):\n        self.{0}s.append({1})\n        return len({1}) + 1\n"
    a, b = ("".join(method.format(m, name) for m in ("add", "put", "push")) for name in "xy")
    assert spans(lint(a=f"class A:\n{a}", b=f"class B:\n{b}")) == [("b.py", 1, 10)]

    neighbour = "    def other(self):\n        print(1)\n        print({})\n        print(2)\n"
    a, b = (f"class C:\n{neighbour}{body}{neighbour}" for body in (a, b))
    assert spans(lint(a=a.format(3, 4), b=b.format(5, 6))) == [("b.py", 6, 14)]


@pytest.mark.parametrize(
    "line",
    [
        "from m import x{0}",
        "{1}_{0} = {0}",
        "def f{0}(self, a, b):\n    raise NotImplementedError('abstract', a, b)",
        "class {1}{0}(Exception):\n    pass",
    ],
)
def test_lists_are_not_copies(lint, line):
    a, b = ("".join(line.format(n, name) + "\n" for n in range(40)) for name in "AB")
    assert lint(a=a, b=b) == []


def test_the_length_is_in_lines_of_code(lint):
    assert len(lint("--min-renamed-lines=10", a=ORIGINAL, b=RENAMED)) == 1
    assert lint("--min-renamed-lines=11", a=ORIGINAL, b=RENAMED) == []


def test_a_dozen_lines_that_say_little_are_enough(lint):
    source = """\
def sign(a,
         b):
    "A docstring."

    if a:
        c = b
    else:
        c = a

    # A comment.
    print(c, a, b)
    c += 1
    return c
"""
    assert spans(lint(a=source, b=re.sub(r"\b([abc])\b", r"\1_", source))) == [("b.py", 1, 13)]


def copies_of_length(lint, length, source):
    return lint(f"--min-renamed-lines={length}", a=source, b=source)


@pytest.mark.parametrize(
    ("lines", "source"),
    [
        (3, "def f(\n  a: int,\n  b: int = 2,\n  c=3,\n) -> int:\n  g(a, b)\n  return c.d + 1\n"),
        (3, "@g(\n  1,\n  2,\n)\ndef f(a):\n  return h(a.b, 3) + 4\n"),
        (3, "class A(\n  B,\n  C,\n):\n  a = f(1, 2)\n  b = g(3, 4)\n"),
        (4, "f(\n  # One.\n  a.b(1),\n\n  # Two.\n  c + 2,\n)\n"),
        (2, "a = f(1, 2, 3)\nb.c = f'''\n{a}\n{a + 1}\n'''\n"),
        (2, "a: dict[\n  int,\n  str,\n] = f(1, 2)\ng(a.b, 3)\n"),
        (4, "if a.b:\n  f(1, 2)\nelse:\n  # Why.\n\n  g(3, 4)\n"),
    ],
)
def test_which_lines_count(lint, lines, source):
    assert len(copies_of_length(lint, lines, source)) == 1
    assert copies_of_length(lint, lines + 1, source) == []


@pytest.mark.parametrize(
    "filler",
    [
        "__all__ = [\n  'a',\n  'b',\n]\n__all__ += ['c']\n__all__.extend(d.__all__)",
        "__version__: str = '1'\n__author__ = 'A'",
        "class A:\n  __slots__ = ('a', 'b')",
        "log = logging.getLogger(__name__)",
        "T = TypeVar('T', bound=A)\nB: typing.TypeAlias = list[T]",
        "if typing.TYPE_CHECKING:\n  from a import b\n  C = list[b]",
        "try:\n  import a\nexcept ImportError:\n  a = None\nelse:\n  HAS_A = True",
        "if sys.version_info >= (3, 11):\n  import a\nelse:\n  import b as a",
        "if __name__ == '__main__':\n  import sys\n  sys.exit(main())",
        "class Failure(Exception):\n  pass",
        "@dataclass\nclass Point:\n  x: int\n  y: int",
        "@abstractmethod\ndef f(self, a):\n  return None",
        "def f(a):\n  return\ndef g(a):\n  return NotImplemented\ndef h(a):\n  return []",
        "def f(a):\n  message = 'abstract'\n  raise NotImplementedError(message)",
        "@property\ndef a(self):\n  return self._a\n@a.setter\ndef a(self, b):\n  self._a = b",
    ],
)
def test_what_every_module_has_is_left_out(lint, filler):
    first, second = "x = start(1, 2)\n", "stop(x.y, 3)\n"
    assert copies_of_length(lint, 3, f"{first}{filler}\n{second}") == []
    assert len(lint("--min-renamed-lines=2", a=first + second, b=f"{first}{filler}\n{second}")) == 1


@pytest.mark.parametrize(
    "logic",
    [
        "if __name__ == '__main__':\n  a = parse(1)\n  run(a.b, 2)",
        "try:\n  import a\n  a.start(1, 2)\nexcept ImportError:\n  warn(3)",
        "if a.b > 1:\n  c = 2\nelse:\n  c = d",
        "class A(B):\n  size = f(1, 2)\n  __radd__ = g.h",
        "def f(a):\n  g(a, 1)\n  return None",
        "@cache\ndef f(a):\n  return [a.b, g(1)]",
    ],
)
def test_logic_that_looks_like_it_is_kept(lint, logic):
    assert len(copies_of_length(lint, 3, logic + "\n")) == 1


def since(version, *values):
    return pytest.param(
        *values, marks=pytest.mark.skipif(sys.version_info < version, reason="newer syntax")
    )


def is_copy(lint, a, b):
    """Whether the first lines are in a copy of what follows them."""
    rest = "\n    x = g(1, 2, 3)\n    h(x.y, 4)\n"
    messages = lint("--min-renamed-lines=2", a=a + rest, b=b + rest)
    assert messages
    return messages[0].line == 1


@pytest.mark.parametrize(
    ("a", "b"),
    [
        ("class A(metaclass=M):", "class A(metaclass=N):"),
        ("class A(metaclass=M):", "class A:"),
        ("def f(*, a=1, b):", "def f(*, a, b=1):"),
        ("def f(a=1, *, b):", "def f(a, *, b=1):"),
        ("def f(a, /, b):", "def f(a, b, /):"),
        ("if (a async for a in b):", "if (a for a in b):"),
        ("with open(1) as x:", "with open(1), x:"),
        ("if f'{a!r}':", "if f'{a!s}':"),
        ("if lambda a: f'{a=}':", "if lambda a: f'b {a=}':"),
        ("if lambda a: f'a={a!r}':", "if lambda b: f'b={b!r}':"),
        since((3, 14), "if t'{a!r}':", "if t'{a!s}':"),
    ],
)
def test_small_differences_make_other_code(lint, a, b):
    assert is_copy(lint, a, a)
    assert not is_copy(lint, a, b)


@pytest.mark.parametrize(
    ("a", "b"),
    [
        ("class A(b=1, metaclass=M, c=2):", "class A(c=2, b=1, metaclass=M):"),
        ("if lambda a: f'{a=}':", "if lambda b: f'{b=}':"),
        ("if lambda a: f'é: {a.c = :>3} {g(a)=!s}':", "if lambda b: f'é: {b.c=:>3} {g(b)=!s}':"),
        ("if lambda a: f'a={a!r}':", "if lambda b: f'a={b!r}':"),
        since((3, 14), "if lambda a: t'{a=}':", "if lambda b: t'{b=}':"),
        since((3, 12), "class A[T](B[T]):", "class A[U](B[U]):"),
        since((3, 12), "class A[T]:\n    z = T", "class A[U]:\n    z = U"),
        since((3, 12), *(f"class A[{t}]:\n    def f(a): return g({t}, a)" for t in "TU")),
        since((3, 12), "def f[T](a=1):\n    g(T)", "def f[U](a=1):\n    g(U)"),
    ],
)
def test_names_in_rarer_places_may_change(lint, a, b):
    assert is_copy(lint, a, b)


def test_a_handler_counts_only_its_own_line(lint):
    source = "try:\n    a = f(1, 2, 3, 4, 5, 6, 7, 8, 9)\n    b = g(a, 1, 2, 3, 4, 5)\n"
    source += "except OSError as error:\n    print(error)\n"
    assert lint(a=source + "    h(1)\n" * 5, b=source + "    b += 1\n" * 5) == []


def test_a_lower_similarity_finds_an_edited_copy(lint):
    edited = edit(RENAMED, "        cost =", "        print(row)\n        cost =")
    assert lint(a=ORIGINAL, b=edited) == []
    (message,) = lint("--min-renamed-similarity=0.8", a=ORIGINAL, b=edited)
    assert re.match(r"Lines 1-12 are 9\d% like a.py:1-11 with summarise -> tally", message.msg)


def test_an_edited_function_is_whole_though_both_its_ends_differ(lint):
    edited = edit(edit(RENAMED, "limit):", "limit, *more):"), "return acc, out", "yield out")
    (message,) = lint("--min-renamed-similarity=0.8", a=ORIGINAL, b=edited)
    assert re.match(r"Lines 1-11 are \d\d% like a.py:1-11", message.msg)


def test_swapped_statements_are_no_renaming(lint):
    first, second = "    left = fetch(1)\n", "    right = fetch(2, 3)\n"
    a, b = (
        edit(ORIGINAL, "    total = 0\n", f"{both}    total = 0\n")
        for both in (first + second, second + first)
    )
    (message,) = lint("--min-renamed-similarity=0.8", a=a, b=b)
    assert re.fullmatch(r"Lines 1-13 are \d\d% like a.py:1-13", message.msg)


@pytest.mark.parametrize("flag", ["lines=0", "similarity=0", "similarity=80", "similarity=nan"])
def test_a_bad_option_is_a_usage_error(lint, capsys, flag):
    with pytest.raises(SystemExit) as stop:
        lint(f"--min-renamed-{flag}", a=ORIGINAL)
    assert stop.value.code == 32
    assert "must be" in capsys.readouterr().err


@pytest.mark.parametrize("similarity", [1, 0.8])
@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("def ", "# pylint: disable=renamed-code\ndef "),
        ("def ", "# pylint: disable-next=renamed-code\ndef "),
        ("limit):", "limit):  # pylint: disable=renamed-code"),
        ("    acc = 0", "    # pylint: disable=R8701\n    acc = 0"),
        ("def ", "# pylint: disable=duplicate-code\ndef "),
        ("limit):", "limit):  # pylint: disable=duplicate-code"),
        ("(rows, limit):", "(\n    rows,\n    limit,  # pylint: disable=renamed-code\n):"),
        ("(rows, limit):", "(\n    rows,\n    limit,\n):  # pylint: disable=renamed-code"),
    ],
)
def test_a_disabled_copy_does_not_count(lint, old, new, similarity):
    quiet = edit(RENAMED, old, new)
    flags = "--enable=useless-suppression", f"--min-renamed-similarity={similarity}"
    assert lint(*flags, a=ORIGINAL, b=quiet) == lint(*flags, a=quiet, b=ORIGINAL) == []
    assert spans(lint(*flags, a=ORIGINAL, b=RENAMED, c=quiet)) == [("b.py", 1, 11)]
    assert spans(lint(*flags, a=quiet, b=RENAMED, c=ORIGINAL)) == [("c.py", 1, 11)]


@pytest.mark.parametrize(
    "head",
    [
        "@cache\n@wrap(1)\ndef tally(rows, limit):  # pylint: disable=renamed-code",
        "@cache\n@wrap(1)\n# pylint: disable-next=renamed-code\ndef tally(rows, limit):",
        "@cache\n@wrap(1)  # pylint: disable=renamed-code\ndef tally(rows, limit):",
    ],
)
def test_a_comment_disables_the_decorators_too(lint, head):
    original, quiet = (
        "@cache\n@wrap(1)\n" + ORIGINAL,
        edit(RENAMED, "def tally(rows, limit):", head),
    )
    assert lint(a=original, b=quiet) == lint(a=quiet, b=original) == []


@pytest.mark.parametrize("flag", ["--enable=renamed-code", "--disable=renamed-code"])
def test_no_disable_comment_is_called_useless(lint, flag):
    source = """\
# pylint: disable=renamed-code
def f(a):  # pylint: disable=renamed-code
    # pylint: disable-next=renamed-code
    g(a)  # pylint: disable=renamed-code
    g(a)  # pylint: disable=renamed-code,unused-import
# pylint: disable=renamed-code
"""
    (message,) = lint("--enable=useless-suppression", flag, a=source)
    assert message.msg == "Useless suppression of 'unused-import'"


def test_a_copy_with_no_renaming_gets_one_message(lint):
    def symbols(a, b, *flags):
        return [message.symbol for message in lint("--enable=duplicate-code", *flags, a=a, b=b)]

    assert symbols(ORIGINAL, ORIGINAL) == ["duplicate-code"]
    # duplicate-code sees none of these.
    assert symbols(ORIGINAL * 2, "") == ["renamed-code"]
    assert symbols(ORIGINAL, ORIGINAL.replace(" = ", "=")) == ["renamed-code"]
    assert symbols(ORIGINAL, ORIGINAL, "--min-similarity-lines=9") == ["renamed-code"]


def test_a_copy_in_a_package_gets_one_message_under_jobs(tmp_path):
    (tmp_path / "package").mkdir()
    for name in ("__init__.py", "b.py"):
        (tmp_path / "package" / name).write_text(ORIGINAL)
    (message,) = run_pylint(tmp_path, "--enable=duplicate-code", "--jobs=2", "package")
    assert message["symbol"] == "duplicate-code"


def test_a_module_from_standard_input(lint, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO((ORIGINAL + RENAMED).encode())))
    assert spans(lint("--from-stdin", "--jobs=2", a="")) == [("a.py", 12, 22)]


def test_all_syntax_and_deep_trees(lint):
    source = f"""\
@wrap(1)
async def run(a, /, b=1, *c, d, e=lambda f=2, *g: f, **h):
    global G
    class K(Base, metaclass=M):
        size: int
        def method(self):
            nonlocal a
            del a, self.x
            return self.method(*c, **h, **d)
    async with a as i, b:
        async for j in i:
            yield {{k: (m := k) for k in j}}, {{**h}}, f"{{a!r:>{{b}}}}", a[1:, ::2], await b
        else:
            assert 0 < a <= b, 0x{"f" * 5000}
    try:
        match a:
            case [1, *n] | {{"o": None, **n}} if n: pass
            case K(p, q=True) as r: raise r from p
    except (A, B) as s:
        while not s: break
    finally:
        a = {" + ".join(["b"] * 150)}
    if a: pass
"""
    source += "    elif b: pass\n" * 150
    copy = re.sub(r"\b([a-dg-kmnps])\b(?!\")", r"\1\1", source)
    assert spans(lint(a=source, b=copy)) == [("b.py", 1, 173)]


def test_jobs_give_the_same_messages(tmp_path):
    edited = edit(RENAMED, "        cost =", "        print(row)\n        cost =")
    quiet = "# pylint: disable=renamed-code\n" + RENAMED
    modules = {"d": ORIGINAL + RENAMED, "a": RENAMED, "b": edited, "c": ORIGINAL, "e": quiet}
    for name, source in modules.items():
        (tmp_path / f"{name}.py").write_text(source)
    flags = "--min-renamed-similarity=0.8", *modules
    messages = run_pylint(tmp_path, "--jobs=1", *flags)
    assert messages == run_pylint(tmp_path, "--jobs=3", *flags)
    assert [message["module"] for message in messages] == ["b", "c", "d", "d"]
