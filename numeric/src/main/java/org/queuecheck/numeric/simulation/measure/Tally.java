package org.queuecheck.numeric.simulation.measure;

import static java.util.Objects.requireNonNull;

import java.util.function.IntToDoubleFunction;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Question;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.numeric.simulation.engine.Observer;
import org.queuecheck.numeric.simulation.frequency.SignBits;
import org.queuecheck.numeric.simulation.statistics.Sketch;
import org.queuecheck.numeric.simulation.statistics.Totals;
import org.queuecheck.numeric.simulation.traffic.Traffic;

/** Adds up a quantity as a run goes on. Each kind listens to its own events; the plain one is fed by a {@link Probe}. */
public class Tally implements Observer {
    /** Equal for questions about one queue that need the same totals, such as a mean and a variance. */
    public record Key(
            Quantity quantity,
            @Nullable Integer jobClass,
            @Nullable BigFraction x,
            Metric.Point point,
            @Nullable BigFraction at) {
        public static Key of(Question question) {
            return new Key(
                    Measurement.of(question).quantity(),
                    question.jobClass(),
                    question.x(),
                    question.metric().point(),
                    question.at());
        }
    }

    private static final int ALL_CLASSES = -1;

    Totals totals = new Totals();

    private Tally() {}

    /** A quantile's sketch is finest about the centre, which means nothing to the others. */
    public static Tally of(Question question, double centre) {
        Quantity quantity = Measurement.of(question).quantity();
        if (quantity instanceof Quantity.OfJob value) {
            return switch (question.metric().point()) {
                case NONE -> Probe.isNeededFor(question) ? new Tally() : new JobValues(value, question.jobClass());
                case TIME -> new Tail(question);
                case TRANSFORM_VARIABLE -> new Transform(question);
                case PROBABILITY -> new Sketched(question, centre);
            };
        }
        return switch ((Quantity.OfQueue) quantity) {
            case NUMBER_PRESENT -> new TimeAverage(present -> present);
            case NUMBER_AT_LEAST -> {
                double least = Rationals.toDouble(requireNonNull(question.x()));
                yield new TimeAverage(present -> present >= least ? 1 : 0);
            }
            case BUSY_PERIOD -> new BusyPeriods();
            case PREEMPTIONS -> new Preemptions();
            case FREQUENCY -> new Frequencies();
        };
    }

    /** Takes in the value of one job. */
    void record(double value) {
        totals.add(value);
    }

    /** The totals since they were last taken. */
    public Totals take() {
        Totals taken = totals;
        totals = new Totals();
        return taken;
    }

    /** In place of their departures: the first so many jobs of a block have each waited for the work that they found. */
    public void servedInOrder(Traffic.Block block, int count) {}

    private static final class JobValues extends Tally {
        private final Quantity.OfJob quantity;
        private final int onlyClass;

        JobValues(Quantity.OfJob quantity, @Nullable Integer jobClass) {
            this.quantity = quantity;
            onlyClass = jobClass == null ? ALL_CLASSES : jobClass - 1;
        }

        @Override
        public void departed(
                long number, double size, int jobClass, double waiting, double response, double discrimination) {
            if (onlyClass == ALL_CLASSES || onlyClass == jobClass) {
                totals.add(quantity.of(size, waiting, response, discrimination));
            }
        }

        @Override
        public void servedInOrder(Traffic.Block block, int count) {
            int jobs = 0;
            double sum = 0;
            double squares = 0;
            for (int i = 0; i < count; i++) {
                if (onlyClass == ALL_CLASSES || onlyClass == block.classes[i]) {
                    double value = quantity.of(block.sizes[i], block.found[i], block.found[i] + block.sizes[i], 0);
                    jobs++;
                    sum += value;
                    squares += value * value;
                }
            }
            totals.weight += jobs;
            totals.sum += sum;
            totals.squares += squares;
        }
    }

    /** Reads the distribution of a job's value at one point. */
    private abstract static class AtAPoint extends Tally {
        private final Quantity.OfJob quantity;
        private final boolean probed;
        private final int onlyClass;
        private final double zero;

        AtAPoint(Question question) {
            quantity = (Quantity.OfJob) Measurement.of(question).quantity();
            probed = Probe.isNeededFor(question);
            onlyClass = question.jobClass() == null ? ALL_CLASSES : question.jobClass() - 1;
            zero = quantity == Quantity.OfJob.WAIT ? Resolution.noWait(question.queue()) : 0;
        }

        abstract void read(double value);

        @Override
        final void record(double value) {
            read(zero > 0 && value <= zero ? 0 : value);
        }

        @Override
        public final void departed(
                long number, double size, int jobClass, double waiting, double response, double discrimination) {
            if (!probed && (onlyClass == ALL_CLASSES || onlyClass == jobClass)) {
                record(quantity.of(size, waiting, response, discrimination));
            }
        }

        @Override
        public final void servedInOrder(Traffic.Block block, int count) {
            for (int i = 0; i < count; i++) {
                departed(0, block.sizes[i], block.classes[i], block.found[i], block.found[i] + block.sizes[i], 0);
            }
        }
    }

    private static final class Tail extends AtAPoint {
        private final double threshold;

        Tail(Question question) {
            super(question);
            threshold = Resolution.threshold(question);
        }

        @Override
        void read(double value) {
            totals.add(SignBits.below(threshold, value));
        }
    }

    private static final class Transform extends AtAPoint {
        private final double variable;

        Transform(Question question) {
            super(question);
            variable = Resolution.point(question);
        }

        @Override
        void read(double value) {
            totals.add(StrictMath.exp(-variable * value));
        }
    }

    private static final class Sketched extends AtAPoint {
        private final double centre;

        Sketched(Question question, double centre) {
            super(question);
            this.centre = centre;
            totals = new Totals(new Sketch(centre));
        }

        @Override
        void read(double value) {
            totals.weight++;
            totals.sketch().add(value);
        }

        @Override
        public Totals take() {
            Totals taken = totals;
            totals = new Totals(new Sketch(centre));
            return taken;
        }
    }

    private static final class TimeAverage extends Tally {
        private final IntToDoubleFunction ofNumberPresent;

        TimeAverage(IntToDoubleFunction ofNumberPresent) {
            this.ofNumberPresent = ofNumberPresent;
        }

        @Override
        public void elapsed(double duration, int present) {
            totals.weight += duration;
            totals.sum += duration * ofNumberPresent.applyAsDouble(present);
        }
    }

    /** The busy time over the number of idle periods. */
    private static final class BusyPeriods extends Tally {
        @Override
        public void elapsed(double duration, int present) {
            totals.weight += present == 0 ? 1 : 0;
            totals.sum += present == 0 ? 0 : duration;
        }
    }

    private static final class Preemptions extends Tally {
        @Override
        public void departed(
                long number, double size, int jobClass, double waiting, double response, double discrimination) {
            totals.weight++;
        }

        @Override
        public void preempted() {
            totals.sum++;
        }
    }

    private static final class Frequencies extends Tally {
        @Override
        public void counted(long frequency) {
            totals.add((double) frequency);
            if ((double) frequency > totals.max) {
                totals.max = (double) frequency;
            }
        }
    }
}
