package setpm.cpd;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Gives a test a folder to write source code in. */
abstract class WithFiles {
    /** 46 tokens on 9 lines, as Java's lexer drops the semicolons. */
    static final String METHOD = "int total(int[] prices, int limit) {\n"
            + "    int sum = 0;\n"
            + "    for (int price : prices) {\n"
            + "        if (price > limit) {\n"
            + "            sum += price * 2;\n"
            + "        }\n"
            + "    }\n"
            + "    return round(sum, 10);\n"
            + "}\n";

    @TempDir
    Path folder;

    Path write(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.write(file, text.getBytes(UTF_8));
    }

    /** Splits at spaces, and puts the folder in place of each "~". */
    Object[] words(String line) {
        return Stream.of(line.split(" ")).map(word -> word.replace("~", folder.toString())).toArray();
    }
}
