package org.queuecheck.numeric.simulation;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Question;
import org.queuecheck.model.text.Rationals;

/**
 * A run from an empty system. With one server it ends when a busy cycle does: the queue then starts afresh, so batches
 * are independent and need no warm-up. Several servers may never all be idle, so their run is cut anywhere and goes on.
 */
final class Batch {
    /** A busy period, or a probe's stay, outgrew the limits on time and memory. */
    static final class Runaway extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** The queue has grown too long for a fast path. */
    static final class LongQueue extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** The totals of each tally, and the sums of the controls. */
    static final class Yield {
        final long jobs;
        final List<Totals> totals;
        final double[] controls;

        private Yield(long jobs, List<Totals> totals, double[] controls) {
            this.jobs = jobs;
            this.totals = totals;
            this.controls = controls;
        }
    }

    private static final long LONGEST_CYCLE = 50_000_000;
    private static final int MOST_PRESENT = 2_000_000;

    private final Experiment experiment;
    private final Map<Streams.Use, Xoshiro> streams = new EnumMap<>(Streams.Use.class);
    private final Traffic traffic;
    private final Controls controls;
    private final List<Tally> tallies;
    private final Traffic.Block block = new Traffic.Block();
    private final Station station;
    private final boolean byRecursion;
    private final @Nullable FastPath shortcut;
    private final @Nullable LargerAhead largerAhead;
    private final @Nullable SharesInOrder shares;
    private final @Nullable Probe probe;

    /** The size of the first job of each busy period, or 0 if that is drawn like the others. */
    private final double firstSize;

    /** One that goes by events. */
    Batch(Experiment experiment, long index) {
        this(experiment, index, Experiment.Path.EVENTS);
    }

    Batch(Experiment experiment, long index, Experiment.Path path) {
        this.experiment = experiment;
        Question first = experiment.questions.get(0);
        traffic = new Traffic(experiment.source, open(Streams.Use.GAPS, index), open(Streams.Use.SIZES, index));
        controls = new Controls(experiment.controls);
        tallies = experiment.tallied.stream().map(Tally::new).toList();

        probe = Probe.isNeededFor(first) ? new Probe(experiment, open(Streams.Use.PROBES, index)) : null;
        Station.Observer observer = Tally.together(tallies);
        station = new Station(
                experiment.disciplines.apply(open(Streams.Use.CHOICES, index)), observer, experiment.extras);
        byRecursion = path == Experiment.Path.RECURSION;
        shortcut = switch (path) {
            case NEXT_TO_FINISH -> new NextToFinish(experiment.queue.policy(), observer, experiment.extras);
            case SHORT_LINE -> new ShortLine(observer, experiment.extras);
            case RECURSION, EVENTS -> null;
        };
        largerAhead = byRecursion && experiment.extras.contains(Station.Extra.FREQUENCY)
                ? experiment.hasFewInLine() ? new LargerAhead.Scan(observer) : new LargerAhead.Sweep(observer)
                : null;
        shares = byRecursion && experiment.extras.contains(Station.Extra.DISCRIMINATION) ? new SharesInOrder() : null;
        firstSize = first.metric() == Metric.MEAN_BUSY_PERIOD && first.x() != null ? Rationals.toDouble(first.x()) : 0;
    }

    /** Becomes the batch of another index, and keeps the arrays that it has grown. The system must be empty. */
    void restart(long index) {
        streams.forEach((use, stream) -> stream.takeOver(Streams.of(experiment.seed, index, use)));
        station.restart();
        controls.restart();
    }

    private Xoshiro open(Streams.Use use, long index) {
        return streams.computeIfAbsent(use, unused -> Streams.of(experiment.seed, index, use));
    }

    static void requireWithinLimits(long jobsOver, int present) {
        if (jobsOver > LONGEST_CYCLE || present > MOST_PRESENT) {
            throw new Runaway();
        }
    }

    /** Runs at least so many more jobs, sending a probe with this share of them. */
    Yield run(long jobs, double probeShare) {
        boolean wholeCycles = Experiment.regenerates(experiment.queue);
        long done = 0;
        while (done < jobs || (byRecursion ? controls.work() > 0 : wholeCycles && present() > 0)) {
            // The rest of a block is dropped unseen, which changes no distribution.
            traffic.fill(block);
            int wanted = (int) Math.max(0, Math.min(jobs - done, Traffic.Block.LENGTH));
            if (shortcut != null) {
                int count = shortcut.run(block, wanted);
                requireShort(shortcut.present());
                done += controls.add(block, count, count);
            } else {
                done += byRecursion ? runByRecursion(wanted) : runByEvents(wanted, wholeCycles, probeShare);
            }
            requireWithinLimits(done - jobs, present());
        }
        station.settle();
        return new Yield(done, tallies.stream().map(Tally::take).toList(), controls.take());
    }

    static void requireShort(int present) {
        if (present > FastPath.MOST_PRESENT) {
            throw new LongQueue();
        }
    }

    private int present() {
        return shortcut != null ? shortcut.present() : station.present();
    }

    /** Runs so many jobs of the block, and more to finish a cycle. Returns how many it has run. */
    private int runByEvents(int wanted, boolean wholeCycles, double probeShare) {
        int i = 0;
        for (; i < wanted || (wholeCycles && i < Traffic.Block.LENGTH && station.present() > 0); i++) {
            if (probe != null && probe.isDue(probeShare)) {
                tallies.get(0).probed(probe.measure(station));
            }
            station.admit(firstSize > 0 && station.present() == 0 ? firstSize : block.sizes[i], block.classes[i]);
            station.advance(block.gaps[i]);
        }
        return controls.add(block, i, i);
    }

    /** The same for FCFS without events, which is several times as fast. */
    private int runByRecursion(int wanted) {
        int count = controls.add(block, wanted, Traffic.Block.LENGTH);
        for (int i = 0; i < tallies.size(); i++) {
            tallies.get(i).servedInOrder(block, count);
        }
        if (largerAhead != null) {
            largerAhead.count(block, count, controls.work() == 0);
        }
        if (shares != null) {
            int gone = shares.add(block, count, controls.work() == 0);
            for (int i = 0; i < tallies.size(); i++) {
                tallies.get(i).discriminated(shares.discriminations(), gone);
            }
            requireShort(shares.present());
        }
        return count;
    }

    /** The mean work of a probe, in jobs, from a short run that ends on time even within a cycle. */
    double probeCost() {
        Probe pilot = requireNonNull(probe);
        int probes = 0;
        while (probes < 40 && pilot.work() < 200_000) {
            traffic.fill(block);
            runByEvents(Traffic.Block.LENGTH, false, 0);
            pilot.measure(station);
            probes++;
        }
        return (double) pilot.work() / probes;
    }
}
