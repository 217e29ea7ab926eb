"""A pass for compare50, CS50's plagiarism checker, and the command `setpm-compare50`.

compare50 is under the GPL, version 3. This is the only module of setpm that imports it, and it
copies nothing from it.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from ._alphabet import Alphabet
from ._clones import Fragment
from ._library import BOILERPLATE
from ._passages import Boilerplate, passages, runs
from ._similar import find_similar
from ._string import SetString

try:
    import compare50
    from compare50 import Comparison, File, Score, Span, Submission, Token
    from pygments.token import Comment, Keyword, Name, Number, String
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(f"{error}: install setpm[compare50]", name=error.name) from None

__all__ = ["SetpmComparator", "code_tokens", "main", "setpm"]

# Enough that the best 100 pairs of all, twice what compare50 shows by default, are among them.
_NEIGHBOURS = 100
_WORD_OR_SIGN = re.compile(r"\w+|\S")


def code_tokens(tokens: Iterable[Token]) -> Iterator[Token]:
    """A preprocessor: drops layout, comments, imports and braces, and makes all strings one."""
    code = (token for token in _without_imports(tokens) if not _is_filler(token))
    for is_string, run in groupby(code, key=lambda token: token.type in String):
        if is_string:
            parts = list(run)
            yield Token(parts[0].start, parts[-1].end, String, '"')
        else:
            yield from (part for token in run for part in _split(token))


def _without_imports(tokens: Iterable[Token]) -> Iterator[Token]:
    in_import = False
    for token in tokens:
        if token.type in Keyword.Namespace:
            in_import = True
        elif in_import:
            in_import = ";" not in token.val and "\n" not in token.val
        else:
            yield token


def _is_filler(token: Token) -> bool:
    if token.type in Comment.Preproc:
        return token.val.strip() in ("", "#", "include")
    return token.type in Comment or token.type in String.Doc or token.val.isspace()


def _split(token: Token) -> Iterator[Token]:
    """Lexers differ in how much they put in one token, and plain text is a single one."""
    if token.type in Name or token.type in Number:
        yield token
        return
    for found in _WORD_OR_SIGN.finditer(token.val):
        if found[0] not in ("{", "}"):
            yield Token(
                token.start + found.start(), token.start + found.end(), token.type, found[0]
            )


class _Document(NamedTuple):
    file: File
    starts: list[int]
    ends: list[int]
    string: SetString

    def span(self, start: int, end: int) -> Span:
        return Span(self.file, self.starts[start], self.ends[end - 1])


class SetpmComparator(compare50.Comparator):  # type: ignore[misc]
    """Compares windows of `window` tokens, in which names may be changed one to one."""

    def __init__(self, window: int = 12) -> None:
        self.window = window

    def score(
        self,
        submissions: Iterable[Submission],
        archive_submissions: Iterable[Submission],
        ignored_files: Iterable[File],
    ) -> list[Score]:
        """Scores from 0 to 1. Archives are not paired with one another."""
        # compare50 gives sets, and ties should fall the same way in every run.
        current = sorted(submissions, key=_paths)
        everyone = current + sorted(set(archive_submissions) - set(current), key=_paths)
        owned = [(owner, file) for owner, each in enumerate(everyone) for file in each.files]
        owned += [(BOILERPLATE, file) for file in ignored_files]
        strings = [document.string for document in _read([file for _, file in owned])]
        owners = [owner for owner, _ in owned]
        pairs = find_similar(strings, self.window, _NEIGHBOURS, owners=owners, threads=0)
        return [
            Score(everyone[pair.a], everyone[pair.b], pair.score)
            for pair in pairs
            if pair.a < len(current)
        ]

    def compare(self, scores: Iterable[Score], ignored_files: Iterable[File]) -> list[Comparison]:
        """The passages that each pair shares, and those that match distribution files."""
        pairs = [(score.sub_a, score.sub_b) for score in scores]
        given = list(ignored_files)
        files = list({file for pair in pairs for each in pair for file in each.files}.union(given))
        read = dict(zip(files, _read(files), strict=True))
        boilerplate = Boilerplate([read[file].string for file in given], self.window)
        return [self._compare(a, b, read, boilerplate) for a, b in pairs]

    def _compare(
        self, a: Submission, b: Submission, read: dict[File, _Document], boilerplate: Boilerplate
    ) -> Comparison:
        documents = [read[file] for file in (*a.files, *b.files)]
        strings = [document.string for document in documents]
        ignored = [boilerplate.cover(string) for string in strings]

        def span(fragment: Fragment) -> Span:
            return documents[fragment.document].span(fragment.start, fragment.end)

        shared = passages(strings, len(a.files), ignored, self.window)
        given = [
            document.span(run.start, run.stop)
            for document, flags in zip(documents, ignored, strict=True)
            for run in runs(flags)
        ]
        return Comparison(a, b, [(span(first), span(second)) for first, second in shared], given)


class setpm(compare50.Pass):  # type: ignore[misc]  # noqa: N801
    """Compares code under a consistent renaming, ignoring layout, comments, imports, braces and the text of strings. Code that few submissions share counts for more."""  # noqa: E501

    preprocessors = (code_tokens,)
    comparator = SetpmComparator()


def _paths(submission: Submission) -> list[str]:
    return [str(file.path) for file in submission.files]


def _lex(file: File) -> tuple[list[int], list[int], list[str | int]]:
    """Where the tokens start and end, and each one's text, or its number if it is a name."""
    tokens = file.tokens()
    numbers: dict[str, int] = {}
    names = [numbers.setdefault(t.val, len(numbers)) if t.type in Name else t.val for t in tokens]
    return [token.start for token in tokens], [token.end for token in tokens], names


def _read(files: list[File]) -> Iterator[_Document]:
    alphabet = Alphabet[str | int](lambda name: isinstance(name, str))
    bar = compare50.get_progress_bar()
    bar.reset(total=len(files) + 1)
    # Lexing is nearly all of the time. This executor is the one that --debug turns off.
    with compare50._api.Executor() as executor:
        for file, (starts, ends, names) in zip(files, executor.map(_lex, files), strict=True):
            bar.update()
            yield _Document(file, starts, ends, alphabet.string(names))


def main() -> None:
    """Runs compare50, by default with this pass first, which makes it the one that ranks."""
    from compare50 import __main__ as command

    setpm.default = True
    registry = setpm.passes
    for name in [name for name in registry if name != setpm.__name__]:
        registry[name] = registry.pop(name)
    # compare50 would ask the network for its latest version at every start.
    command.check_version = lambda: None
    command.main()


if __name__ == "__main__":
    main()
