package setpm

import "hash/crc32"

// An Alphabet numbers names. Those given to NewAlphabet are constants, and every other name becomes
// a parameter when it is first seen. The zero Alphabet has no constants. An Alphabet is not safe for
// concurrent use.
type Alphabet struct {
	symbols        map[string]uint32
	constants      map[uint32]string
	parameters     []string
	spellings      []uint32 // of the parameters
	firstParameter uint32
	isForIndex     bool
}

// NewAlphabet returns an alphabet with the given constants, numbered in order from 0.
func NewAlphabet(constants ...string) *Alphabet {
	a := &Alphabet{}
	a.addConstants(constants, func(string) uint32 { return uint32(len(a.symbols)) })
	a.firstParameter = uint32(len(a.symbols))
	return a
}

// NewIndexAlphabet returns an alphabet for an Index. Its strings can be compared with those of any
// other that is made so, in any run or language: constants and spellings are numbered by TextNumber,
// the first parameter is TextNumbers, and every string has spellings.
func NewIndexAlphabet(constants ...string) *Alphabet {
	a := &Alphabet{firstParameter: TextNumbers, isForIndex: true}
	a.addConstants(constants, TextNumber)
	return a
}

func (a *Alphabet) addConstants(names []string, number func(name string) uint32) {
	a.symbols, a.constants = map[string]uint32{}, map[uint32]string{}
	for _, name := range names {
		if _, known := a.symbols[name]; !known {
			symbol := number(name)
			a.symbols[name], a.constants[symbol] = symbol, name
		}
	}
}

// FirstParameter returns the lowest symbol that is a parameter.
func (a *Alphabet) FirstParameter() uint32 { return a.firstParameter }

// Symbol returns the symbol of a name.
func (a *Alphabet) Symbol(name string) uint32 {
	symbol, known := a.symbols[name]
	if !known {
		if a.symbols == nil {
			a.symbols = map[string]uint32{}
		}
		symbol = a.firstParameter + uint32(len(a.parameters))
		a.symbols[name] = symbol
		a.parameters = append(a.parameters, name)
		a.spellings = append(a.spellings, a.spell(name))
	}
	return symbol
}

func (a *Alphabet) spell(name string) uint32 {
	if a.isForIndex {
		return TextNumber(name)
	}
	return crc32.ChecksumIEEE([]byte(name))
}

// Symbols returns the symbol of each name.
func (a *Alphabet) Symbols(names ...string) []uint32 {
	symbols := make([]uint32, len(names))
	for i, name := range names {
		symbols[i] = a.Symbol(name)
	}
	return symbols
}

// Sets returns the symbols of each set of names.
func (a *Alphabet) Sets(sets [][]string) [][]uint32 {
	symbols := make([][]uint32, len(sets))
	for i, set := range sets {
		symbols[i] = a.Symbols(set...)
	}
	return symbols
}

// FromSets builds a string from one set of names per position.
func (a *Alphabet) FromSets(sets [][]string) (*SetString, error) {
	if a.isForIndex {
		return a.FromMarkedSets(sets, nil)
	}
	return FromSets(a.Sets(sets), a.firstParameter)
}

// FromNames builds a string with one name at each position.
func (a *Alphabet) FromNames(names ...string) (*SetString, error) {
	if a.isForIndex {
		return a.FromMarkedNames(names, nil)
	}
	return FromSymbols(a.Symbols(names...), a.firstParameter)
}

// FromMarkedSets is FromSets with marks, one for each position or none, and with a.Spellings.
func (a *Alphabet) FromMarkedSets(sets [][]string, marks []Mark) (*SetString, error) {
	symbols := a.Sets(sets)
	return FromMarkedSets(symbols, a.firstParameter, marks, a.Spellings())
}

// FromMarkedNames is FromNames with marks, one for each position or none, and with a.Spellings.
func (a *Alphabet) FromMarkedNames(names []string, marks []Mark) (*SetString, error) {
	symbols := a.Symbols(names...)
	return FromMarkedSymbols(symbols, a.firstParameter, marks, a.Spellings())
}

// Spellings returns the spellings of the parameters so far, which the caller must not change. Each
// depends on the name alone. So alphabets with the same constants, such as one for each goroutine,
// can build the strings of one search. Either all of those should have spellings, or none.
func (a *Alphabet) Spellings() []uint32 {
	return a.spellings[:len(a.spellings):len(a.spellings)]
}

// ParameterNames returns the names of the parameters so far. Item i is that of FirstParameter()+i.
func (a *Alphabet) ParameterNames() []string { return append([]string{}, a.parameters...) }

// Name returns the name of a symbol, and whether this alphabet has given that symbol out.
func (a *Alphabet) Name(symbol uint32) (string, bool) {
	if symbol >= a.firstParameter && uint64(symbol-a.firstParameter) < uint64(len(a.parameters)) {
		return a.parameters[symbol-a.firstParameter], true
	}
	name, known := a.constants[symbol]
	return name, known
}

// Names returns a renaming in names. It leaves out any pair with a symbol that has no name.
func (a *Alphabet) Names(renaming Renaming) map[string]string {
	names := make(map[string]string, len(renaming))
	for _, pair := range renaming {
		from, hasFrom := a.Name(pair.From)
		to, hasTo := a.Name(pair.To)
		if hasFrom && hasTo {
			names[from] = to
		}
	}
	return names
}
