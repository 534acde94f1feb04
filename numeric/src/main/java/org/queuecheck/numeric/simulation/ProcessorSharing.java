package org.queuecheck.numeric.simulation;

import java.util.PriorityQueue;
import org.apache.commons.rng.UniformRandomProvider;

/** All jobs gain service at one rate, so one running total, the virtual time, tells when each will finish. */
final class ProcessorSharing implements Discipline {
    private record Finish(Clock at, Job job) {}

    private final PriorityQueue<Finish> finishes = new PriorityQueue<>((a, b) -> Double.compare(a.at.since(b.at), 0));
    private Clock virtualTime = Clock.ZERO;

    @Override
    public void admit(Job job, Events events) {
        if (finishes.isEmpty()) {
            virtualTime = Clock.ZERO;
        }
        finishes.add(new Finish(virtualTime.plus(job.size), job));
        events.serving(job);
    }

    @Override
    public double untilChange() {
        return Math.max(0, finishes.element().at.since(virtualTime)) * finishes.size();
    }

    @Override
    public void serve(double duration) {
        virtualTime = virtualTime.plus(duration / finishes.size());
    }

    @Override
    public void change(Events events) {
        Finish first = finishes.remove();
        virtualTime = first.at;
        events.departed(first.job);
    }

    @Override
    public Discipline copy(UniformRandomProvider random) {
        ProcessorSharing copy = new ProcessorSharing();
        finishes.forEach(
                finish -> copy.finishes.add(new Finish(new Clock(finish.at.since(virtualTime), 0), finish.job)));
        return copy;
    }
}
