"""Measures the CPU time that renamed-code and duplicate-code each add to a run of pylint."""

import argparse
import resource
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

TARGET = 1 / 5
LEFT_OUT = {"test", "tests", "idle_test", "site-packages", "dist-packages"}

# pylint does nothing at all with every message off, so every run has these cheap ones.
BASELINE = "unrecognized-inline-option,unnecessary-semicolon"
PLUGIN = "--load-plugins=setpm.pylint"
RUNS = {
    "neither": [],
    "renamed-code": [PLUGIN, "--enable=renamed-code"],
    "duplicate-code": ["--enable=duplicate-code"],
    "renamed-code, 0.8": [PLUGIN, "--enable=renamed-code", "--min-renamed-similarity=0.8"],
}


def run_pylint(folder: Path, files: list[str], flags: list[str]) -> tuple[float, str]:
    """The CPU seconds of a whole run, and its output."""
    with tempfile.TemporaryDirectory() as scratch:
        settings = Path(scratch, "pylintrc")
        settings.write_text("[MAIN]\npersistent=no\n")
        # Isolated, so that the modules in the folder are not the ones that pylint runs on.
        command = [sys.executable, "-I", "-m", "pylint", f"--rcfile={settings}", "--exit-zero"]
        command += ["--disable=all", f"--enable={BASELINE}", *flags, *files]
        before = cpu_seconds()
        output = subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE, text=True)
    return cpu_seconds() - before, output.stdout


def cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=sysconfig.get_path("stdlib"))
    parser.add_argument("--messages", type=Path, help="where to keep what renamed-code reports")
    arguments = parser.parse_args()
    folder = arguments.folder
    paths = (path.relative_to(folder) for path in folder.rglob("*.py"))
    files = sorted(str(path) for path in paths if LEFT_OUT.isdisjoint(path.parts))
    if not files:
        parser.error(f"no Python files in {folder}")
    lines = sum((folder / file).read_bytes().count(b"\n") for file in files)
    print(f"{len(files):,} files, {lines:,} lines\n")

    print(f"{'':20}{'CPU s':>8}{'added':>8}{'messages':>10}")
    seconds = {}
    for name, flags in RUNS.items():
        seconds[name], output = run_pylint(folder, files, flags)
        added, count = seconds[name] - seconds["neither"], output.count(f"({name.split(',')[0]})")
        print(f"{name:20}{seconds[name]:8.1f}{added:8.1f}{count:10}", flush=True)
        if name == "renamed-code" and arguments.messages:
            arguments.messages.write_text(output)

    ours, theirs = (seconds[n] - seconds["neither"] for n in ("renamed-code", "duplicate-code"))
    verdict = "met" if ours <= TARGET * theirs else "MISSED"
    print(f"\nrenamed-code adds {ours / theirs:.3f} of that; the target of {TARGET} is {verdict}")


if __name__ == "__main__":
    main()
