"""Runs the clones command and jscpd as whole processes, and reads their reports."""

import json
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

from scoring import Report
from yardstick import LEAST_LIKENESS, Lines

THREADS = "2"
JSCPD_TOKENS = ["-k", "25", "--max-gap-lines", "8"]
JSCPD_TREES = ["--similarity=0.5"]


@dataclass(frozen=True, order=True)
class Cost:
    seconds: float
    megabytes: float


def cost_of(command: list[str], runs: int, output: Path) -> Cost:
    """That of the fastest run."""
    costs = []
    for _ in range(runs):
        # A child of this process would count the corpora that it holds as its own memory.
        peak = output.with_suffix(".peak")
        with output.open("wb") as sink:
            start = time.perf_counter()
            subprocess.run(["/usr/bin/time", "-f%M", "-o", peak, *command], stdout=sink, check=True)
        costs.append(Cost(time.perf_counter() - start, int(peak.read_text()) * 1024 / 1e6))
    return min(costs)


def setpm_command(clones: Path, folder: Path, *flags: str) -> list[str]:
    return [
        str(clones),
        "--similarity",
        str(LEAST_LIKENESS),
        "--threads",
        THREADS,
        *flags,
        str(folder),
    ]


def jscpd_command(jscpd: Path, folder: Path, *flags: str) -> list[str]:
    reading = ["-f", "c", "-l", "1", "-z", "100mb", "--skip-comments", "--no-gitignore"]
    matching = [*JSCPD_TOKENS, "--ignore-identifiers=consistent", "--workers", THREADS]
    return [str(jscpd), str(folder), *reading, *matching, *flags]


def setpm_reports(clones: Path, folder: Path) -> list[Report]:
    output = subprocess.run(
        setpm_command(clones, folder, "--json"), stdout=subprocess.PIPE, check=True
    )
    reports = []
    for group in json.loads(output.stdout)["groups"]:
        a, b = (
            Lines(Path(it["file"]).name, it["first_line"], it["last_line"])
            for it in group["fragments"]
        )
        reports.append((a, b))
    return reports


def jscpd_reports(jscpd: Path, folder: Path, scratch: Path) -> list[Report]:
    """With its search of syntax trees, which is slower and finds more."""
    command = jscpd_command(jscpd, folder, *JSCPD_TREES, "-r", "json", "-o", str(scratch))
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    reports = []
    for pair in json.loads((scratch / "jscpd-report.json").read_bytes())["duplicates"]:
        a, b = (
            Lines(Path(it["name"]).name, it["start"], it["end"])
            for it in (pair["firstFile"], pair["secondFile"])
        )
        reports.append((a, b))
    return reports
