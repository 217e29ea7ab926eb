"""Living beside pylint's own `duplicate-code`."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import product

from pylint.checkers.symilar import LineSet, SimilaritiesChecker
from pylint.lint import PyLinter

from ._copies import Copy, Place

_ID = "R0801"
_WORD = re.compile(r"\w")


def accepted_lines(linter: PyLinter) -> set[int]:
    """The lines of the current module on which a comment disables it."""
    # The public query cannot tell a comment from a configuration that turns it off everywhere.
    states = linter.file_state._module_msgs_state.get(_ID, {})
    return {line for line, enabled in states.items() if not enabled}


class DuplicateCode:
    """The text that its checker has gathered by the end of a run."""

    def __init__(self, linter: PyLinter) -> None:
        self._min_lines: int = linter.config.min_similarity_lines
        self._texts: defaultdict[str, list[LineSet]] = defaultdict(list)
        for checker in linter.get_checkers():
            if isinstance(checker, SimilaritiesChecker) and linter.is_message_enabled(_ID):
                for text in checker.linesets if self._min_lines > 0 else ():
                    self._texts[text.name].append(text)

    def reports(self, copy: Copy) -> bool:
        """Whether it has a message for these two places: it needs equal text, in two modules."""
        a, b = copy.original, copy.place
        if a.document.module.path == b.document.module.path:
            return False
        firsts, seconds = (self._texts[place.document.module.linted_as] for place in (a, b))
        return any(
            first is not second and not set(self._runs(first, a)).isdisjoint(self._runs(second, b))
            for first, second in product(firsts, seconds)
        )

    def _runs(self, text: LineSet, place: Place) -> Iterator[tuple[str, ...]]:
        """The shortest runs that it reports: more than its minimum of lines with a word."""
        span = place.lines
        lines = [line.text for line in text.stripped_lines if line.line_number + 1 in span]
        worded = [index for index, line in enumerate(lines) if _WORD.search(line)]
        for first, last in zip(worded, worded[self._min_lines :], strict=False):
            yield tuple(lines[first : last + 1])
