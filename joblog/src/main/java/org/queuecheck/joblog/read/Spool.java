package org.queuecheck.joblog.read;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import it.unimi.dsi.fastutil.PriorityQueue;
import it.unimi.dsi.fastutil.objects.ObjectHeapPriorityQueue;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.BadInputException;

/**
 * Takes any number of records and gives them back in order, as often as asked, in bounded memory. Beyond one batch they
 * go to a temporary file as sorted runs, which reading merges. Several threads may read once all are added.
 */
public final class Spool<T extends Comparable<T>> implements Iterable<T>, AutoCloseable {
    /** How a record is stored, in a fixed number of bytes. */
    public record Codec<T>(int bytes, BiConsumer<T, ByteBuffer> writer, Function<ByteBuffer, T> reader) {}

    private static final int BATCH = 1 << 16;
    private static final int READ_AHEAD = 1024;

    private final Codec<T> codec;
    private final int batchSize;
    private final List<T> batch = new ArrayList<>();
    private @Nullable FileChannel file;
    private int runs;
    private boolean sorted;

    public Spool(Codec<T> codec) {
        this(codec, BATCH);
    }

    Spool(Codec<T> codec, int batchSize) {
        this.codec = codec;
        this.batchSize = batchSize;
    }

    public void add(T item) {
        if (batch.size() == batchSize) {
            spill();
        }
        batch.add(item);
        sorted = false;
    }

    private void spill() {
        Collections.sort(batch);
        ByteBuffer bytes = ByteBuffer.allocate(batchSize * codec.bytes).order(ByteOrder.nativeOrder());
        batch.forEach(item -> codec.writer.accept(item, bytes));
        try {
            if (file == null) {
                file = FileChannel.open(
                        Files.createTempFile("queuecheck", ".spool"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            for (bytes.flip(); bytes.hasRemaining(); ) {
                file.write(bytes);
            }
        } catch (IOException e) {
            throw unusable(e);
        }
        runs++;
        batch.clear();
    }

    private static BadInputException unusable(IOException cause) {
        return new BadInputException("a long log needs a temporary file in " + System.getProperty("java.io.tmpdir")
                + ", which failed (" + cause.getMessage()
                + "); make room, or name another folder in JAVA_OPTS=-Djava.io.tmpdir=FOLDER");
    }

    @Override
    public synchronized Iterator<T> iterator() {
        if (!sorted) {
            Collections.sort(batch);
            sorted = true;
        }
        return runs == 0 ? Collections.unmodifiableList(batch).iterator() : new Merge();
    }

    /** In a sorted log one run stays at the top of the heap, so a step takes two comparisons. */
    private final class Merge implements Iterator<T> {
        private final PriorityQueue<PeekingIterator<T>> heap =
                new ObjectHeapPriorityQueue<>((a, b) -> a.peek().compareTo(b.peek()));

        Merge() {
            heap.enqueue(Iterators.peekingIterator(batch.iterator()));
            for (int run = 0; run < runs; run++) {
                heap.enqueue(Iterators.peekingIterator(new Stored(run)));
            }
        }

        @Override
        public boolean hasNext() {
            return !heap.isEmpty();
        }

        @Override
        public T next() {
            T item = heap.first().next();
            if (heap.first().hasNext()) {
                heap.changed();
            } else {
                heap.dequeue();
            }
            return item;
        }
    }

    private final class Stored implements Iterator<T> {
        private final ByteBuffer bytes = ByteBuffer.allocate(READ_AHEAD * codec.bytes)
                .order(ByteOrder.nativeOrder())
                .flip();
        private long position;
        private int left = batchSize;

        Stored(int run) {
            position = (long) run * batchSize * codec.bytes;
        }

        @Override
        public boolean hasNext() {
            return left > 0;
        }

        @Override
        public T next() {
            if (!bytes.hasRemaining()) {
                bytes.clear().limit(Math.min(left, READ_AHEAD) * codec.bytes);
                try {
                    while (bytes.hasRemaining()) {
                        if (requireNonNull(file).read(bytes, position + bytes.position()) < 0) {
                            throw new EOFException("it was cut short");
                        }
                    }
                } catch (IOException e) {
                    throw unusable(e);
                }
                position += bytes.flip().limit();
            }
            left--;
            return codec.reader.apply(bytes);
        }
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw unusable(e);
        }
    }
}
