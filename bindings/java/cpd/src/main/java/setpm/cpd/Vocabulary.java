package setpm.cpd;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells a language's names from its other tokens, as CPD's lexers give only a token's text. */
enum Vocabulary {
    CPP,
    CS("@([^\"]+)", StringText::ofCSharp),
    DART,
    ECMASCRIPT,
    GO,
    JAVA,
    KOTLIN("`(.+)`", StringText::ofKotlin),
    LUA,
    OBJECTIVEC,
    PYTHON,
    RUST("(?:r#|(?='(?!static$)))('?\\w+)", StringText::none),
    SCALA("`(.+)`", StringText::ofScala),
    SWIFT("`(.+)`", StringText::none),
    TYPESCRIPT(null, StringText::ofTypeScript);

    private final Set<String> keywords = readKeywords(id());
    private final Pattern quotedName;
    private final BiFunction<List<String>, List<Span>, BitSet> stringText;

    Vocabulary() {
        this(null, StringText::none);
    }

    /** {@code quotedName} matches a name that is not a plain word. Its first group is the name. */
    Vocabulary(String quotedName, BiFunction<List<String>, List<Span>, BitSet> stringText) {
        this.quotedName = quotedName == null ? null : Pattern.compile(quotedName);
        this.stringText = stringText;
    }

    /** Null if the language has no list of keywords. */
    static Vocabulary of(String languageId) {
        return Arrays.stream(values()).filter(each -> each.id().equals(languageId)).findFirst().orElse(null);
    }

    static String languageIds() {
        return Arrays.stream(values()).map(Vocabulary::id).collect(joining(", "));
    }

    /** For each token of a file, its name, or null if it must stay as it is. */
    String[] names(List<String> images, List<Span> spans) {
        BitSet text = stringText.apply(images, spans);
        String[] names = new String[images.size()];
        for (int i = 0; i < names.length; i++) {
            if (!text.get(i) && !isPartOfLiteral(i, images, spans, text)) {
                names[i] = name(images.get(i));
            }
        }
        return names;
    }

    private String name(String image) {
        if (isWord(image)) {
            // Kotlin's "$total" is one token, and must be renamed with `total`.
            boolean isInString = this == KOTLIN && image.startsWith("$");
            String word = isInString ? image.substring(1) : image;
            return keywords.contains(word) ? null : word;
        }
        Matcher quoted = quotedName == null ? null : quotedName.matcher(image);
        return quoted != null && quoted.matches() ? quoted.group(1) : null;
    }

    /** Some lexers split the f off f"…", or the n off 1n. Renaming a variable f must leave those alone. */
    private static boolean isPartOfLiteral(int token, List<String> images, List<Span> spans, BitSet text) {
        int before = token - 1;
        int after = token + 1;
        if (before >= 0 && !text.get(before) && spans.get(before).gapTo(spans.get(token)) == 0
                && startsWithAny(images.get(before), "0123456789")) {
            return true;
        }
        return after < images.size() && !text.get(after) && spans.get(token).gapTo(spans.get(after)) == 0
                && startsWithAny(images.get(after), "\"'");
    }

    private static boolean startsWithAny(String image, String characters) {
        return !image.isEmpty() && characters.indexOf(image.charAt(0)) >= 0;
    }

    private static boolean isWord(String image) {
        return !image.isEmpty()
                && !image.equals("$")
                && Character.isJavaIdentifierStart(image.codePointAt(0))
                && image.codePoints().allMatch(Character::isJavaIdentifierPart);
    }

    private String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static Set<String> readKeywords(String languageId) {
        try (InputStream in = Vocabulary.class.getResourceAsStream("keywords.properties")) {
            Properties lists = new Properties();
            lists.load(in);
            return Arrays.stream(lists.getProperty(languageId).split(" +")).collect(toSet());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
