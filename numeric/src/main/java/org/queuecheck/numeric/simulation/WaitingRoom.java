package org.queuecheck.numeric.simulation;

import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** The jobs that wait, and the choice of the next one. */
interface WaitingRoom {
    /** An arrival that will wait sees a job in service. */
    default void sees(Jobs jobs, int arrival, int served) {}

    void add(Jobs jobs, int job);

    /** Takes out the next job. One must be waiting. */
    int next(Jobs jobs);

    boolean isEmpty();

    /** Under preemption: the job to serve once this one has arrived. The others are left in the room. */
    default int contest(Jobs jobs, int arrival, int served) {
        add(jobs, served);
        add(jobs, arrival);
        return next(jobs);
    }

    /** Takes on the jobs of a room of the same kind. */
    void copyFrom(WaitingRoom original);

    /** The lowest is served first. */
    interface Ranking {
        double of(Jobs jobs, int job);
    }

    /** By rank, and equal ranks in order of arrival. No rank may rise during service. */
    record Ranked(Ranking ranking, JobOrder waiting) implements WaitingRoom {
        @Override
        public void add(Jobs jobs, int job) {
            waiting.add(ranking.of(jobs, job), jobs, job);
        }

        @Override
        public int next(Jobs jobs) {
            return waiting.remove();
        }

        @Override
        public boolean isEmpty() {
            return waiting.size() == 0;
        }

        @Override
        public int contest(Jobs jobs, int arrival, int served) {
            int winner = ranking.of(jobs, arrival) < ranking.of(jobs, served) ? arrival : served;
            add(jobs, arrival + served - winner);
            return winner;
        }

        @Override
        public void copyFrom(WaitingRoom original) {
            waiting.copyFrom(((Ranked) original).waiting);
        }
    }

    /** In order of arrival. Jobs come in on one stack, which is tipped over onto the other when that runs out. */
    record Line(IntList newest, IntList oldest) implements WaitingRoom {
        @Override
        public void add(Jobs jobs, int job) {
            newest.add(job);
        }

        @Override
        public int next(Jobs jobs) {
            if (oldest.size() == 0) {
                while (newest.size() > 0) {
                    oldest.add(newest.pop());
                }
            }
            return oldest.pop();
        }

        @Override
        public boolean isEmpty() {
            return newest.size() + oldest.size() == 0;
        }

        @Override
        public void copyFrom(WaitingRoom original) {
            newest.copyFrom(((Line) original).newest);
            oldest.copyFrom(((Line) original).oldest);
        }
    }

    /** The latest first, or with {@code lottery} one drawn at random. */
    record Pile(IntList waiting, @Nullable UniformRandomProvider lottery) implements WaitingRoom {
        @Override
        public void add(Jobs jobs, int job) {
            waiting.add(job);
        }

        @Override
        public int next(Jobs jobs) {
            int latest = waiting.pop();
            int drawn = lottery == null ? waiting.size() : lottery.nextInt(waiting.size() + 1);
            if (drawn == waiting.size()) {
                return latest;
            }
            int job = waiting.get(drawn);
            waiting.set(drawn, latest);
            return job;
        }

        @Override
        public boolean isEmpty() {
            return waiting.size() == 0;
        }

        @Override
        public void copyFrom(WaitingRoom original) {
            waiting.copyFrom(((Pile) original).waiting);
        }
    }
}
