"""Import statements among Pygments' tokens, in whatever language."""

import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from pygments.token import Comment, Keyword, Name


class Word(NamedTuple):
    """A name, number or sign, or a part of a string, whose text is then a quote."""

    text: str
    type: Any
    starts_line: bool


# Far more words than an import has. Each statement is read no further, which keeps the time linear.
_LONGEST = 2000
_DEPTH = {**dict.fromkeys("([{", 1), **dict.fromkeys(")]}", -1)}
_GOES_ON_AFTER = frozenset([",", "\\", ":", "=", "from", "import"])
_GOES_ON_BEFORE = frozenset(["(", ".", "as", "from", "hide", "hiding", "show"])

# These patterns read a statement as its words in lower case, with a space after each.
_MODIFIERS = re.compile(r"(?:(?:pub \( [\w: ]+\)|pub|public|private|static|global|@ testable|@) )*")
_STRING = r'(?:" )+'
_AFTER_A_KEYWORD = re.compile(
    r"(?:import|imports|uses|extern crate) (?![(.:=,]).+"
    r"|(?:use|using) (?!\()[^=]+"
    r"|use \w+ , only : .+"
    r"|(?:package|open|include) [\w.]+ (?:\. \w+ )*"
    rf"|export (?:type )?[*{{].* from {_STRING}"
)
_A_CALL = re.compile(
    r"(?:(?:const|let|var|local) [\w $,:{}]+= )?"
    r"(?:require|require_relative|require_once|include|include_once|@import) "
    rf"(?:{_STRING}|\( {_STRING}\) (?:\. \w+ )*)"
    r"|(?:library|require) \( [\w.]+ \) "
)
_OPENERS = re.compile(
    r"@|@import|const|export|extern|global|imports?|include(_once)?|let|library|local|open|package"
    r"|private|pub|public|require(_once|_relative)?|static|uses?|using|var",
    re.IGNORECASE,
)


def imports(words: Sequence[Word]) -> Iterator[range]:
    """The indices of the words of each import."""
    end = 0
    for start, word in enumerate(words):
        may_open = word.type in Keyword.Namespace or _OPENERS.fullmatch(word.text)
        if may_open and start >= end and _starts_statement(words, start):
            stop = _end_of_statement(words, start)
            if _is_import(words[start:stop]):
                end = stop + (stop < len(words) and words[stop].text == ";")
                yield range(start, end)


def _starts_statement(words: Sequence[Word], index: int) -> bool:
    return index == 0 or words[index].starts_line or words[index - 1].text in (*";:{}", "php")


def _end_of_statement(words: Sequence[Word], start: int) -> int:
    """At its `;`, or its last line's end. `start` if it is too long or leaves a bracket open."""
    depth = 0
    # In such a language the next line may well start with `from` or a bracket.
    ends_with_line = words[start].type in Keyword.Namespace
    for index in range(start + 1, min(len(words), start + _LONGEST)):
        word = words[index]
        goes_on = words[index - 1].text in _GOES_ON_AFTER or (
            word.text in _GOES_ON_BEFORE and not ends_with_line
        )
        if depth == 0 and (word.text in (*";)]}",) or (word.starts_line and not goes_on)):
            return index
        depth += _DEPTH.get(word.text, 0)
    return len(words) if depth == 0 and len(words) <= start + _LONGEST else start


def _is_import(words: Sequence[Word]) -> bool:
    text = "".join(f"{word.text.lower()} " for word in words)
    modifiers = _MODIFIERS.match(text)
    assert modifiers
    words, text = words[modifiers[0].count(" ") :], text[modifiers.end() :]
    if len(words) < 2:
        return False
    if _A_CALL.fullmatch(text):
        return True
    if words[0].type in Keyword.Namespace:
        # Braces after any other such keyword hold the code of a module.
        return "{" not in text or words[0].text in ("alias", "from", "import", "use")
    if words[0].type not in Keyword and words[0].type not in Comment.Preproc:
        return False
    # In C#, `using A = B` is an import. In C++ it defines a type.
    is_alias = words[1].type in Name.Namespace and re.match(r"using \w+ = ", text)
    is_declaration = words[0].text == "open" and words[1].type in Keyword
    return bool(is_alias or _AFTER_A_KEYWORD.fullmatch(text)) and not is_declaration
