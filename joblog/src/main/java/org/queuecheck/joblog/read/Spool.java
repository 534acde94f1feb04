package org.queuecheck.joblog.read;

import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import it.unimi.dsi.fastutil.PriorityQueue;
import it.unimi.dsi.fastutil.objects.ObjectHeapPriorityQueue;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;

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
    private final TemporaryFile file = new TemporaryFile();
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
        file.append(bytes.flip());
        runs++;
        batch.clear();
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
                file.read(bytes.clear().limit(Math.min(left, READ_AHEAD) * codec.bytes), position);
                position += bytes.limit();
            }
            left--;
            return codec.reader.apply(bytes);
        }
    }

    @Override
    public void close() {
        file.close();
    }
}
