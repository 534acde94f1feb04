package org.queuecheck.numeric.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Jobs with equal remaining size form a group. The group with the most left shares the server until it is level with
 * the next, so all jobs leave together when the busy period ends.
 */
final class LongestRemaining implements Discipline {
    private record Group(
            double remaining, int count, @Nullable Job unserved) {}

    private final PriorityQueue<Group> waiting =
            new PriorityQueue<>((a, b) -> Double.compare(b.remaining, a.remaining));
    private final List<Job> served = new ArrayList<>();
    private double remaining;
    private int sharing;

    @Override
    public void admit(Job job, Events events) {
        if (sharing > 0 && job.size <= remaining) {
            waiting.add(new Group(job.size, 1, job));
            return;
        }
        if (sharing > 0) {
            waiting.add(new Group(remaining, sharing, null));
        }
        remaining = job.size;
        sharing = 1;
        start(job, events);
    }

    @Override
    public double untilChange() {
        return Math.max(0, remaining - (waiting.isEmpty() ? 0 : waiting.element().remaining)) * sharing;
    }

    @Override
    public void serve(double duration) {
        remaining -= duration / sharing;
    }

    @Override
    public void change(Events events) {
        Group next = waiting.poll();
        if (next == null) {
            sharing = 0;
            served.forEach(events::departed);
            served.clear();
            return;
        }
        remaining = next.remaining;
        sharing += next.count;
        if (next.unserved != null) {
            start(next.unserved, events);
        }
    }

    private void start(Job job, Events events) {
        served.add(job);
        events.serving(job);
    }

    @Override
    public Discipline copy(UniformRandomProvider random) {
        LongestRemaining copy = new LongestRemaining();
        waiting.forEach(group -> copy.waiting.add(
                new Group(group.remaining, group.count, group.unserved == null ? null : group.unserved.copy())));
        copy.served.addAll(served);
        copy.remaining = remaining;
        copy.sharing = sharing;
        return copy;
    }
}
