"""The checker: its options, its message, and its part in pylint's runs."""

from tokenize import TokenInfo

from astroid import nodes
from pylint.checkers import BaseTokenChecker
from pylint.lint import PyLinter
from pylint.utils import FileState

from ._copies import Copy, Search
from ._documents import Document, Module, read
from ._duplicate_code import DuplicateCode, accepted_lines
from ._lines import code_lines

_MESSAGE = "renamed-code"
_RENAMINGS_SHOWN = 4


class RenamedCodeChecker(BaseTokenChecker):
    """Finds copied code, whatever its local names have become."""

    name = "setpm"
    msgs = {  # noqa: RUF012
        "R8701": (
            "Lines %s %s",
            _MESSAGE,
            "Used when code repeats code in this or another module, up to the names of its "
            "local variables, its layout, docstrings, annotations and imports.",
        )
    }
    options = (
        (
            "min-renamed-lines",
            {
                "default": 8,
                "type": "int",
                "metavar": "<int>",
                "help": "Fewest lines of code in a copy that renamed-code reports.",
            },
        ),
        (
            "min-renamed-similarity",
            {
                "default": 1,
                "type": "float",
                "metavar": "<0 to 1>",
                "help": "How alike a copy must be. Below 1, renamed-code reports edited ones too.",
            },
        ),
    )

    def __init__(self, linter: PyLinter) -> None:
        super().__init__(linter)
        self._documents: list[Document] = []
        self._code_lines: set[int] = set()

    def open(self) -> None:
        self._documents = []

    def process_tokens(self, tokens: list[TokenInfo]) -> None:
        self._code_lines = code_lines(tokens)

    def visit_module(self, node: nodes.Module) -> None:
        disabled = self._disabled_lines(node)
        module = Module(node.name, node.file, self.linter.current_name, self._code_lines, disabled)
        self._documents += read(node, module, self.linter.config.min_renamed_lines)

    def _disabled_lines(self, node: nodes.Module) -> set[int]:
        linter = self.linter
        # Asking about every line is slow, and without a pragma none differs from the rest.
        with node.stream() as source:
            may_disable = b"pylint" in source.read() or not linter.is_message_enabled(_MESSAGE)
        lines = range(1, node.tolineno + 1 if may_disable else 0)
        disabled = {line for line in lines if not linter.is_message_enabled(_MESSAGE, line)}
        return disabled | accepted_lines(linter)

    def close(self) -> None:
        # Under --jobs, a worker closes after each file and then hands over its documents.
        if self.linter.config.jobs <= 1 or self.linter.config.from_stdin:
            self._report(self.get_map_data())

    def get_map_data(self) -> list[Document]:
        documents, self._documents = self._documents, []
        return documents

    def reduce_map_data(self, linter: PyLinter, data: list[list[Document]]) -> None:
        self._report([document for documents in data for document in documents])

    def _report(self, documents: list[Document]) -> None:
        linter, config = self.linter, self.linter.config
        copies = Search(documents, config.min_renamed_lines).copies(config.min_renamed_similarity)
        duplicate_code = DuplicateCode(linter)
        last_state, last_name = linter.file_state, linter.current_name
        # The pragmas of the last file must not apply to the others.
        linter.file_state = FileState(last_state.base_name, linter.msgs_store)
        try:
            for copy in copies:
                if copy.renamed or not duplicate_code.reports(copy):
                    self._add(copy)
        finally:
            linter.file_state, linter.current_name = last_state, last_name

    def _add(self, copy: Copy) -> None:
        module, lines, first = (
            copy.place.document.module,
            copy.place.lines,
            copy.place.statements[0],
        )
        # pylint takes a message's place from a node, and the tree may be in another process.
        node = nodes.Module(module.name, module.path)
        if first.owner:
            node = nodes.FunctionDef(first.owner, 0, 0, node, end_lineno=None, end_col_offset=None)
        if module.name in self.linter.stats.by_module:
            self.linter.current_name = module.name
        self.add_message(
            _MESSAGE,
            node=node,
            args=(_span(lines), self._describe(copy)),
            line=lines.start,
            col_offset=first.column,
            end_lineno=lines[-1],
        )

    def _describe(self, copy: Copy) -> str:
        path = copy.original.document.module.path
        path = path.removeprefix(self.linter.reporter.path_strip_prefix)
        verb = "repeat" if copy.similarity == 1 else f"are {int(100 * copy.similarity)}% like"
        text = f"{verb} {path}:{_span(copy.original.lines)}"
        if copy.renamed:
            shown = ", ".join(f"{old} -> {new}" for old, new in copy.renamed[:_RENAMINGS_SHOWN])
            more = len(copy.renamed) - _RENAMINGS_SHOWN
            text += f" with {shown}" + (f" and {more} more" if more > 0 else "")
        return text


def _span(lines: range) -> str:
    return f"{lines.start}-{lines[-1]}"
