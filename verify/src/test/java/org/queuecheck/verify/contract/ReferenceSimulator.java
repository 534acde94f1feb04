package org.queuecheck.verify.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.Component;
import org.queuecheck.model.size.Shape;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.size.Sizes;

/** A slow and plain simulator, written from the manual's definitions. It shares no code with the real one. */
final class ReferenceSimulator {
    /** A busy period and the idle period that follows it. Its clock starts at 0. */
    record Cycle(List<ReferenceJob> jobs, double busy, double length) {}

    private final SplittableRandom random;
    private final DoubleSupplier gaps;
    private final double gapScale;
    private final List<DoubleSupplier> classSizes;
    private final double[] classShares;
    private final List<ReferenceJob> present = new ArrayList<>();
    private final ReferenceScheduler scheduler;
    private double now;

    private ReferenceSimulator(Queue queue, long seed) {
        random = new SplittableRandom(seed);
        SizeLaw shape = queue.arrivals().orElse(Sizes.exponential(1));
        gaps = sampler(shape);
        gapScale = 1 / (queue.arrivalRate() * shape.mean());
        classSizes = queue.classSizes().stream().map(this::sampler).toList();
        classShares =
                queue.classShares().stream().mapToDouble(Number::doubleValue).toArray();
        scheduler = new ReferenceScheduler(queue, present, random);
    }

    /** Independent cycles with at least so many jobs in all. */
    static List<Cycle> run(Queue queue, long jobs, long seed) {
        ReferenceSimulator simulator = new ReferenceSimulator(queue, seed);
        List<Cycle> cycles = new ArrayList<>();
        for (long done = 0;
                done < jobs;
                done += cycles.get(cycles.size() - 1).jobs().size()) {
            cycles.add(simulator.cycle());
        }
        return cycles;
    }

    private Cycle cycle() {
        List<ReferenceJob> jobs = new ArrayList<>();
        double nextArrival = 0;
        do {
            now = nextArrival;
            int index = pick(classShares);
            ReferenceJob job = new ReferenceJob(now, classSizes.get(index).getAsDouble(), index + 1, present);
            jobs.add(job);
            present.add(job);
            scheduler.arrived(job);
            double gap = gapScale * gaps.getAsDouble();
            nextArrival += gap;
            while (now < nextArrival && !present.isEmpty()) {
                step(nextArrival);
            }
            scheduler.elapse(gap);
        } while (!present.isEmpty());
        return new Cycle(jobs, now, nextArrival);
    }

    /** Serves until the rates may change. */
    private void step(double nextArrival) {
        double duration = scheduler.assignRates();
        double totalRate = 0;
        for (ReferenceJob job : present) {
            duration = Math.min(duration, job.remaining / job.rate);
            totalRate += job.rate;
        }
        double end = Math.min(now + duration, nextArrival);
        for (ReferenceJob job : present) {
            if (job.rate > 0 && Double.isNaN(job.start)) {
                job.start = now;
            }
            job.remaining -= job.rate * (end - now);
            job.warranted += totalRate / present.size() * (end - now);
        }
        now = end;
        for (ReferenceJob job : present) {
            if (isDone(job)) {
                job.departure = now;
                present.forEach(other -> other.frequency += other.frequencyFrom(job));
            }
        }
        present.removeIf(ReferenceSimulator::isDone);
    }

    private static boolean isDone(ReferenceJob job) {
        return job.remaining < ReferenceScheduler.TIE;
    }

    private DoubleSupplier sampler(SizeLaw law) {
        double[] weights = law.components().stream()
                .mapToDouble(part -> part.weight().value())
                .toArray();
        List<DoubleSupplier> parts =
                law.components().stream().map(this::sampler).toList();
        return () -> parts.get(pick(weights)).getAsDouble();
    }

    private DoubleSupplier sampler(Component part) {
        if (part.isAtom()) {
            double size = part.least().doubleValue();
            return () -> size;
        }
        if (part.isPhaseType() && part.shape() instanceof Shape.Gamma erlang) {
            int stages = erlang.shape().intValue();
            double stageMean = erlang.mean().value() / stages;
            return () -> {
                double sum = 0;
                for (int stage = 0; stage < stages; stage++) {
                    sum += random.nextExponential();
                }
                return stageMean * sum;
            };
        }
        if (part.shape() instanceof Shape.Pareto pareto
                && part.shift().isZero()
                && part.largest().isEmpty()) {
            return () -> part.least().doubleValue()
                    * Math.exp(random.nextExponential() / pareto.alpha().doubleValue());
        }
        throw new UnsupportedOperationException("the reference simulator cannot draw from " + part);
    }

    private int pick(double[] probabilities) {
        double left = random.nextDouble();
        int index = 0;
        while (index < probabilities.length - 1 && left >= probabilities[index]) {
            left -= probabilities[index++];
        }
        return index;
    }
}
