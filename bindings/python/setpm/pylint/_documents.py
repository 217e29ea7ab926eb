"""A module as documents to search: each long function, and each stretch of code between two."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import chain
from typing import NamedTuple

from astroid import nodes

from ._expressions import Position, encode, encode_arguments
from ._scopes import Scope

_BLOCKS = ("body", "cases", "handlers", "orelse", "finalbody")


class Kind(Enum):
    SIMPLE = auto()
    #: Of a compound statement, up to the colon; or a decorator.
    HEAD = auto()
    #: `else`, `finally`, or the end of a block.
    JOINT = auto()


class Statement(NamedTuple):
    kind: Kind
    start: int
    lines: range
    in_function: bool
    column: int = 0
    owner: str = ""


@dataclass
class Module:
    """All that is kept of a syntax tree. It may come from another process."""

    name: str
    path: str
    disabled: set[int]
    parameters: list[str]


@dataclass
class Document:
    module: Module
    positions: list[Position] = field(default_factory=list)
    statements: list[Statement] = field(default_factory=list)

    def count_lines(self, statements: Iterable[Statement]) -> int:
        """The lines of code on which the message is enabled."""
        lines = set(chain(*[statement.lines for statement in statements]))
        return len(lines - self.module.disabled)


def read(tree: nodes.Module, disabled: set[int], min_lines: int) -> list[Document]:
    scope = Scope(tree)
    reader = _Reader(Module(tree.name, tree.file, disabled, scope.names), min_lines)
    for statement in tree.body:
        reader.statement(statement, scope, "")
    return [each for each in reader.documents if each.count_lines(each.statements) >= min_lines]


class _Reader:
    def __init__(self, module: Module, min_lines: int) -> None:
        self.documents = [Document(module)]
        self._min_lines = min_lines
        self._in_function = False

    def statement(self, node: nodes.NodeNG, scope: Scope, owner: str) -> None:
        match node:
            # The commonest come first, as each case takes time.
            case nodes.Assign() | nodes.Return():
                encode(node, scope, self._simple(node, owner))
            case nodes.Expr():
                if not _is_string(node.value):
                    encode(node.value, scope, self._simple(node, owner))
            case nodes.If():
                self._compound(node, scope, owner)
            case nodes.Import() | nodes.ImportFrom() | nodes.AnnAssign(value=None):
                pass
            case nodes.FunctionDef() if not self._in_function:
                if not _is_stub(node):
                    self._outermost_function(node, scope, owner)
            case nodes.FunctionDef() | nodes.ClassDef():
                self._definition(node, scope, owner)
            case nodes.Global() | nodes.Nonlocal():
                for name in node.names if isinstance(node, nodes.Nonlocal) else ():
                    scope.declare_nonlocal(name)
                self._simple(node, owner).extend([_label(node), *map(scope.symbol, node.names)])
            case nodes.AnnAssign():
                out = self._simple(node, owner)
                out.append("<Assign 2>")
                encode(node.target, scope, out)
                encode(node.value, scope, out)
            case _ if hasattr(node, "body") or hasattr(node, "cases"):
                self._compound(node, scope, owner)
            case _:
                encode(node, scope, self._simple(node, owner))

    def _outermost_function(self, node: nodes.FunctionDef, scope: Scope, owner: str) -> None:
        before = self.documents[-1]
        function = Document(before.module)
        self.documents.append(function)
        self._definition(node, scope, owner)
        self._in_function = False
        if sum(len(statement.lines) for statement in function.statements) >= self._min_lines:
            self.documents.append(Document(before.module))
            return
        # Too short to be reported alone, it joins the code before it.
        shift = len(before.positions)
        before.statements += [s._replace(start=s.start + shift) for s in function.statements]
        before.positions += self.documents.pop().positions

    def _definition(
        self, node: nodes.FunctionDef | nodes.ClassDef, scope: Scope, owner: str
    ) -> None:
        owner = f"{owner}.{node.name}" if owner else node.name
        for decorator in node.decorators.nodes if node.decorators else ():
            encode(decorator, scope, self._head(decorator, [decorator], owner, "<@>"))
        inner = Scope(node, scope)
        is_class = isinstance(node, nodes.ClassDef)
        parts = node.bases + node.keywords if is_class else node.args.arguments
        out = self._head(node, parts, owner, _label(node))
        out.append(scope.definition(node.name))
        if is_class:
            for part in parts:
                encode(part, scope, out)
        else:
            encode_arguments(node.args, scope, inner, out)
            self._in_function = True
        self._block(node.body, inner, owner)

    def _compound(self, node: nodes.NodeNG, scope: Scope, owner: str) -> None:
        # A loop, as a chain of `elif` is as deep as it is long.
        while True:
            blocks = {name: block for name in _BLOCKS if (block := getattr(node, name, None))}
            inside = set(chain(*blocks.values()))
            parts = [child for child in node.get_children() if child not in inside]
            # The name in `except ... as name` claims the lines of the whole handler.
            spanned = [node.type] if isinstance(node, nodes.ExceptHandler) and parts else parts
            out = self._head(node, spanned, owner, _label(node))
            for part in parts:
                encode(part, scope, out)
            has_elif = isinstance(node, nodes.If) and node.has_elif_block()
            for name, block in blocks.items():
                if name in ("orelse", "finalbody"):
                    # The tree has no line for the keyword. It is nearly always this one.
                    line = block[0].fromlineno - 1
                    self._joint(f"<{name}>", range(0) if has_elif else range(line, line + 1))
                if not (has_elif and name == "orelse"):
                    self._block(block, scope, owner)
            if not has_elif:
                return
            node = node.orelse[0]

    def _block(self, statements: list[nodes.NodeNG], scope: Scope, owner: str) -> None:
        for statement in statements:
            self.statement(statement, scope, owner)
        self._joint("<end>", range(0))

    def _simple(self, node: nodes.NodeNG, owner: str) -> list[Position]:
        lines = range(node.lineno, node.end_lineno + 1)
        return self._begin(Kind.SIMPLE, lines, node.col_offset, owner)

    def _head(
        self, node: nodes.NodeNG, parts: list[nodes.NodeNG], owner: str, label: str
    ) -> list[Position]:
        start = node.pattern if isinstance(node, nodes.MatchCase) else node
        # A definition's `position` is that of its keyword, after the decorators.
        first = (start.position or start).lineno
        lines = range(first, max([first] + [_last_line(part) for part in parts]) + 1)
        out = self._begin(Kind.HEAD, lines, start.col_offset, owner)
        out.append(label)
        return out

    def _joint(self, label: str, lines: range) -> None:
        self._begin(Kind.JOINT, lines).append(label)

    def _begin(self, kind: Kind, lines: range, column: int = 0, owner: str = "") -> list[Position]:
        """Starts a statement, and returns where its positions go."""
        document = self.documents[-1]
        start = len(document.positions)
        document.statements.append(Statement(kind, start, lines, self._in_function, column, owner))
        return document.positions


def _last_line(node: nodes.NodeNG) -> int:
    # The property is slow, and needed only where the parser gave no line.
    return int(node.end_lineno or node.tolineno)


def _label(node: nodes.NodeNG) -> str:
    return f"<{type(node).__name__}>"


def _is_string(node: nodes.NodeNG) -> bool:
    return isinstance(node, nodes.Const) and isinstance(node.value, str)


def _is_stub(function: nodes.FunctionDef) -> bool:
    """Abstract methods and overloads are all alike, and nothing can be done about it."""
    match function.body:
        case [] | [nodes.Pass() | nodes.Raise() | nodes.Expr(value=nodes.Const())]:
            return True
    return False
