"""Between names and symbols."""

from array import array
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping
from numbers import Number
from typing import Any, Generic, TypeAlias, TypeVar

from ._files import TEXT_NUMBERS, text_number
from ._numbers import Integers, in_order
from ._string import SetString

Name = TypeVar("Name", bound=Hashable)
Named: TypeAlias = Iterable[Name | set[Name] | frozenset[Name] | list[Name]]

_SETS = (set, frozenset, list)
_HALF_OF_ALL_SYMBOLS = 1 << 31


class _Spellings(Generic[Name]):
    """A number for the text of each parameter."""

    def __init__(self, text_of: Callable[[Name], Hashable]) -> None:
        self._text_of = text_of
        self._numbers: dict[Hashable, int] = {}
        self._table = array("I")
        self._filled = 0

    def table(self, parameters: list[Name]) -> Integers:
        """Every string borrows this one table, and the library reads only the part it needs."""
        if len(self._table) < len(parameters):
            # A new array, as one that a traceback still borrows cannot grow.
            self._table = self._table + array("I", [0]) * len(parameters)
        for name in parameters[self._filled :]:
            self._table[self._filled] = self._number(self._text_of(name))
            self._filled += 1
        return self._table

    def _number(self, text: Any) -> int:
        return self._numbers.setdefault(text, len(self._numbers))


class _FrozenSpellings(_Spellings[Name]):
    def _number(self, text: Any) -> int:
        return text_number(text)


class Alphabet(Generic[Name]):
    """Numbers names as it meets them. A name is any hashable but a frozenset.

    `constants` lists the names that a match must keep, or is a function that tells them, for
    constants such as literals that are not known ahead. Every other name is a parameter.
    One thread at a time may use an alphabet.

    Equal names are spelt alike. Where different parameters can have one text, such as the `i` of
    two functions, give `spelling`: a function from a parameter's name to its text.
    """

    # An alphabet that release 1.1 pickled has no such attribute of its own.
    _spellings: _Spellings[Name] | None = None

    def __init__(
        self,
        constants: Iterable[Name] | Callable[[Name], object] = (),
        *,
        spelling: Callable[[Name], Hashable] | None = None,
    ) -> None:
        self._spellings = None if spelling is None else _Spellings(spelling)
        self._constants: list[Name] = []
        self._parameters: list[Name] = []
        self._is_constant: Callable[[Name], object] | None = None
        if isinstance(constants, Iterable):
            self._constants = list(dict.fromkeys(_in_stable_order(constants)))
            self._first_parameter = len(self._constants)
        else:
            self._is_constant = constants
            self._first_parameter = _HALF_OF_ALL_SYMBOLS
        self._symbols = {name: symbol for symbol, name in enumerate(self._constants)}

    @staticmethod
    def for_index(
        constants: Iterable[Name] | Callable[[Name], object] = (),
        *,
        spelling: Callable[[Name], str | bytes] | None = None,
    ) -> "Alphabet[Name]":
        """An alphabet whose strings can be compared with those of any other that is made so.

        That holds in any run or language, as an `Index` needs. Constants and spellings are
        numbered by `text_number`, and the first parameter is TEXT_NUMBERS. So a name must be a str
        or bytes, except that of a parameter if `spelling` gives its text.
        """
        return _IndexAlphabet(constants, spelling=spelling)

    @property
    def first_parameter(self) -> int:
        """The `first_parameter` of this alphabet's strings."""
        return self._first_parameter

    @property
    def parameter_names(self) -> list[Name]:
        """The names of the parameters so far. Item i is that of `first_parameter + i`."""
        return list(self._parameters)

    def encode(self, name: Name) -> int:
        """The symbol of a name."""
        symbol = self._symbols.get(name)
        if symbol is None:
            if self._is_constant is not None and self._is_constant(name):
                names, first = self._constants, 0
            else:
                names, first = self._parameters, self._first_parameter
            symbol = self._symbols[name] = first + len(names)
            names.append(name)
        return symbol

    def positions(self, names: Named[Name]) -> list[int | list[int]]:
        """The symbols of names and of sets or lists of names, for `Stream.feed`."""
        known = self._symbols.get
        return [
            self._encode_set(position)
            if isinstance(position, _SETS)
            else known(position) or self.encode(position)
            for position in in_order(names)
        ]

    def string(self, names: Named[Name], *, marks: Integers | None = None) -> SetString:
        """A string whose every position is a name, or a set or list of names."""
        positions = self.positions(names)
        spellings = self._spellings.table(self._parameters) if self._spellings else None
        return SetString(
            positions, first_parameter=self._first_parameter, marks=marks, spellings=spellings
        )

    def name(self, symbol: int) -> Name:
        """The name of a symbol. KeyError if it has none."""
        if 0 <= symbol < len(self._constants):
            return self._constants[symbol]
        if 0 <= symbol - self._first_parameter < len(self._parameters):
            return self._parameters[symbol - self._first_parameter]
        raise KeyError(symbol)

    def decode(self, renaming: Mapping[int, int] | None) -> dict[Name, Name]:
        """A renaming in names. ValueError for None, which stands for no match."""
        if renaming is None:
            raise ValueError("there is no renaming to decode: the strings do not match there")
        return {self.name(old): self.name(new) for old, new in renaming.items()}

    def _encode_set(self, names: Collection[Name]) -> list[int]:
        # A set's order changes from one process to the next, and the numbers must not.
        for name in sorted((name for name in names if name not in self._symbols), key=repr):
            self.encode(name)
        return [self._symbols[name] for name in names]


class _IndexAlphabet(Alphabet[Name]):
    def __init__(
        self,
        constants: Iterable[Name] | Callable[[Name], object],
        *,
        spelling: Callable[[Name], Hashable] | None,
    ) -> None:
        super().__init__(() if isinstance(constants, Iterable) else constants)
        self._first_parameter = TEXT_NUMBERS
        self._spellings = _FrozenSpellings(spelling or _itself)
        self._text_of = spelling or _itself
        self._constant_names: dict[int, Name] = {}
        if isinstance(constants, Iterable):
            for name in _in_stable_order(constants):
                self._add_constant(name)

    def encode(self, name: Name) -> int:
        if name not in self._symbols:
            if self._is_constant is not None and self._is_constant(name):
                return self._add_constant(name)
            # A parameter with no text would fail every later string too.
            if not isinstance(self._text_of(name), str | bytes):
                raise TypeError(f"the text of the parameter {name!r} must be a str or bytes")
        return super().encode(name)

    def name(self, symbol: int) -> Name:
        if symbol in self._constant_names:
            return self._constant_names[symbol]
        return super().name(symbol)

    def _add_constant(self, name: Any) -> int:
        symbol = self._symbols[name] = text_number(name)
        self._constant_names[symbol] = name
        return symbol


def _itself(name: Name) -> Name:
    return name


def _in_stable_order(names: Iterable[Name]) -> Iterable[Name]:
    """Sorts a set. One of numbers has one order in every process, which fingerprints rely on."""
    if isinstance(names, set | frozenset) and not all(map(_has_stable_hash, names)):
        return sorted(names, key=repr)
    return names


def _has_stable_hash(name: object) -> bool:
    return all(map(_has_stable_hash, name)) if isinstance(name, tuple) else isinstance(name, Number)
