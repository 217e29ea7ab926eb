package setpm;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;

/**
 * Numbers names, and builds strings from them. The names that it starts with are constants, and every other name
 * becomes a parameter when it is first seen. Threads may share an alphabet.
 */
public final class Alphabet {
    private final int firstParameter;
    private final Map<String, Integer> symbols;
    private final Map<Integer, String> constants = new HashMap<>();
    private final List<String> parameters = new ArrayList<>();
    // Null unless for an index. Each string is given all of them, and JNA would copy an array every time.
    private IntBuffer spellings;

    private Alphabet(Map<String, Integer> symbols, int firstParameter, IntBuffer spellings) {
        this.spellings = spellings;
        this.firstParameter = firstParameter;
        this.symbols = symbols;
        symbols.forEach((name, symbol) -> constants.put(symbol, name));
    }

    /** Makes an alphabet whose constants are numbered in order from 0. */
    public static Alphabet of(String... constants) {
        return of(Arrays.asList(constants));
    }

    /** Makes an alphabet whose constants are numbered in order from 0. */
    public static Alphabet of(Collection<String> constants) {
        Map<String, Integer> symbols = new HashMap<>();
        for (String name : constants) {
            symbols.putIfAbsent(Objects.requireNonNull(name, "a constant"), symbols.size());
        }
        return new Alphabet(symbols, symbols.size(), null);
    }

    /** {@link #forIndex(Collection)} of these constants. */
    public static Alphabet forIndex(String... constants) {
        return forIndex(Arrays.asList(constants));
    }

    /**
     * Makes an alphabet whose strings can be compared with those of any other that is made so, in any run. Constants
     * and spellings are numbered by {@link Setpm#textNumber}, and the first parameter is {@link Setpm#TEXT_NUMBERS}.
     */
    public static Alphabet forIndex(Collection<String> constants) {
        Map<String, Integer> symbols = new HashMap<>();
        constants.forEach(name -> symbols.put(name, Setpm.textNumber(name)));
        return new Alphabet(symbols, Setpm.TEXT_NUMBERS, nativeInts(256));
    }

    /** The lowest symbol that is a parameter. */
    public int firstParameter() {
        return firstParameter;
    }

    /** The symbol of a name. */
    public synchronized int symbol(String name) {
        return symbols.computeIfAbsent(Objects.requireNonNull(name, "name"), this::newParameter);
    }

    /** The symbol of each name. */
    public int[] symbols(Collection<String> names) {
        return names.stream().mapToInt(this::symbol).toArray();
    }

    /** Builds a string with one name at each position. */
    public SetString string(String... names) {
        return string(Arrays.asList(names));
    }

    /** Builds a string with one name at each position. */
    public SetString string(List<String> names) {
        return string(names, null);
    }

    /** Builds a string with one name and one sum of {@link Mark} values at each position. */
    public SetString string(List<String> names, int[] marks) {
        return build(Layout.ofSymbols(symbols(names)), marks);
    }

    /** Builds a string with a set of names at each position. */
    public SetString stringOfSets(List<? extends Collection<String>> sets) {
        return stringOfSets(sets, null);
    }

    /** Builds a string with a set of names and one sum of {@link Mark} values at each position. */
    public SetString stringOfSets(List<? extends Collection<String>> sets, int[] marks) {
        return build(Layout.ofSets(sets.stream().map(this::symbols).toArray(int[][]::new)), marks);
    }

    /**
     * The name of a symbol.
     *
     * @throws NoSuchElementException if this alphabet has not given the symbol out
     */
    public synchronized String name(int symbol) {
        long parameter = Integer.toUnsignedLong(symbol) - Integer.toUnsignedLong(firstParameter);
        String name = parameter >= 0 && parameter < parameters.size()
                ? parameters.get((int) parameter)
                : constants.get(symbol);
        if (name == null) {
            throw new NoSuchElementException("this alphabet has no symbol " + Integer.toUnsignedString(symbol));
        }
        return name;
    }

    /**
     * The names of the parameters so far: item {@code i} is that of {@code firstParameter() + i}. Save them with a
     * document of an {@link Index} to name its parameters in a later run.
     */
    public synchronized List<String> parameterNames() {
        return Collections.unmodifiableList(new ArrayList<>(parameters));
    }

    /** A renaming between two of this alphabet's strings, in names. */
    public Map<String, String> names(Map<Integer, Integer> renaming) {
        Map<String, String> names = new LinkedHashMap<>();
        renaming.forEach((from, to) -> names.put(name(from), name(to)));
        return Collections.unmodifiableMap(names);
    }

    private int newParameter(String name) {
        if (spellings != null) {
            if (!spellings.hasRemaining()) {
                spellings = nativeInts(2 * spellings.capacity()).put(spellingsSoFar());
            }
            spellings.put(Setpm.textNumber(name));
        }
        parameters.add(name);
        return firstParameter + parameters.size() - 1;
    }

    private SetString build(Layout layout, int[] marks) {
        return SetString.of(layout, firstParameter, marks, spellingsSoFar());
    }

    private synchronized IntBuffer spellingsSoFar() {
        if (spellings == null) {
            return null;
        }
        IntBuffer view = spellings.duplicate();
        view.flip();
        return view;
    }

    private static IntBuffer nativeInts(int count) {
        return ByteBuffer.allocateDirect(count * Integer.BYTES).order(ByteOrder.nativeOrder()).asIntBuffer();
    }
}
