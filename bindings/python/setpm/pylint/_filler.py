"""Statements that are no logic. Every module has some, all alike, and nothing can be done."""

from astroid import nodes

_FACTORIES = ("getLogger", "get_logger", "NewType", "ParamSpec", "TypeVar", "TypeVarTuple")
_NAME_LISTS = ("__all__", "__match_args__", "__slots__")


def is_filler(node: nodes.NodeNG) -> bool:
    match node:
        # The commonest come first, as each case takes time.
        case nodes.Assign():
            return _declares(node.targets[0], node.value)
        case nodes.Expr():
            return isinstance(node.value, nodes.Const) or _extends_all(node.value)
        case nodes.Return():
            return False
        case nodes.If():
            return _is_guard(node) or _chooses_imports(node)
        case nodes.FunctionDef():
            return _is_stub(node.body) or _is_accessor(node)
        case nodes.ClassDef():
            return all(isinstance(each, nodes.Pass) or is_filler(each) for each in node.body)
        case nodes.Try():
            return _chooses_imports(node)
        case nodes.AugAssign():
            return _declares(node.target, node.value)
        case nodes.AnnAssign():
            is_alias = _last_name(node.annotation) == "TypeAlias"
            return node.value is None or is_alias or _declares(node.target, node.value)
    return isinstance(node, nodes.Import | nodes.ImportFrom | nodes.TypeAlias)


def _declares(target: nodes.NodeNG, value: nodes.NodeNG) -> bool:
    """Whether this assigns a list of names, a module's metadata, a logger or a type variable."""
    if not isinstance(target, nodes.AssignName):
        return False
    if target.name.startswith("__") and target.name.endswith("__"):
        return target.name in _NAME_LISTS or isinstance(target.scope(), nodes.Module)
    return isinstance(value, nodes.Call) and _last_name(value.func) in _FACTORIES


def _extends_all(node: nodes.NodeNG) -> bool:
    match node:
        case nodes.Call(func=nodes.Attribute(expr=nodes.Name(name="__all__"))):
            return True
    return False


def _is_guard(node: nodes.If) -> bool:
    """`if TYPE_CHECKING`, or an `if __name__ == "__main__"` that only starts the program."""
    match node.test:
        case nodes.Compare(left=nodes.Name(name="__name__")) if not node.orelse:
            code = [each for each in node.body if not is_filler(each)]
            return len(code) <= 1 and all(isinstance(e, nodes.Expr | nodes.Raise) for e in code)
    return _last_name(node.test) == "TYPE_CHECKING" and not node.orelse


def _chooses_imports(node: nodes.If | nodes.Try) -> bool:
    """Whether the branches hold imports, and otherwise only stand-ins for them and flags."""
    has_import = False
    pending = [node]
    while pending:
        match pending.pop():
            case nodes.Import() | nodes.ImportFrom():
                has_import = True
            case nodes.If() | nodes.Try() | nodes.ExceptHandler() as each:
                for block in ("body", "handlers", "orelse", "finalbody"):
                    pending += getattr(each, block, ())
            case nodes.Pass() | nodes.Raise() | nodes.Assign(value=nodes.Const() | nodes.Name()):
                pass
            case other if not is_filler(other):
                return False
    return has_import


def _is_stub(body: list[nodes.NodeNG]) -> bool:
    """The body of an abstract method, an overload, or a hook that does nothing."""
    match [each for each in body if not (isinstance(each, nodes.Pass) or is_filler(each))]:
        case [] | [nodes.Raise()] | [nodes.Assign(value=nodes.Const()), nodes.Raise()]:
            return True
        case [nodes.Return(value=None | nodes.Const() | nodes.Name(name="NotImplemented"))]:
            return True
        case [nodes.Return(value=nodes.List() | nodes.Tuple() | nodes.Dict() as container)]:
            return not any(container.get_children())
    return False


def _is_accessor(function: nodes.FunctionDef) -> bool:
    match function.body:
        case [nodes.Return(value=nodes.Attribute(expr=nodes.Name(name="self")))]:
            return True
        case [nodes.Assign(targets=[nodes.AssignAttr(expr=nodes.Name(name="self"))]) as assign]:
            return isinstance(assign.value, nodes.Name)
    return False


def _last_name(node: nodes.NodeNG) -> str | None:
    """`b`, for both `b` and `a.b`."""
    if isinstance(node, nodes.Attribute):
        return str(node.attrname)
    return node.name if isinstance(node, nodes.Name) else None
