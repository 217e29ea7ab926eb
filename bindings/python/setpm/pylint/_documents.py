"""A module as documents to search: each long function, and each stretch of code between two."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

from astroid import nodes

from .. import Mark
from ._expressions import Position, encode, encode_arguments
from ._filler import is_filler
from ._scopes import Bases, Scope

_BLOCKS = ("body", "cases", "handlers", "orelse", "finalbody")
# Plain integers, as `|` on a Mark is slow.
_START, _END = Mark.STATEMENT_START.value, Mark.STATEMENT_END.value


class Statement(NamedTuple):
    """A simple statement, a decorator, the head of a block, an `else`, or the end of a block."""

    start: int
    lines: range
    #: Whether a copy may start with it, end with it, or both, as marks.
    edges: int
    column: int
    owner: str


@dataclass
class Module:
    """All that is kept of a syntax tree. It may come from another process."""

    name: str
    path: str
    #: pylint's name for it, which differs from the tree's for an `__init__.py`.
    linted_as: str
    #: The lines that count towards the length of a copy, unless they are disabled.
    code_lines: set[int]
    disabled: set[int]


@dataclass
class Document:
    module: Module
    positions: list[Position] = field(default_factory=list)
    statements: list[Statement] = field(default_factory=list)
    is_function: bool = False

    def marks(self) -> list[int]:
        marks = [0] * len(self.positions)
        ends = [statement.start for statement in self.statements[1:]] + [len(marks)]
        for statement, end in zip(self.statements, ends, strict=True):
            marks[statement.start] |= statement.edges & _START
            marks[end - 1] |= statement.edges & _END
        if self.is_function:
            marks[0] |= Mark.UNIT_START
            marks[-1] |= Mark.UNIT_END
        return marks

    def count_lines(self, statements: Iterable[Statement]) -> int:
        """The lines of code on which the message is enabled."""
        lines = set(chain(*[statement.lines for statement in statements]))
        return len((lines & self.module.code_lines) - self.module.disabled)


def read(tree: nodes.Module, module: Module, min_lines: int) -> list[Document]:
    scope, reader = Scope(tree), _Reader(module, min_lines)
    for statement in tree.body:
        reader.statement(statement, scope, "")
    return [each for each in reader.documents if each.count_lines(each.statements) >= min_lines]


class _Reader:
    def __init__(self, module: Module, min_lines: int) -> None:
        self.documents = [Document(module)]
        self._module = module
        self._min_lines = min_lines
        self._in_function = False

    def statement(self, node: nodes.NodeNG, scope: Scope, owner: str) -> None:
        if is_filler(node):
            return
        match node:
            # The commonest come first, as each case takes time.
            case nodes.Assign() | nodes.Return():
                encode(node, scope, self._simple(node, owner))
            case nodes.Expr():
                encode(node.value, scope, self._simple(node, owner))
            case nodes.If():
                self._compound(node, scope, owner)
            case nodes.FunctionDef() if not self._in_function:
                self._outermost_function(node, scope, owner)
            case nodes.FunctionDef() | nodes.ClassDef():
                self._definition(node, scope, owner)
            case nodes.Global() | nodes.Nonlocal():
                for name in node.names if isinstance(node, nodes.Nonlocal) else ():
                    scope.declare_nonlocal(name)
                label = _label(node, len(node.names))
                self._simple(node, owner).extend([label, *map(scope.symbol, node.names)])
            case nodes.AnnAssign():
                out = self._simple(node, owner)
                self._module.code_lines -= set(
                    range(node.lineno + 1, node.annotation.end_lineno + 1)
                )
                out.append("<Assign 2>")
                encode(node.target, scope, out)
                encode(node.value, scope, out)
            case _ if hasattr(node, "body") or hasattr(node, "cases"):
                self._compound(node, scope, owner)
            case _:
                encode(node, scope, self._simple(node, owner))

    def _outermost_function(self, node: nodes.FunctionDef, scope: Scope, owner: str) -> None:
        before = self.documents[-1]
        function = Document(before.module, is_function=True)
        self.documents.append(function)
        self._in_function = True
        self._definition(node, scope, owner)
        self._in_function = False
        lines = set(chain(*[statement.lines for statement in function.statements]))
        if len(lines & self._module.code_lines) >= self._min_lines:
            self.documents.append(Document(before.module))
            return
        # Too short to be reported alone, it joins the code before it. A copy holds all or none.
        edges = [_START, *[0] * (len(function.statements) - 2), _END]
        before.statements += [
            each._replace(start=each.start + len(before.positions), edges=edge)
            for each, edge in zip(function.statements, edges, strict=True)
        ]
        before.positions += self.documents.pop().positions

    def _definition(
        self, node: nodes.FunctionDef | nodes.ClassDef, scope: Scope, owner: str
    ) -> None:
        owner = f"{owner}.{node.name}" if owner else node.name
        statements = self.documents[-1].statements
        first = len(statements)
        for decorator in node.decorators.nodes if node.decorators else ():
            encode(decorator, scope, self._head(decorator, [decorator], owner, "<@>"))
        inner = Scope(node, scope)
        is_class = isinstance(node, nodes.ClassDef)
        parts = node.bases + _keywords(node) if is_class else node.args.arguments
        out = self._head(node, parts, owner, _label(node, len(parts)))
        out.append(scope.definition(node.name))
        if is_class:
            for part in parts:
                encode(part, Bases(inner, scope), out)
        else:
            encode_arguments(node.args, scope, inner, out)
        # A signature is one line, however it is laid out, and so is a decorator.
        for head in statements[first:]:
            self._module.code_lines.difference_update(head.lines[1:])
        self._disable_as_one(range(statements[first].lines.start, statements[-1].lines.stop))
        self._block(node.body, inner, owner)

    def _compound(self, node: nodes.NodeNG, scope: Scope, owner: str) -> None:
        # A loop, as a chain of `elif` is as deep as it is long.
        while True:
            blocks = {name: block for name in _BLOCKS if (block := getattr(node, name, None))}
            inside = set(chain(*blocks.values()))
            parts = [child for child in node.get_children() if child not in inside]
            # The name in `except ... as name` claims the lines of the whole handler.
            spanned = [node.type] if isinstance(node, nodes.ExceptHandler) and parts else parts
            out = self._head(node, spanned, owner, _label(node, _shape_of_head(node, parts)))
            for part in parts:
                encode(part, scope, out)
            has_elif = isinstance(node, nodes.If) and node.has_elif_block()
            for name, block in blocks.items():
                if name in ("orelse", "finalbody"):
                    lines = range(0) if has_elif else self._line_before(block[0])
                    self._begin(0, lines).append(f"<{name}>")
                if not (has_elif and name == "orelse"):
                    self._block(block, scope, owner)
            if not has_elif:
                return
            node = node.orelse[0]

    def _line_before(self, node: nodes.NodeNG) -> range:
        """The tree has no line for `else` or `finally`. It is the last code before the block."""
        earlier = range(node.lineno - 1, 0, -1)
        line = next((line for line in earlier if line in self._module.code_lines), node.lineno)
        return range(line, line + 1)

    def _block(self, statements: list[nodes.NodeNG], scope: Scope, owner: str) -> None:
        for statement in statements:
            self.statement(statement, scope, owner)
        self._begin(_END, range(0)).append("<end>")

    def _simple(self, node: nodes.NodeNG, owner: str) -> list[Position]:
        lines = range(node.lineno, node.end_lineno + 1)
        return self._begin(_START | _END, lines, node.col_offset, owner)

    def _head(
        self, node: nodes.NodeNG, parts: list[nodes.NodeNG], owner: str, label: str
    ) -> list[Position]:
        start = node.pattern if isinstance(node, nodes.MatchCase) else node
        # A definition's `position` is that of its keyword, after the decorators.
        first = (start.position or start).lineno
        lines = range(first, max([first] + [_last_line(part) for part in parts]) + 1)
        out = self._begin(_START, lines, start.col_offset, owner)
        out.append(label)
        return out

    def _begin(self, edges: int, lines: range, column: int = 0, owner: str = "") -> list[Position]:
        """Starts a statement, and returns where its positions go."""
        self._disable_as_one(lines)
        document = self.documents[-1]
        document.statements.append(Statement(len(document.positions), lines, edges, column, owner))
        return document.positions

    def _disable_as_one(self, lines: range) -> None:
        """A copy is placed at its first line, and a comment may stand on a later one."""
        if not self._module.disabled.isdisjoint(lines):
            self._module.disabled.update(lines)


def _keywords(node: nodes.ClassDef) -> list[nodes.Keyword]:
    # astroid takes `metaclass=` out of the keywords, and has no public way to its syntax.
    metaclass = node._metaclass and node._metaclass.parent
    is_written = isinstance(metaclass, nodes.Keyword) and metaclass.parent is node
    return sorted(node.keywords + [metaclass] * is_written, key=lambda keyword: keyword.arg or "")


def _shape_of_head(node: nodes.NodeNG, parts: list[nodes.NodeNG]) -> object:
    """Tells `with a as b` from `with a, b`, and where the head ends."""
    if isinstance(node, nodes.With):
        return [target is not None for _, target in node.items]
    return len(parts)


def _last_line(node: nodes.NodeNG) -> int:
    # The property is slow, and needed only where the parser gave no line.
    return int(node.end_lineno or node.tolineno)


def _label(node: nodes.NodeNG, shape: object) -> str:
    return f"<{type(node).__name__} {shape}>"
