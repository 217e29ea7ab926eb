"""Tokens and functions of C in the kernel's style, by a lexer that no detector uses."""

import re
from collections.abc import Iterator, Sequence

KEYWORDS = frozenset(
    re.findall(
        r"\w+",
        "auto break case char const continue default do double else enum extern float for goto if "
        "inline int long register return short signed sizeof static struct switch typedef union "
        "unsigned void volatile while _Bool bool true false asm typeof defined",
    )
)

LEXEME = re.compile(
    r"""
      (?P<skipped> /\*[\s\S]*?\*/ | //.* | \\\n )
    | (?P<word> [^\W\d]\w* )
    | (?P<quote>["']) (?: \\[\s\S] | (?!(?P=quote))[^\\\n] )* (?P=quote)
    | \.?\d[\w.]*
    | \#[ \t]*\w+
    | \.{3} | -> | (?:<<|>>)=? | (?P<doubled>[-+&|])(?P=doubled) | [-+*/%&|^<>=!]=
    | \S
    """,
    re.VERBOSE,
)

HEAD_LINE = re.compile(r"[A-Za-z_\t ][^;{}]*")


def lexemes(text: str) -> Iterator[re.Match[str]]:
    """The tokens of `text`, with their places."""
    return (found for found in LEXEME.finditer(text) if found.lastgroup != "skipped")


def tokens(text: str) -> list[str]:
    return [found[0] for found in lexemes(text)]


def is_name(lexeme: re.Match[str]) -> bool:
    return lexeme.lastgroup == "word" and lexeme[0] not in KEYWORDS


def functions(text: str) -> Iterator[tuple[str, str]]:
    """The name and text of each function, whose braces stand alone on their lines."""
    lines = text.split("\n")
    head: int | None = None
    in_body = False
    for number, line in enumerate(lines):
        if head is None:
            if HEAD_LINE.fullmatch(line) and not line[0].isspace():
                head = number
        elif in_body:
            if line == "}":
                function = "\n".join(lines[head : number + 1]) + "\n"
                if called := re.search(r"(\w+)\(", function):
                    yield called[1], function
                head, in_body = None, False
        elif line == "{":
            in_body = True
        elif not HEAD_LINE.fullmatch(line):
            head = None


def likeness(a: Sequence[str], b: Sequence[str]) -> float:
    """Twice the longest common subsequence, over the two lengths."""
    places: dict[str, int] = {}
    for position, token in enumerate(a):
        places[token] = places.get(token, 0) | 1 << position
    # Allison and Dix's form, with a bit for each place in `a` where the subsequence grows.
    steps = 0
    for token in b:
        candidates = steps | places.get(token, 0)
        steps = candidates & ~(candidates - (steps << 1 | 1))
    return 2 * steps.bit_count() / (len(a) + len(b)) if a or b else 0.0
