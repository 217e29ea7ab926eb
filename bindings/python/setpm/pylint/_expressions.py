"""Expressions as positions, in prefix order. A node's constant tells how many children follow."""

from itertools import groupby
from typing import TypeAlias

from astroid import nodes

from ._scopes import Scope, Symbol

Position: TypeAlias = Symbol | frozenset[Symbol]

_NAMES = (nodes.Name, nodes.AssignName, nodes.DelName)
_SYMMETRIC = ("==", "!=", "is", "is not")


def encode(node: nodes.NodeNG, scope: Scope, out: list[Position]) -> None:
    # A stack, as a long chain of operators or calls is as deep as it is long.
    pending = [node]
    while pending:
        node = pending.pop()
        if isinstance(node, _NAMES):
            out.append(scope.symbol(node.name))
        else:
            pending += _encode_head(node, scope, out)[::-1]


def encode_arguments(
    node: nodes.Arguments, outer: Scope, inner: Scope, out: list[Position]
) -> None:
    for star, names in (
        ("", [argument.name for argument in node.posonlyargs + node.args]),
        ("*", [node.vararg] if node.vararg else []),
        ("*,", [argument.name for argument in node.kwonlyargs]),
        ("**", [node.kwarg] if node.kwarg else []),
    ):
        if star and names:
            out.append(f"<{star}>")
        out.extend(map(inner.symbol, names))
    for default in filter(None, node.defaults + node.kw_defaults):
        out.append("<default>")
        encode(default, outer, out)


def _encode_head(node: nodes.NodeNG, scope: Scope, out: list[Position]) -> list[nodes.NodeNG]:
    """Encodes a node, and returns those of its children that are left to do."""
    children: list[nodes.NodeNG] = []
    match node:
        case nodes.Attribute() | nodes.AssignAttr() | nodes.DelAttr():
            out.append(scope.attribute(node))
            children = [node.expr]
        case nodes.Const() | nodes.MatchSingleton():
            # Python refuses to write a very long integer in decimal.
            out.append(hex(node.value) if type(node.value) is int else repr(node.value))
        case nodes.Call():
            keywords = sorted(node.keywords, key=lambda keyword: keyword.arg or "")
            call = f"<Call {len(node.args)} {len(keywords)}>"
            names = [f"{keyword.arg or '**'}=" for keyword in keywords]
            out.append(frozenset([call, *names]) if names else call)
            children = [node.func, *node.args, *(keyword.value for keyword in keywords)]
        case nodes.Compare(ops=[(operator, right)]) if operator in _SYMMETRIC:
            out.append(f"<{operator}>")
            _encode_unordered([node.left, right], scope, out)
        case nodes.Set():
            out.append(f"<Set {len(node.elts)}>")
            _encode_unordered(node.elts, scope, out)
        case nodes.Lambda():
            inner = Scope(node, scope)
            out.append("<Lambda>")
            encode_arguments(node.args, scope, inner, out)
            encode(node.body, inner, out)
        case nodes.ComprehensionScope():
            _encode_comprehension(node, scope, out)
        case _:
            children = list(node.get_children())
            out.append(f"<{type(node).__name__} {len(children)}{_detail(node)}>")
    return children


def _detail(node: nodes.NodeNG) -> str:
    """What a node says besides its type and children."""
    match node:
        case nodes.BinOp() | nodes.BoolOp() | nodes.UnaryOp() | nodes.AugAssign():
            return f" {node.op}"
        case nodes.Compare():
            return "".join(f" {operator}" for operator, _ in node.ops)
        case nodes.Slice():
            return f" {node.lower is None} {node.upper is None}"
        case nodes.FormattedValue():
            return f" {node.conversion}"
        case nodes.Keyword():
            return f" {node.arg}"
        case nodes.MatchClass():
            return f" {node.kwd_attrs}"
    return ""


def _encode_comprehension(
    node: nodes.ComprehensionScope, outer: Scope, out: list[Position]
) -> None:
    inner = Scope(node, outer)
    out.append(f"<{type(node).__name__} {len(node.generators)}>")
    for index, generator in enumerate(node.generators):
        out.append(f"<for {len(generator.ifs)}>")
        encode(generator.iter, inner if index else outer, out)
        for child in (generator.target, *generator.ifs):
            encode(child, inner, out)
    for result in (node.key, node.value) if isinstance(node, nodes.DictComp) else (node.elt,):
        encode(result, inner, out)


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
        sorted(symbol if isinstance(symbol, str) else "" for symbol in _as_set(position))
        for position in positions
    ]


def _as_set(position: Position) -> frozenset[Symbol]:
    return position if isinstance(position, frozenset) else frozenset([position])
