package setpm;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Memory;
import com.sun.jna.Platform;
import java.io.ByteArrayOutputStream;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Turns the names of documents and files into C strings, and never two names into one. */
final class Names {
    private Names() {}

    static byte[] utf8(String name) {
        if (!UTF_8.newEncoder().canEncode(name)) {
            throw new SetpmException(Status.INVALID_NAME, "a name has half of a surrogate pair: " + name);
        }
        return name.getBytes(UTF_8);
    }

    static byte[] terminated(byte[] name) {
        for (byte each : name) {
            if (each == 0) {
                throw new SetpmException(Status.INVALID_NAME, "a name has a NUL");
            }
        }
        return Arrays.copyOf(name, name.length + 1);
    }

    static byte[] of(Path path) {
        if (path.getFileSystem() != FileSystems.getDefault()) {
            throw new IllegalArgumentException(path.toUri() + " is not a file of the operating system");
        }
        // Only the URI has the bytes that Java itself would open. toString depends on the locale, and can lose some.
        return terminated(
                Platform.isWindows() ? utf8(path.toAbsolutePath().toString()) : unescape(path.toUri().getRawPath()));
    }

    /** An array of pointers, followed by the C strings that they point to. */
    static Memory array(List<Path> paths) {
        byte[][] names = paths.stream().map(Names::of).toArray(byte[][]::new);
        long offset = (names.length + 1L) * Long.BYTES;
        Memory memory = new Memory(offset + Arrays.stream(names).mapToLong(name -> name.length).sum());
        for (int index = 0; index < names.length; index++) {
            memory.setPointer((long) index * Long.BYTES, memory.share(offset));
            memory.write(offset, names[index], 0, names[index].length);
            offset += names[index].length;
        }
        return memory;
    }

    private static byte[] unescape(String escaped) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int index = 0;
        while (index < escaped.length()) {
            boolean isEscape = escaped.charAt(index) == '%';
            int end = index + (isEscape ? 3 : 1);
            bytes.write(isEscape ? Integer.parseInt(escaped.substring(index + 1, end), 16) : escaped.charAt(index));
            index = end;
        }
        return bytes.toByteArray();
    }
}
