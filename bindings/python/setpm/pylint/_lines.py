"""What the syntax tree does not tell of a module's lines."""

from collections.abc import Iterable
from functools import lru_cache
from token import COMMENT, DEDENT, ENCODING, ENDMARKER, INDENT, NEWLINE, NL, tok_name
from tokenize import TokenInfo

from astroid import nodes

_LAYOUT = frozenset([COMMENT, DEDENT, ENCODING, ENDMARKER, INDENT, NEWLINE, NL])
# Since Python 3.12, a string with fields is many tokens.
_DEPTH = {
    kind: 1 if name.endswith("START") else -1
    for kind, name in tok_name.items()
    if name.endswith(("STRING_START", "STRING_END"))
}


def code_lines(tokens: Iterable[TokenInfo]) -> set[int]:
    """The lines on which a token starts. So a string is one line, however long it is."""
    lines, depth = set(), 0
    for kind, _, start, _, _ in tokens:
        if depth == 0 and kind not in _LAYOUT:
            lines.add(start[0])
        if kind in _DEPTH:
            depth += _DEPTH[kind]
    return lines


@lru_cache(maxsize=1)
def source_lines(module: nodes.Module) -> list[str]:
    with module.stream() as source:
        lines = source.read().splitlines()
    return [line.decode(module.file_encoding or "utf-8", "replace") for line in lines]
