"""Builds a corpus with known edited copies from two releases of one folder of C."""

import random
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import c_text

FEWEST_TOKENS = 50
LEAST_LIKENESS = 0.7
FUNCTIONS_IN_A_FILE = 20


@dataclass(frozen=True, order=True)
class Lines:
    """Lines of a file of the corpus, from 1, the last included."""

    file: str
    first: int
    last: int


@dataclass(frozen=True)
class Edit:
    """One function in two releases."""

    old: str
    new: str
    likeness: float


@dataclass(frozen=True)
class Planted:
    """Where the two versions of a function lie in the corpus."""

    old: Lines
    new: Lines
    likeness: float


def find_edits(old_folder: Path, new_folder: Path) -> list[Edit]:
    """The functions that kept their file and name and changed, but not beyond recognition."""
    edits = []
    for old_file in sorted(old_folder.rglob("*.c")):
        new_file = new_folder / old_file.relative_to(old_folder)
        if not new_file.is_file():
            continue
        old, new = _functions_by_name(old_file), _functions_by_name(new_file)
        for name in sorted(name for name in old if new.get(name, old[name]) != old[name]):
            before, after = c_text.tokens(old[name]), c_text.tokens(new[name])
            if min(len(before), len(after)) >= FEWEST_TOKENS:
                likeness = c_text.likeness(before, after)
                if LEAST_LIKENESS <= likeness < 1:
                    edits.append(Edit(old[name], new[name], likeness))
    return edits


def plant(edits: list[Edit], folder: Path, *, rename: bool) -> list[Planted]:
    """Writes both versions of each function to `folder`, each among other neighbours."""
    folder.mkdir(parents=True)
    dice = random.Random(0)
    old = _shuffle_into_files([edit.old for edit in edits], folder, "old", dice)
    versions = [
        _renamed(edit.new, index) if rename else edit.new for index, edit in enumerate(edits)
    ]
    new = _shuffle_into_files(versions, folder, "new", dice)
    return [Planted(old[index], new[index], edit.likeness) for index, edit in enumerate(edits)]


def _functions_by_name(file: Path) -> dict[str, str]:
    """Leaves out a name with several definitions, as nothing says which became which."""
    functions = list(c_text.functions(file.read_text("latin-1")))
    definitions = Counter(name for name, _ in functions)
    return {name: text for name, text in functions if definitions[name] == 1}


def _renamed(function: str, number: int) -> str:
    """Gives every identifier a name that no other function has."""
    names: dict[str, str] = {}

    def replacement(lexeme: re.Match[str]) -> str:
        if not c_text.is_name(lexeme):
            return lexeme[0]
        return names.setdefault(lexeme[0], f"f{number}_{len(names)}")

    return c_text.LEXEME.sub(replacement, function)


def _shuffle_into_files(
    functions: list[str], folder: Path, stem: str, dice: random.Random
) -> dict[int, Lines]:
    waiting = list(enumerate(functions))
    dice.shuffle(waiting)
    places = {}
    while waiting:
        file = f"{stem}{len(waiting)}.c"
        lines: list[str] = []
        for index, function in waiting[-FUNCTIONS_IN_A_FILE:]:
            first = len(lines) + 1
            lines += function.split("\n")
            places[index] = Lines(file, first, len(lines) - 1)
        del waiting[-FUNCTIONS_IN_A_FILE:]
        (folder / file).write_text("\n".join(lines), "utf-8")
    return places
