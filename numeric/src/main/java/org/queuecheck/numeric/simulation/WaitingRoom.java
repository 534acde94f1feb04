package org.queuecheck.numeric.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** The jobs that wait, and the choice of the next one. */
interface WaitingRoom {
    void add(Job job);

    /** Takes out the next job, or returns null if none waits. */
    @Nullable
    Job next();

    WaitingRoom copy(UniformRandomProvider random);

    final class Ordered implements WaitingRoom {
        private final Comparator<Job> order;
        private final PriorityQueue<Job> jobs;

        Ordered(Comparator<Job> order) {
            this.order = order;
            jobs = new PriorityQueue<>(order);
        }

        @Override
        public void add(Job job) {
            jobs.add(job);
        }

        @Override
        public @Nullable Job next() {
            return jobs.poll();
        }

        @Override
        public WaitingRoom copy(UniformRandomProvider random) {
            Ordered copy = new Ordered(order);
            jobs.forEach(job -> copy.add(job.copy()));
            return copy;
        }
    }

    final class Lottery implements WaitingRoom {
        private final UniformRandomProvider random;
        private final List<Job> jobs = new ArrayList<>();

        Lottery(UniformRandomProvider random) {
            this.random = random;
        }

        @Override
        public void add(Job job) {
            jobs.add(job);
        }

        @Override
        public @Nullable Job next() {
            if (jobs.isEmpty()) {
                return null;
            }
            Collections.swap(jobs, random.nextInt(jobs.size()), jobs.size() - 1);
            return jobs.remove(jobs.size() - 1);
        }

        @Override
        public WaitingRoom copy(UniformRandomProvider otherRandom) {
            Lottery copy = new Lottery(otherRandom);
            jobs.forEach(job -> copy.add(job.copy()));
            return copy;
        }
    }
}
