"""A pass for compare50, CS50's plagiarism checker, and the command `setpm-compare50`.

compare50 is under the GPL, version 3. This is the only module of setpm that imports it, and it
copies nothing from it.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, groupby
from typing import NamedTuple

from ._alphabet import Alphabet
from ._clones import Fragment, find_clones
from ._library import BOILERPLATE
from ._similar import Similarity, find_passages, find_similar
from ._string import SetString

try:
    import compare50
    from compare50 import Comparison, File, Score, Span, Submission, Token
    from pygments.token import Comment, Name, Number, Operator, String

    from ._imports import Word, imports
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(f"{error}: install setpm[compare50]", name=error.name) from None

__all__ = ["SetpmComparator", "code_tokens", "main", "setpm"]

# Enough that the best 100 pairs of all, twice what compare50 shows by default, are among them.
_NEIGHBOURS = 100
# With fewer tokens of their own than this, two students are alike by chance.
_LEAST_TO_JUDGE = 50
_WORD_OR_SIGN = re.compile(r"\w+|\S")
# Some lexers take the signs in `a?b:c` for parts of names, and that in `n-1` for one of the number.
_NAME = re.compile(r"[?:]|[^?:\s]+")
_NUMBER = re.compile(r"[-+]|\S+")


def code_tokens(tokens: Iterable[Token]) -> Iterator[Token]:
    """A preprocessor: drops layout, comments, imports and braces, and makes all strings one."""
    for is_string, run in groupby(_without_imports(tokens), key=lambda token: token.type in String):
        if is_string:
            parts = list(run)
            yield Token(parts[0].start, parts[-1].end, String, '"')
        else:
            yield from (token for token in run if token.val not in ("{", "}"))


def _without_imports(tokens: Iterable[Token]) -> Iterator[Token]:
    parts, words = [], []
    starts_line = True
    for token in tokens:
        if not _is_filler(token):
            for part in _split(token):
                parts.append(part)
                words.append(Word('"' if part.type in String else part.val, part.type, starts_line))
                starts_line = False
        if token.type not in String and "\n" in token.val:
            starts_line = True
    left_out = set(chain.from_iterable(imports(words)))
    return (part for index, part in enumerate(parts) if index not in left_out)


def _is_filler(token: Token) -> bool:
    if token.type in Comment.Preproc:
        return token.val.strip() in ("", "#", "include")
    return token.type in Comment or token.type in String.Doc or token.val.isspace()


def _split(token: Token) -> Iterator[Token]:
    """Lexers differ in how much they put in one token, and plain text is a single one."""
    if token.type in String:
        yield token
        return
    pattern = _NAME if token.type in Name else _NUMBER if token.type in Number else _WORD_OR_SIGN
    for found in pattern.finditer(token.val):
        kind = Operator if found[0] in ("?", ":") else token.type
        yield Token(token.start + found.start(), token.start + found.end(), kind, found[0])


class _Document(NamedTuple):
    file: File
    starts: list[int]
    ends: list[int]
    string: SetString

    def span(self, fragment: Fragment) -> Span:
        return Span(self.file, self.starts[fragment.start], self.ends[fragment.end - 1])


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
        archived = [(owner, file) for owner, file in owned if owner >= len(current)]
        owned = archived + owned[: len(owned) - len(archived)]
        owned += [(BOILERPLATE, file) for file in ignored_files]
        strings = [document.string for document in _read([file for _, file in owned])]
        owners = [owner for owner, _ in owned]
        pairs = find_similar(
            strings, self.window, _NEIGHBOURS, owners=owners, archive=len(archived), threads=0
        )
        return [
            Score(everyone[pair.a], everyone[pair.b], score)
            for pair, score in zip(pairs, _ranking_scores(pairs), strict=True)
        ]

    def compare(self, scores: Iterable[Score], ignored_files: Iterable[File]) -> list[Comparison]:
        """The passages that each pair shares, and those that match distribution files."""
        pairs = [(score.sub_a, score.sub_b) for score in scores]
        given = list(ignored_files)
        files = list({file for pair in pairs for each in pair for file in each.files}.union(given))
        read = dict(zip(files, _read(files), strict=True))
        distro = [read[file] for file in given]
        comparisons = []
        for a, b in pairs:
            firsts, seconds = ([read[file] for file in each.files] for each in (a, b))
            shared = self._passages(firsts, seconds, distro)
            comparisons.append(Comparison(a, b, shared, self._given(firsts + seconds, distro)))
        return comparisons

    def _passages(
        self, firsts: list[_Document], seconds: list[_Document], distro: list[_Document]
    ) -> list[tuple[Span, Span]]:
        if not (firsts and seconds):
            return []
        documents = firsts + seconds + distro
        strings = [document.string for document in documents]
        owners = [0] * len(firsts) + [1] * len(seconds) + [BOILERPLATE] * len(distro)
        return [
            (documents[each.a.document].span(each.a), documents[each.b.document].span(each.b))
            for each in find_passages(strings, self.window, 0, 1, owners=owners)
        ]

    def _given(self, work: list[_Document], distro: list[_Document]) -> list[Span]:
        """What matches the distribution files. compare50 joins the spans that overlap."""
        strings = [document.string for document in work + distro]
        owners = [0] * len(work) + [1] * len(distro)
        groups = find_clones(strings, self.window, owners=owners, across_documents=True)
        fragments = sorted(each for each in chain(*groups) if each.document < len(work))
        return [work[each.document].span(each) for each in fragments]


class setpm(compare50.Pass):  # type: ignore[misc]  # noqa: N801
    """Compares code under a consistent renaming, ignoring layout, comments, imports, braces and the text of strings. Code that few submissions share counts for more."""  # noqa: E501

    preprocessors = (code_tokens,)
    comparator = SetpmComparator()


def _ranking_scores(pairs: list[Similarity]) -> list[float]:
    """compare50 ranks by score alone, so a pair with too little to judge must score lowest."""
    scale = min((pair.score / 2 for pair in pairs if _has_enough(pair)), default=1)
    return [pair.score if _has_enough(pair) else pair.score * scale for pair in pairs]


def _has_enough(pair: Similarity) -> bool:
    return min(pair.evidence.comparable_a, pair.evidence.comparable_b) >= _LEAST_TO_JUDGE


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
