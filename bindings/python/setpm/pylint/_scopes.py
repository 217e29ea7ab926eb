"""Which names a copy may change."""

from __future__ import annotations

from itertools import count
from typing import NamedTuple, TypeAlias

from astroid import nodes


class Local(NamedTuple):
    """A name that a copy may change. No other in its module has this number."""

    number: int
    text: str


#: A constant is its text.
Symbol: TypeAlias = str | Local

_IMPORTS = (nodes.Import, nodes.ImportFrom)


class Scope:
    """Gives each local name a parameter of its own. Every other name is a constant."""

    def __init__(self, node: nodes.LocalsDictNodeNG, outer: Scope | None = None) -> None:
        self._node = node
        self._outer = outer
        self._symbols: dict[str, Symbol] = {}
        self._type_parameters = {each.name.name for each in getattr(node, "type_params", ())}
        self._numbers: count[int] = outer._numbers if outer else count()

    def symbol(self, name: str) -> Symbol:
        """What a name means in this scope's own code."""
        if name not in self._symbols:
            self._symbols[name] = self._resolve(name)
        return self._symbols[name]

    def definition(self, name: str) -> Symbol:
        """The symbol for the name after `def` or `class`, which is always a parameter."""
        if not isinstance(self._symbols.get(name), Local):
            self._symbols[name] = self._new_parameter(name)
        return self._symbols[name]

    def declare_nonlocal(self, name: str) -> None:
        self._symbols[name] = self._from_outside(name)

    def attribute(self, node: nodes.Attribute) -> Symbol:
        """A constant, unless a method calls itself."""
        method, name = self._node, node.attrname
        if (
            self._outer
            and isinstance(method, nodes.FunctionDef)
            and name == method.name
            and isinstance(node.expr, nodes.Name)
            and node.expr.name in ("self", "cls")
        ):
            return self._outer.symbol(name)
        return f".{name}"

    def _resolve(self, name: str) -> Symbol:
        if name in self._type_parameters:
            return self._new_parameter(name)
        if not self._binds(name):
            return self._from_outside(name)
        # What a class body assigns is an attribute, and a module's NAME is there for others to use.
        is_public = isinstance(self._node, nodes.ClassDef) or (not self._outer and name.isupper())
        return self._imported(name) or (name if is_public else self._new_parameter(name))

    def _from_outside(self, name: str) -> Symbol:
        inner, outer = self, self._outer
        in_function = False
        while outer:
            in_function = in_function or isinstance(inner._node, nodes.FunctionDef)
            is_own_name = isinstance(inner._node, nodes.FunctionDef) and inner._node.name == name
            if name in outer._type_parameters:
                return outer.symbol(name)
            if outer._binds(name) and not isinstance(outer._node, nodes.ClassDef):
                # A global is a constant, so that a copy may import what the original defines.
                if in_function and not outer._outer and not is_own_name:
                    return outer._imported(name) or name
                return outer.symbol(name)
            inner, outer = outer, outer._outer
        return name

    def _binds(self, name: str) -> bool:
        # Other modules add to `locals` as pylint reads them, and their order varies with --jobs.
        bindings = self._node.locals.get(name)
        return bindings is not None and not {nodes.AssignAttr}.issuperset(map(type, bindings))

    def _imported(self, name: str) -> str | None:
        """The name before `as`, if an import binds this one."""
        for binding in self._node.locals.get(name, ()):
            if isinstance(binding, _IMPORTS):
                return next((real for real, alias in binding.names if alias == name), name)
        return None

    def _new_parameter(self, name: str) -> Local:
        return Local(next(self._numbers), name)


class Bases(Scope):
    """The bases of a class see its type parameters, and none of its other names."""

    def __init__(self, inside: Scope, outer: Scope) -> None:
        vars(self).update(vars(outer))
        self._inside = inside

    def symbol(self, name: str) -> Symbol:
        if name in self._inside._type_parameters:
            return self._inside.symbol(name)
        return super().symbol(name)
