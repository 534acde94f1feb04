package org.queuecheck.model;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs independent tasks on several threads. Results keep their order, so the thread count never shows in them. */
public final class Workers implements AutoCloseable {
    private final @Nullable ExecutorService pool;

    public Workers(int threads) {
        ThreadFactoryBuilder daemons =
                new ThreadFactoryBuilder().setDaemon(true).setNameFormat("queuecheck-worker");
        pool = threads == 1 ? null : Executors.newFixedThreadPool(threads, daemons.build());
    }

    /** The results of tasks 0 to {@code count - 1}. */
    public <T> List<T> map(int count, IntFunction<T> task) {
        return start(count, task).get();
    }

    /** Queues the tasks behind any others, and gives a way to wait for their results. */
    public <T> Supplier<List<T>> start(int count, IntFunction<T> task) {
        if (pool == null || count == 0) {
            List<T> results = IntStream.range(0, count).mapToObj(task).toList();
            return () -> results;
        }
        // Waking for each result would take a core from a worker, so the caller sleeps until all end or one fails.
        CompletableFuture<Boolean> over = new CompletableFuture<>();
        AtomicInteger left = new AtomicInteger(count);
        List<Future<T>> futures = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int index = i;
            futures.add(pool.submit(() -> {
                boolean wakes = true;
                try {
                    T result = task.apply(index);
                    wakes = left.decrementAndGet() == 0;
                    return result;
                } finally {
                    if (wakes) {
                        over.complete(true);
                    }
                }
            }));
        }
        return () -> {
            await(over);
            return futures.stream().map(Workers::await).toList();
        };
    }

    private static <T> T await(Future<T> future) {
        try {
            return future.get();
        } catch (ExecutionException e) {
            Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
            throw new IllegalStateException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        }
    }

    @Override
    public void close() {
        if (pool != null) {
            pool.shutdownNow();
        }
    }
}
