package org.queuecheck.analytic.algebra;

import static java.util.Objects.requireNonNull;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.LongSupplier;
import org.matheclipse.core.basic.Config;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IExpr;
import org.queuecheck.model.formula.Formula;

/** Runs Symja quietly on daemon threads, so that it prints nothing and does not keep a program from ending. */
final class Engine {
    /** An emergency stop; the size of what Symja is given is limited by counting. */
    private static final int MOST_SECONDS = 60;

    private static final ExecutorService THREAD = Executors.newSingleThreadExecutor(Engine::daemon);
    private static final ThreadLocal<EvalEngine> ENGINE = ThreadLocal.withInitial(Engine::start);

    private Engine() {}

    private static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "queuecheck-symja");
        thread.setDaemon(true);
        return thread;
    }

    private static EvalEngine start() {
        Config.JAS_NO_THREADS = true;
        Config.THREAD_FACTORY = Engine::daemon;
        Logging.quietly(F::initSymbols);
        EvalEngine engine = new EvalEngine(false);
        engine.setQuietMode(true);
        EvalEngine.set(engine);
        return engine;
    }

    /** This thread's processor time from now on, which neither a busy machine nor a queue of other callers adds to. */
    private static LongSupplier stopwatch() {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long id = Thread.currentThread().getId();
        LongSupplier clock = threads.isThreadCpuTimeSupported() ? () -> threads.getThreadCpuTime(id) : System::nanoTime;
        long start = clock.getAsLong();
        return () -> clock.getAsLong() - start;
    }

    /** Evaluates the expression that {@code build} makes of the translated formula. */
    static Formula evaluate(Formula formula, BiFunction<IExpr, Translation, IExpr> build) {
        AtomicReference<LongSupplier> used = new AtomicReference<>(() -> 0);
        Future<Formula> result = THREAD.submit(() -> {
            EvalEngine engine = ENGINE.get();
            used.set(stopwatch());
            Translation translation = new Translation();
            return translation.fromSymja(engine.evaluate(build.apply(translation.toSymja(formula), translation)));
        });
        try {
            while (true) {
                try {
                    return result.get(1, TimeUnit.SECONDS);
                } catch (TimeoutException stillRunning) {
                    if (requireNonNull(used.get()).getAsLong() > TimeUnit.SECONDS.toNanos(MOST_SECONDS)) {
                        result.cancel(true);
                        throw new Algebra.Failure("Symja was stopped after " + MOST_SECONDS + " seconds");
                    }
                }
            }
        } catch (ExecutionException e) {
            throw new Algebra.Failure("Symja failed: " + e.getCause());
        } catch (InterruptedException e) {
            result.cancel(true);
            Thread.currentThread().interrupt();
            throw new Algebra.Failure("interrupted");
        }
    }
}
