"""A module as documents to search: each long function, and each stretch of code between two."""

from collections.abc import Container, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from astroid import nodes

from ._expressions import Position, encode, encode_arguments
from ._scopes import Scope


class Statement(NamedTuple):
    """A simple statement, the head of a compound one, or the end of a block, which has no lines."""

    start: int
    lines: range = range(0)
    column: int = 0
    owner: str = ""
    opens_block: bool = False


@dataclass
class Module:
    """All that is kept of a syntax tree. It may come from another process."""

    name: str
    path: str
    disabled: Container[int]
    parameters: list[str] = field(default_factory=list)


@dataclass
class Document:
    module: Module
    positions: list[Position] = field(default_factory=list)
    statements: list[Statement] = field(default_factory=list)

    def count_lines(self, statements: Iterable[Statement]) -> int:
        """The lines of code on which the message is enabled."""
        lines = {line for statement in statements for line in statement.lines}
        return sum(line not in self.module.disabled for line in lines)


def read(tree: nodes.Module, disabled: Container[int], min_lines: int) -> list[Document]:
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
            case nodes.Import() | nodes.ImportFrom() | nodes.AnnAssign(value=None):
                pass
            case nodes.Expr(value=nodes.Const(value=str())):
                pass
            case nodes.FunctionDef() if _is_stub(node) and not self._in_function:
                pass
            case nodes.Global() | nodes.Nonlocal():
                for name in node.names if isinstance(node, nodes.Nonlocal) else ():
                    scope.declare_nonlocal(name)
                self._begin(node, owner, node.tolineno).extend(map(scope.symbol, node.names))
            case nodes.FunctionDef() | nodes.ClassDef():
                self._definition(node, scope, f"{owner}.{node.name}".lstrip("."))
            case nodes.AnnAssign():
                out = self._begin(node, owner, node.tolineno, "<Assign 2>")
                encode(node.target, scope, out)
                encode(node.value, scope, out)
            case nodes.Expr():
                encode(node.value, scope, self._begin(node, owner, node.tolineno, None))
            case _ if hasattr(node, "body") or isinstance(node, nodes.Match):
                self._compound(node, scope, owner)
            case _:
                encode(node, scope, self._begin(node, owner, node.tolineno, None))

    def _definition(self, node: nodes.FunctionDef | nodes.ClassDef, scope: Scope, own: str) -> None:
        is_outermost = isinstance(node, nodes.FunctionDef) and not self._in_function
        if is_outermost:
            self._in_function = True
            self._cut()
        for decorator in node.decorators.nodes if node.decorators else ():
            out = self._begin(decorator, own, decorator.tolineno, "<@>", opens_block=True)
            encode(decorator, scope, out)
        inner = Scope(node, scope)
        head = node.bases + node.keywords if isinstance(node, nodes.ClassDef) else []
        last_line = max((part.tolineno for part in head), default=0)
        out = self._begin(node, own, last_line, opens_block=True)
        out.append(scope.definition(node.name))
        for part in head:
            encode(part, scope, out)
        if isinstance(node, nodes.FunctionDef):
            encode_arguments(node.args, scope, inner, out)
        self._block(node.body, inner, own)
        if is_outermost:
            self._in_function = False
            self._end_function()

    def _compound(self, node: nodes.NodeNG, scope: Scope, owner: str) -> None:
        while True:
            blocks = {name: getattr(node, name, []) for name in _BLOCKS}
            inside = {id(statement) for block in blocks.values() for statement in block}
            head = [child for child in node.get_children() if id(child) not in inside]
            # The name in `except ... as name` claims the lines of the whole handler.
            ends = [part.tolineno for part in head if not isinstance(part, nodes.AssignName)]
            out = self._begin(node, owner, max(ends, default=0), opens_block=True)
            for part in head:
                encode(part, scope, out)
            has_elif = isinstance(node, nodes.If) and node.has_elif_block()
            for name, block in blocks.items():
                if block and name in ("orelse", "finalbody"):
                    self._mark(f"<{name}>")
                if block and not (has_elif and name == "orelse"):
                    self._block(block, scope, owner)
            # A loop, as a chain of `elif` is as deep as it is long.
            if not has_elif:
                return
            node = node.orelse[0]

    def _block(self, statements: list[nodes.NodeNG], scope: Scope, owner: str) -> None:
        for statement in statements:
            self.statement(statement, scope, owner)
        self._mark("<end>")

    def _begin(
        self,
        node: nodes.NodeNG,
        owner: str,
        last_line: int,
        label: str | None = "",
        opens_block: bool = False,
    ) -> list[Position]:
        """Starts a statement with a label, by default its type, and returns where the rest goes."""
        document = self.documents[-1]
        lines = range(_first_line(node), max(_first_line(node), last_line) + 1)
        column = (node.pattern if isinstance(node, nodes.MatchCase) else node).col_offset
        document.statements.append(
            Statement(len(document.positions), lines, column, owner, opens_block)
        )
        if label is not None:
            document.positions.append(label or f"<{type(node).__name__}>")
        return document.positions

    def _mark(self, label: str) -> None:
        document = self.documents[-1]
        document.statements.append(Statement(len(document.positions)))
        document.positions.append(label)

    def _cut(self) -> None:
        self.documents.append(Document(self.documents[-1].module))

    def _end_function(self) -> None:
        """A function too short to be reported alone joins the code before it."""
        before, function = self.documents[-2:]
        if sum(len(statement.lines) for statement in function.statements) >= self._min_lines:
            self._cut()
            return
        shift = len(before.positions)
        before.statements += [s._replace(start=s.start + shift) for s in function.statements]
        before.positions += self.documents.pop().positions


_BLOCKS = ("body", "cases", "handlers", "orelse", "finalbody")


def _first_line(node: nodes.NodeNG) -> int:
    """For a definition, the line of its keyword and not of its decorators."""
    if isinstance(node, nodes.MatchCase):
        node = node.pattern
    return int(node.position.lineno if node.position else node.fromlineno)


def _is_stub(function: nodes.FunctionDef) -> bool:
    """Abstract methods and overloads are all alike, and nothing can be done about it."""
    match function.body:
        case [] | [nodes.Pass() | nodes.Raise() | nodes.Expr(value=nodes.Const())]:
            return True
    return False
