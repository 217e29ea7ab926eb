package setpm;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.File;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the C library: where a property says, or else on the system, or else in the jar. */
final class Loader {
    static final String VERSION = "1.2.0";

    private static final String PROPERTY = "setpm.library";
    private static final String REMEDY =
            "Build the library with `make` in setpm's source, and start Java with -D" + PROPERTY + "=FILE.";
    private static final String TEMPORARY_FOLDER =
            "If the temporary folder is read-only or cannot run programs, name another with -Djna.tmpdir=FOLDER.";
    private static final Pattern VERSION_NUMBERS = Pattern.compile("(\\d{1,6})\\.(\\d{1,6})\\.(\\d{1,6}).*");
    private static final int RTLD_LAZY = 1;

    private static volatile Functions functions;

    private Loader() {}

    /** Not a static initialiser, whose failure would lose its message from the second use on. */
    static Functions c() {
        Functions loaded = functions;
        return loaded != null ? loaded : load();
    }

    private static synchronized Functions load() {
        if (functions == null) {
            requireJna();
            Native.register(Functions.class, find());
            functions = new Functions();
        }
        return functions;
    }

    private static void requireJna() {
        int pointerSize;
        try {
            pointerSize = Native.POINTER_SIZE;
        } catch (LinkageError e) {
            throw failure("setpm needs JNA, which did not start: " + (e.getCause() == null ? e : e.getCause())
                    + ". Put net.java.dev.jna:jna 5.12.1 or later on the class path. If Java denies native access, "
                    + "allow it with --enable-native-access=ALL-UNNAMED. " + TEMPORARY_FOLDER, e);
        }
        if (pointerSize != Long.BYTES) {
            throw new UnsatisfiedLinkError("setpm needs a 64-bit Java.");
        }
    }

    private static NativeLibrary find() {
        String path = System.getProperty(PROPERTY, "");
        if (!path.isEmpty()) {
            return openNamed(new File(path).getAbsoluteFile());
        }
        try {
            return open("setpm");
        } catch (UnsatisfiedLinkError absentOrUnfit) {
            return openPacked(absentOrUnfit);
        }
    }

    private static NativeLibrary openNamed(File file) {
        String problem = "-D" + PROPERTY + " names " + file + ", which ";
        String remedy = " Name the file of setpm " + VERSION + " or later, or leave the property out.";
        if (!file.isFile()) {
            throw new UnsatisfiedLinkError(problem + "is not a file." + remedy);
        }
        try {
            return open(file.getPath());
        } catch (UnsatisfiedLinkError e) {
            throw failure(problem + "cannot be used: " + reason(e) + "." + remedy, e);
        }
    }

    private static NativeLibrary openPacked(UnsatisfiedLinkError onSystem) {
        String platform = Platform.RESOURCE_PREFIX;
        String resource = "/setpm/native/" + platform + "/" + System.mapLibraryName("setpm");
        if (Loader.class.getResource(resource) == null) {
            throw failure("setpm's jar has no library for " + platform + ", and the system has none that fits: "
                    + reason(onSystem) + ". " + REMEDY, onSystem);
        }
        File file = null;
        try {
            file = Native.extractFromResourcePath(resource, Loader.class.getClassLoader());
            return open(file.getAbsolutePath());
        } catch (IOException | UnsatisfiedLinkError e) {
            String problem = "The library in setpm's jar cannot be used: " + reason(e) + ". ";
            throw failure(problem + REMEDY + " " + TEMPORARY_FOLDER, e);
        } finally {
            // JNA gives its copies this prefix. Any other file is the resource itself, outside a jar.
            if (file != null && file.getName().startsWith("jna") && !file.delete()) {
                file.deleteOnExit();
            }
        }
    }

    private static NativeLibrary open(String name) {
        // JNA's default is RTLD_GLOBAL, under which another copy of setpm in the process could bind to this one.
        Map<String, ?> options = Platform.isLinux()
                ? Collections.singletonMap(Library.OPTION_OPEN_FLAGS, RTLD_LAZY)
                : Collections.emptyMap();
        NativeLibrary library = NativeLibrary.getInstance(name, options);
        try {
            String version = library.getFunction("setpm_version").invokeString(new Object[0], false);
            if (!fits(version)) {
                throw new UnsatisfiedLinkError("its version is " + version + ", but this package is " + VERSION);
            }
            return library;
        } catch (UnsatisfiedLinkError e) {
            library.close();
            throw e;
        }
    }

    /** Whether a library of this version has the same major version as the package, and is no older. */
    static boolean fits(String version) {
        Matcher found = VERSION_NUMBERS.matcher(version);
        Matcher needed = VERSION_NUMBERS.matcher(VERSION);
        return found.matches()
                && needed.matches()
                && found.group(1).equals(needed.group(1))
                && release(found) >= release(needed);
    }

    private static long release(Matcher version) {
        return Long.parseLong(version.group(2)) * 1_000_000 + Long.parseLong(version.group(3));
    }

    /** JNA's message has a heading, and then a line for each place that it tried. The first of those says most. */
    private static String reason(Throwable e) {
        String[] lines = String.valueOf(e.getMessage()).split("\n");
        return lines[Math.min(1, lines.length - 1)];
    }

    private static UnsatisfiedLinkError failure(String message, Throwable cause) {
        UnsatisfiedLinkError error = new UnsatisfiedLinkError(message);
        error.initCause(cause);
        return error;
    }
}
