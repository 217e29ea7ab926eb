package setpm;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** Answers one vector of the kind "index", whose steps write layers. */
final class IndexVector {
    private static final int FIRST_STEP = 4;
    private static final int FINISH = 0;
    private static final int ADD = 1;
    private static final int REMOVE = 2;
    private static final int MERGE = 3;

    private final Question q;
    private final List<Path> layers = new ArrayList<>();
    private int step = FIRST_STEP;
    private int added;

    IndexVector(Question q) {
        this.q = q;
    }

    Answer answer(Path folder) throws IOException {
        while (step < q.numbers.size()) {
            writeLayer(folder.resolve("layer" + step));
        }
        try (Index index = Index.open(layers)) {
            Answer answer = new Answer().add(index.size());
            List<SetString> stored = new ArrayList<>();
            for (int number = 0; number < index.size(); number++) {
                assertEquals(OptionalInt.of(number), index.number(index.name(number)));
                stored.add(index.string(number));
                answer.add(Long.parseLong(index.name(number)), index.data(number).length);
                for (byte each : index.data(number)) {
                    answer.add(each);
                }
                answer.add(stored.get(number).length());
            }
            Finder finder = new Finder().withMinVariety(q.number(3));
            return answer.addAlignments(index.find(q.string(0), q.number(1), q.percent(2), finder), q.strings, stored);
        }
    }

    private void writeLayer(Path path) throws IOException {
        try (IndexWriter writer = IndexWriter.create(path, q.number(0))) {
            for (; q.number(step) != FINISH; step += 2) {
                take(q.number(step), q.numbers.get(step + 1).toString(), writer);
            }
            step += 2;
            writer.finish();
            layers.add(path);
        }
    }

    private void take(int action, String name, IndexWriter writer) throws IOException {
        switch (action) {
            case ADD:
                byte[] data = new byte[added];
                for (int index = 0; index < added; index++) {
                    data[index] = (byte) index;
                }
                added++;
                writer.add(name, q.string(added), data);
                break;
            case REMOVE:
                writer.remove(name);
                break;
            case MERGE:
                try (Index earlier = Index.open(layers)) {
                    writer.addIndex(earlier);
                }
                layers.clear();
                break;
            default:
                throw new AssertionError("unknown action " + action);
        }
    }
}
