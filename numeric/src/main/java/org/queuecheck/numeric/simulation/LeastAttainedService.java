package org.queuecheck.numeric.simulation;

import static java.util.Objects.requireNonNull;

import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Jobs of equal age form a group. The youngest group shares the server until it catches up with the next. */
final class LeastAttainedService implements Discipline {
    /** A stack, youngest on top. */
    private record Group(JobHeap jobs, double age, @Nullable Group older) {}

    private @Nullable Group youngest;

    @Override
    public void admit(Job job, Events events) {
        youngest = new Group(new JobHeap(job), 0, youngest);
        events.serving(job);
    }

    @Override
    public double untilChange() {
        Group group = requireNonNull(youngest);
        double target =
                Math.min(group.jobs.smallest.size, group.older == null ? Double.POSITIVE_INFINITY : group.older.age);
        return Math.max(0, target - group.age) * group.jobs.count;
    }

    @Override
    public void serve(double duration) {
        Group group = requireNonNull(youngest);
        youngest = new Group(group.jobs, group.age + duration / group.jobs.count, group.older);
    }

    @Override
    public void change(Events events) {
        Group group = requireNonNull(youngest);
        Group older = group.older;
        Job smallest = group.jobs.smallest;
        if (older != null && older.age < smallest.size) {
            youngest = new Group(group.jobs.merge(older.jobs), older.age, older.older);
        } else {
            JobHeap rest = group.jobs.rest();
            youngest = rest == null ? older : new Group(rest, smallest.size, older);
            events.departed(smallest);
        }
    }

    @Override
    public Discipline copy(UniformRandomProvider random) {
        LeastAttainedService copy = new LeastAttainedService();
        copy.youngest = youngest;
        return copy;
    }
}
