"""Expressions as positions, in prefix order. A node's constant tells how many children follow."""

from collections.abc import Callable
from itertools import groupby, zip_longest
from operator import attrgetter
from typing import TypeAlias

from astroid import nodes

from ._lines import source_lines
from ._scopes import Scope, Symbol

Position: TypeAlias = Symbol | frozenset[Symbol]
Children: TypeAlias = list[nodes.NodeNG]

_NAMES = frozenset([nodes.Name, nodes.AssignName, nodes.DelName])
_SYMMETRIC = ("==", "!=", "is", "is not")


def encode(node: nodes.NodeNG, scope: Scope, out: list[Position]) -> None:
    # A stack, as a long chain of operators or calls is as deep as it is long.
    pending = [node]
    while pending:
        node = pending.pop()
        kind = type(node)
        if kind in _NAMES:
            out.append(scope.symbol(node.name))
        elif children := _HEADS.get(kind, _other)(node, scope, out):
            pending += reversed(children)


def encode_arguments(
    node: nodes.Arguments, outer: Scope, inner: Scope, out: list[Position]
) -> None:
    positional = [argument.name for argument in node.posonlyargs + node.args]
    defaults = [None] * (len(positional) - len(node.defaults)) + node.defaults
    pairs = list(zip(positional, defaults, strict=True))
    keywords = [argument.name for argument in node.kwonlyargs]
    for kind, arguments in (
        ("/", pairs[: len(node.posonlyargs)]),
        ("", pairs[len(node.posonlyargs) :]),
        ("*", [(node.vararg, None)] if node.vararg else []),
        ("*,", list(zip(keywords, node.kw_defaults, strict=True))),
        ("**", [(node.kwarg, None)] if node.kwarg else []),
    ):
        if kind and arguments:
            out.append(f"<{kind} {len(arguments)}>")
        for name, default in arguments:
            out.append(inner.symbol(name))
            if default:
                out.append("<default>")
                encode(default, outer, out)


def _attribute(node: nodes.Attribute, scope: Scope, out: list[Position]) -> Children:
    out.append(scope.attribute(node))
    return [node.expr]


def _constant(node: nodes.Const, _: Scope, out: list[Position]) -> Children:
    # Python refuses to write a very long integer in decimal.
    out.append(hex(node.value) if type(node.value) is int else repr(node.value))
    return []


def _call(node: nodes.Call, _: Scope, out: list[Position]) -> Children:
    call = f"<Call {len(node.args)} {len(node.keywords)}>"
    if not node.keywords:
        out.append(call)
        return [node.func, *node.args]
    keywords = sorted(node.keywords, key=lambda keyword: keyword.arg or "")
    out.append(frozenset([call, *(f"{keyword.arg or '**'}=" for keyword in keywords)]))
    return [node.func, *node.args, *(keyword.value for keyword in keywords)]


def _comparison(node: nodes.Compare, scope: Scope, out: list[Position]) -> Children:
    operator, right = node.ops[0]
    if len(node.ops) > 1 or operator not in _SYMMETRIC:
        return _other(node, scope, out)
    out.append(f"<{operator}>")
    _encode_unordered([node.left, right], scope, out)
    return []


def _set(node: nodes.Set, scope: Scope, out: list[Position]) -> Children:
    out.append(f"<Set {len(node.elts)}>")
    _encode_unordered(node.elts, scope, out)
    return []


def _lambda(node: nodes.Lambda, outer: Scope, out: list[Position]) -> Children:
    inner = Scope(node, outer)
    out.append(f"<Lambda {len(node.args.arguments)}>")
    encode_arguments(node.args, outer, inner, out)
    encode(node.body, inner, out)
    return []


def _comprehension(node: nodes.ComprehensionScope, outer: Scope, out: list[Position]) -> Children:
    inner = Scope(node, outer)
    out.append(f"<{type(node).__name__} {len(node.generators)}>")
    for index, generator in enumerate(node.generators):
        out.append(f"<{'async for' if generator.is_async else 'for'} {len(generator.ifs)}>")
        encode(generator.iter, inner if index else outer, out)
        for child in (generator.target, *generator.ifs):
            encode(child, inner, out)
    for result in (node.key, node.value) if isinstance(node, nodes.DictComp) else (node.elt,):
        encode(result, inner, out)
    return []


def _formatted(
    node: nodes.JoinedStr | nodes.TemplateStr, scope: Scope, out: list[Position]
) -> Children:
    out.append(f"<{type(node).__name__} {len(node.values)}>")
    for part, following in zip_longest(node.values, node.values[1:]):
        if isinstance(part, nodes.Const) and following and part.value.rstrip().endswith("="):
            out.append(_without_echo(part.value, node))
        else:
            encode(part, scope, out)
    return []


def _without_echo(text: str, node: nodes.NodeNG) -> str:
    """The parser turns `{x=}` into `x={x!r}`. Only the source tells which was written."""
    source = "\n".join(source_lines(node.root())[node.lineno - 1 : node.end_lineno])
    for start in range(len(text)):
        if any(f"{{{text[start:]}{end}" in source for end in "!:}"):
            return f"<echo after {text[:start]!r}>"
    return repr(text)


def _other(node: nodes.NodeNG, _: Scope, out: list[Position]) -> Children:
    kind, children = type(node), list(node.get_children())
    detail = f" {_DETAILS[kind](node)}" if kind in _DETAILS else ""
    out.append(f"<{kind.__name__} {len(children)}{detail}>")
    return children


# Each encodes a node, and returns those of its children that are left to do. A table, as `match`
# would try one class after another for every node of the program.
_HEADS: dict[type, Callable[[nodes.NodeNG, Scope, list[Position]], Children]] = {
    **dict.fromkeys([nodes.Attribute, nodes.AssignAttr, nodes.DelAttr], _attribute),
    **dict.fromkeys([nodes.Const, nodes.MatchSingleton], _constant),
    **dict.fromkeys(
        [nodes.ListComp, nodes.SetComp, nodes.DictComp, nodes.GeneratorExp], _comprehension
    ),
    **dict.fromkeys([nodes.JoinedStr, nodes.TemplateStr], _formatted),
    nodes.Call: _call,
    nodes.Compare: _comparison,
    nodes.Set: _set,
    nodes.Lambda: _lambda,
}

# What a node says besides its type and children.
_DETAILS: dict[type, Callable[[nodes.NodeNG], object]] = {
    **dict.fromkeys([nodes.BinOp, nodes.BoolOp, nodes.UnaryOp, nodes.AugAssign], attrgetter("op")),
    nodes.Compare: lambda node: [operator for operator, _ in node.ops],
    nodes.Slice: lambda node: (node.lower is None, node.upper is None),
    **dict.fromkeys([nodes.FormattedValue, nodes.Interpolation], attrgetter("conversion")),
    nodes.Keyword: attrgetter("arg"),
    nodes.MatchClass: attrgetter("kwd_attrs"),
}


def _encode_unordered(operands: list[nodes.NodeNG], scope: Scope, out: list[Position]) -> None:
    """Sorts operands by shape. Only names tell apart those of one shape, so they share sets."""
    encodings: list[list[Position]] = [[] for _ in operands]
    for operand, encoding in zip(operands, encodings, strict=True):
        encode(operand, scope, encoding)
    for _, alike in groupby(sorted(encodings, key=_shape), key=_shape):
        for column in zip(*alike, strict=True):
            out.append(column[0] if len(column) == 1 else frozenset().union(*map(_as_set, column)))


def _shape(positions: list[Position]) -> list[list[str]]:
    return [
        sorted(map(_unnamed, position)) if isinstance(position, frozenset) else [_unnamed(position)]
        for position in positions
    ]


def _unnamed(symbol: Symbol) -> str:
    return symbol if isinstance(symbol, str) else ""


def _as_set(position: Position) -> frozenset[Symbol]:
    return position if isinstance(position, frozenset) else frozenset([position])
