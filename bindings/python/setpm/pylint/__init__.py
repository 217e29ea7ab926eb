"""A pylint plug-in: `pylint --load-plugins=setpm.pylint` adds the message `renamed-code`."""

import sys
from typing import NoReturn

from pylint.lint import PyLinter
from pylint.utils import file_state

from ._checker import RenamedCodeChecker

__all__ = ["load_configuration", "register"]

# pylint's exit status for one.
_USAGE_ERROR = 32


def register(linter: PyLinter) -> None:
    """Called by pylint as it loads the plug-in, and again in each worker of --jobs."""
    # Before pylint 4.2, a worker also keeps the checker that it was sent.
    if RenamedCodeChecker.name not in linter.get_checker_names():
        linter.register_checker(RenamedCodeChecker(linter))
    # Whether a disable comment is of use shows only at the end, too late for useless-suppression.
    # This is pylint's list of such messages, which has duplicate-code.
    vars(file_state)["INCOMPATIBLE_WITH_USELESS_SUPPRESSION"] |= set(RenamedCodeChecker.msgs)


def load_configuration(linter: PyLinter) -> None:
    """Called by pylint once it has read the options, so that a bad one stops it at the start."""
    if not 0 < linter.config.min_renamed_lines < 10**9:
        _usage_error("min-renamed-lines must be a positive number of lines")
    if not 0 < linter.config.min_renamed_similarity <= 1:
        _usage_error("min-renamed-similarity must be above 0 and at most 1, such as 0.8")


def _usage_error(message: str) -> NoReturn:
    print(f"pylint: error: {message}", file=sys.stderr)
    sys.exit(_USAGE_ERROR)
