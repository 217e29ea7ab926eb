"""The code of docs/plugins/spark.md does what the page says."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pyarrow.parquet as pq
from cluster import ENVIRONMENT

CHECKOUT = Path(__file__).resolve().parents[4]
FUNCTION = """int {f}(const int *{v}, int {n}) {{
    int {s} = 0; /* {f} */
    for (int i = 0; i < {n}; i++)
        if ({v}[i] > 0 && {v}[i] % 2 == 1)
            {s} += {v}[i] * {v}[i];
    return {s};
}}
"""


def block(language, number=0):
    page = (CHECKOUT / "docs/plugins/spark.md").read_text()
    return re.findall(f"^```{language}\n(.*?)^```", page, re.MULTILINE | re.DOTALL)[number]


def test_the_first_example(spark, capsys):
    exec(block("python"), {})
    assert capsys.readouterr().out == block("text")


def test_the_example_of_an_index(spark, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec(block("python", 1), {})
    assert capsys.readouterr().out == block("text", 1)


def test_from_a_folder_to_parquet_in_local_mode(tmp_path):
    # No part of a path may be taken for a glob.
    tmp_path /= "work [old] {a,b} *?"
    source = tmp_path / "src"
    (source / "deep").mkdir(parents=True)
    original = FUNCTION.format(f="odd", v="values", n="count", s="re\u0301sume\u0301")
    (source / "a.c").write_text(original, encoding="utf-16")
    copy = "// caf\u00e9\n#include <a.h>\n" + FUNCTION.format(
        f="f", v="p", n="n", s="\u00e9t\u00e9"
    )
    (source / "deep/b c.h").write_bytes(copy.replace("\n", "\r\n").encode("latin-1"))
    (source / "other.c").write_text("int main(void) { return 0; }\n")
    (source / "empty.c").touch()
    (source / "notes.txt").write_text(copy)
    shutil.copy(CHECKOUT / "bindings/python/examples/spark_folder.py", tmp_path)

    environment = {**os.environ, **ENVIRONMENT, "JAVA_TOOL_OPTIONS": "-XX:TieredStopAtLevel=1"}
    environment["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    subprocess.run(["sh", "-euc", block("sh")], cwd=tmp_path, env=environment, check=True)

    (clone,) = pq.read_table(tmp_path / "out/clones").to_pylist()
    places = {
        (Path(clone[f"{side}_path"]).name, clone[f"{side}_first_line"], clone[f"{side}_last_line"])
        for side in "ab"
    }
    assert places == {("a.c", 1, 7), ("b c.h", 3, 9)}
    (pair,) = pq.read_table(tmp_path / "out/similar").to_pylist()
    assert {Path(pair["a_path"]).name, Path(pair["b_path"]).name} == {"a.c", "b c.h"}
    assert (pair["score"], pair["share_a"], pair["share_b"]) == (1, 1, 1)
