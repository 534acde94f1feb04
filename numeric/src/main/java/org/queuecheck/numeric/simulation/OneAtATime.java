package org.queuecheck.numeric.simulation;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.Policy;

/** Gives the whole server to one job. */
final class OneAtATime implements Discipline {
    private final WaitingRoom room;

    /** An arrival preempts a job that it precedes in this order; null if none ever does. */
    private final @Nullable Comparator<Job> preemption;

    private final Consumer<Job> admission;
    private @Nullable Job current;

    OneAtATime(WaitingRoom room, @Nullable Comparator<Job> preemption, Consumer<Job> admission) {
        this.admission = admission;
        this.room = room;
        this.preemption = preemption;
    }

    /** Serves the lowest rank, and equal ranks in order of arrival. */
    static OneAtATime ranked(Policy policy, ToDoubleFunction<Job> rank) {
        return ranked(policy, rank, job -> {});
    }

    /** The same, with a check of each job on arrival. No rank may rise during service. */
    static OneAtATime ranked(Policy policy, ToDoubleFunction<Job> rank, Consumer<Job> admission) {
        Comparator<Job> order = (a, b) -> {
            int byRank = Double.compare(rank.applyAsDouble(a), rank.applyAsDouble(b));
            return byRank != 0 ? byRank : Long.compare(a.number, b.number);
        };
        return new OneAtATime(new WaitingRoom.Ordered(order), policy.isPreemptive() ? order : null, admission);
    }

    @Override
    public void admit(Job job, Events events) {
        admission.accept(job);
        if (current != null) {
            if (preemption == null || preemption.compare(job, current) > 0) {
                room.add(job);
                return;
            }
            room.add(current);
            events.preempted();
        }
        current = job;
        events.serving(job);
    }

    @Override
    public double untilChange() {
        return requireNonNull(current).remaining;
    }

    @Override
    public void serve(double duration) {
        requireNonNull(current).remaining -= duration;
    }

    @Override
    public void change(Events events) {
        events.departed(requireNonNull(current));
        current = room.next();
        if (current != null) {
            events.serving(current);
        }
    }

    @Override
    public Discipline copy(UniformRandomProvider random) {
        OneAtATime copy = new OneAtATime(room.copy(random), preemption, admission);
        copy.current = current == null ? null : current.copy();
        return copy;
    }
}
