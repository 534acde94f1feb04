package org.queuecheck.numeric.simulation;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.queuecheck.numeric.simulation.fast.FastPath;
import org.queuecheck.numeric.simulation.statistics.BatchTotals;

/**
 * Runs the independent batches of an experiment. Each ends empty and is used again for a later one, so arrays grow once
 * for each thread. Safe for several threads.
 */
final class BatchRunner {
    private final Experiment experiment;
    private final Deque<Batch> idle = new ConcurrentLinkedDeque<>();

    BatchRunner(Experiment experiment) {
        this.experiment = experiment;
    }

    /**
     * Goes by the experiment's algorithm. If the queue grows long, the same jobs are run again by events, so that no event
     * costs more than a logarithm of the queue's length.
     */
    BatchTotals run(long index, long jobs, double probeShare) {
        Batch batch = idle.poll();
        if (batch == null) {
            batch = new Batch(experiment, index, experiment.algorithm);
        } else {
            batch.restart(index);
        }
        try {
            BatchTotals result = batch.run(jobs, probeShare);
            idle.push(batch);
            return result;
        } catch (FastPath.Unsuited e) {
            return new Batch(experiment, index, Algorithm.EVENTS).run(jobs, probeShare);
        }
    }

    /** Lets go of the arrays, since a finished run may be kept for long. */
    void release() {
        idle.clear();
    }
}
