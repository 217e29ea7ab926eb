package setpm;

import static setpm.Loader.c;
import static setpm.SetpmException.check;

import java.util.function.Consumer;

/** The settings of a {@link Finder}, which never changes them once it has them. */
final class Options implements Cloneable {
    /** A C function that takes options and writes a result. */
    interface Search {
        int run(long options, long[] out);
    }

    Long seed;
    int threads = 1;
    boolean acrossDocuments;
    boolean skipOverlapping;
    boolean classes;
    int[] owners = {};
    int minVariety;
    boolean skipRenamedLists;
    int archive;
    Progress progress = (done, total) -> {};

    Options with(Consumer<Options> change) {
        try {
            Options copy = (Options) clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    /** Runs a search under these options, and returns its status. */
    int run(Search search, long[] out) {
        try (Call call = new Call()) {
            Watcher watcher = new Watcher(progress);
            long options = call.temporary(c()::setpm_clone_options_new, c()::setpm_clone_options_free);
            if (seed != null) {
                check(c().setpm_clone_options_set_seed(options, seed));
            }
            check(c().setpm_clone_options_set_threads(options, threads));
            check(c().setpm_clone_options_set_across_documents(options, bool(acrossDocuments)));
            check(c().setpm_clone_options_set_skip_overlapping(options, bool(skipOverlapping)));
            check(c().setpm_clone_options_set_classes(options, bool(classes)));
            check(c().setpm_clone_options_set_owners(options, owners, owners.length));
            check(c().setpm_clone_options_set_min_variety(options, minVariety));
            check(c().setpm_clone_options_set_skip_renamed_lists(options, bool(skipRenamedLists)));
            check(c().setpm_clone_options_set_archive(options, archive));
            check(c().setpm_clone_options_set_progress(options, watcher, 0));
            return watcher.finish(search.run(options, out));
        }
    }

    private static byte bool(boolean value) {
        return (byte) (value ? 1 : 0);
    }
}
