"""Runs the code on the pages of docs/. `installs` runs the command that installs the package."""

import math
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import setpm

DOCS = Path(__file__).parents[3] / "docs"


@pytest.fixture(autouse=True)
def as_a_user(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.setenv("PYLINTHOME", str(tmp_path))


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (DOCS / page).read_text(), re.M | re.S)


def shell(commands, status=0):
    result = subprocess.run(["sh", "-ec", commands], capture_output=True, text=True)
    assert result.returncode == status, result.stderr
    return result.stdout


def test_python():
    page = "library/python.md"
    examples = list(zip(blocks(page, "python"), blocks(page, "text"), strict=True))
    assert examples
    for code, output in examples:
        Path("example.py").write_text(code)
        assert shell("python example.py") == output
    Path("tour.py").write_text(examples[0][0])
    shell("mypy --strict tour.py")


def test_the_logarithm_of_the_score_gives_the_librarys_bits():
    page = {}
    exec(*blocks("library/similar.md", "python"), page)
    lg = page["lg"]
    in_all, in_fewer = lg(4) - lg(3), lg(4) - lg(2)
    smaller, larger = in_all + 2 * in_fewer, in_all + 3 * in_fewer
    score = (in_all + in_fewer) / smaller * math.sqrt(math.sqrt(smaller / larger))

    alphabet = setpm.Alphabet(list("ABCDEFGX"))
    documents = [alphabet.string(list(text)) for text in ("ABCDE", "ABCDFG", "XABC")]
    assert setpm.find_similar(documents, window=3)[0].score == score


def test_pylint():
    for code in blocks("plugins/pylint.md", "python"):
        Path(code.split()[1]).write_text(code)
    (command,), (output,) = blocks("plugins/pylint.md", "sh"), blocks("plugins/pylint.md", "text")
    assert shell(command, status=8) == output

    Path("pyproject.toml").write_text(*blocks("plugins/pylint.md", "toml"))
    edited = Path("refunds.py").read_text().replace("ndigits=2", "ndigits=3")
    Path("refunds.py").write_text(edited)
    assert "% like orders.py" in shell("pylint --exit-zero orders.py refunds.py")


def test_compare50():
    original = blocks("plugins/pylint.md", "python")[0]
    copy = original.replace("order", "row")
    folders = {"submissions/a": original, "submissions/b": copy, "last-year/c": original}
    for folder, source in {**folders, "starter": "print('Hello')\n"}.items():
        Path(folder).mkdir(parents=True)
        Path(folder, "main.py").write_text(source)
    Path("long_windows.py").write_text(*blocks("plugins/compare50.md", "python"))
    for command in blocks("plugins/compare50.md", "sh"):
        shell(command)
    assert len(list(Path("results").glob("match_*.html"))) == 3
    assert "long_windowsfrag" in Path("long-results", "match_1.html").read_text()
