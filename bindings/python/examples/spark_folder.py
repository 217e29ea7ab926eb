"""From a folder of C source to Parquet tables of its documents, clones and similar files."""

import argparse
import codecs
import re
import unicodedata
from pathlib import Path

from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as sql

from setpm.spark import FIRST_PARAMETER, encode, find_clones, find_similar

KEYWORDS = frozenset(
    re.findall(
        r"\w+",
        """auto break case char const continue default do double else enum extern float for goto if
        inline int long register return short signed sizeof static struct switch typedef union
        unsigned void volatile while""",
    )
)
# Comments and #include lines match outside the group, which leaves them out.
TOKEN = re.compile(
    r"""//.* | /\*(?s:.*?)(?:\*/|\Z) | \#[ \t]*include.*
    | ( \w+ | "(?:\\.|[^"\\\n])*" | '(?:\\.|[^'\\\n])*' | \S )""",
    re.VERBOSE,
)


def is_constant(token: str) -> bool:
    return token in KEYWORDS or not token.isidentifier()


def decode(content: bytes) -> str:
    """Text in the encoding that its byte order mark names, else UTF-8, else Latin-1."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", errors="replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.removeprefix(codecs.BOM_UTF8).decode("latin-1")


def lex(content: bytes) -> tuple[list[int], list[int]]:
    """The symbol and the line of each token."""
    # An accent that stands apart from its letter would split a name.
    text = unicodedata.normalize("NFC", decode(content))
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    tokens, lines, line, seen = [], [], 1, 0
    for match in TOKEN.finditer(text):
        if match[1]:
            line += text.count("\n", seen, match.start())
            seen = match.start()
            tokens.append(match[1])
            lines.append(line)
    return encode(tokens, is_constant), lines


def literal(path: Path) -> str:
    """Spark takes the path that it is to read for a glob, the working folder included."""
    return re.sub(r"[][{}*?\\]", r"\\\g<0>", path.resolve().as_posix())


def read_folder(spark: SparkSession, folder: Path) -> DataFrame:
    reader = spark.read.format("binaryFile")
    files = reader.load(literal(folder), recursiveFileLookup=True, pathGlobFilter="*.[ch]")
    lexer = sql.udf(lex, "symbols array<int>, lines array<int>", useArrow=True)
    lexed = lexer("content").alias("lexed")
    return files.select(sql.xxhash64("path").alias("id"), "path", lexed).select(
        "id", "path", "lexed.*"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", type=Path, help="a folder of .c and .h files")
    parser.add_argument("output", type=Path, help="a new folder for the tables")
    arguments = parser.parse_args()
    source, output = arguments.source, arguments.output.resolve()
    if not source.is_dir():
        parser.error(f"{source} is not a folder")
    if output.exists():
        parser.error(f"{output} exists already")

    with SparkSession.builder.appName("setpm").getOrCreate() as spark:
        spark.conf.set("spark.sql.parquet.compression.codec", "zstd")
        read_folder(spark, source).write.parquet(f"{output}/documents")
        documents = spark.read.parquet(literal(output / "documents"))
        clones = find_clones(documents, 50, first_parameter=FIRST_PARAMETER)
        similar = find_similar(documents, 12, 3, first_parameter=FIRST_PARAMETER)
        for side in "ab":
            files = documents.selectExpr(f"id as {side}", f"path as {side}_path", "lines")
            similar = similar.join(files.drop("lines"), side).drop(side)
            clones = clones.join(files, side).withColumns(
                {
                    f"{side}_first_line": sql.expr(f"lines[{side}_start]"),
                    f"{side}_last_line": sql.expr(f"lines[{side}_start + length - 1]"),
                }
            )
            clones = clones.drop(side, f"{side}_start", "lines")
        clones.write.parquet(f"{output}/clones")
        similar.write.parquet(f"{output}/similar")


if __name__ == "__main__":
    main()
