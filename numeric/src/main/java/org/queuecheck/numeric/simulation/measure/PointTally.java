package org.queuecheck.numeric.simulation.measure;

import org.queuecheck.model.Question;
import org.queuecheck.numeric.simulation.frequency.SignBits;
import org.queuecheck.numeric.simulation.statistics.Sketch;
import org.queuecheck.numeric.simulation.statistics.Totals;
import org.queuecheck.numeric.simulation.traffic.Traffic;

/** Reads the distribution of a job's value at one point. Values are held back, and read a block at a time in a tight loop. */
abstract class PointTally extends Tally {
    private final Quantity.OfJob quantity;
    private final boolean probed;
    private final int onlyClass;
    private final double noWait;
    private final double[] held = new double[Traffic.Block.LENGTH];
    private int count;

    private PointTally(Question question) {
        quantity = (Quantity.OfJob) Measurement.of(question).quantity();
        probed = Probe.isNeededFor(question);
        onlyClass = question.jobClass() == null ? ALL_CLASSES : question.jobClass() - 1;
        noWait = quantity == Quantity.OfJob.WAIT ? TimeResolution.noWait(question.queue()) : 0;
    }

    /** Adds the first so many values to the totals, whose weight already counts them. */
    abstract void read(double[] values, int length);

    @Override
    final void record(double value) {
        held[count++] = value;
        if (count == held.length) {
            flush();
        }
    }

    @Override
    public final void departed(
            long number, double size, int jobClass, double waiting, double response, double discrimination) {
        if (!probed && (onlyClass == ALL_CLASSES || onlyClass == jobClass)) {
            record(quantity.of(size, waiting, response, discrimination));
        }
    }

    @Override
    public final void servedInOrder(Traffic.Block block, int jobs) {
        int kept = 0;
        for (int i = 0; i < jobs; i++) {
            if (onlyClass == ALL_CLASSES || onlyClass == block.classes[i]) {
                held[kept++] = quantity.of(block.sizes[i], block.found[i], block.found[i] + block.sizes[i], 0);
            }
        }
        count = kept;
        flush();
    }

    private void flush() {
        for (int i = 0; noWait > 0 && i < count; i++) {
            held[i] = held[i] > noWait ? held[i] : 0;
        }
        totals.weight += count;
        read(held, count);
        count = 0;
    }

    @Override
    public Totals take() {
        flush();
        return super.take();
    }

    static final class Tail extends PointTally {
        private final double threshold;

        Tail(Question question) {
            super(question);
            threshold = TimeResolution.threshold(question);
        }

        @Override
        void read(double[] values, int length) {
            int beyond = 0;
            for (int i = 0; i < length; i++) {
                beyond += SignBits.below(threshold, values[i]);
            }
            totals.sum += beyond;
            totals.squares += beyond;
        }
    }

    static final class Transform extends PointTally {
        private final double variable;

        Transform(Question question) {
            super(question);
            variable = TimeResolution.point(question);
        }

        @Override
        void read(double[] values, int length) {
            for (int i = 0; i < length; i++) {
                double discount = StrictMath.exp(-variable * values[i]);
                totals.sum += discount;
                totals.squares += discount * discount;
            }
        }
    }

    static final class Sketched extends PointTally {
        private final Sketch.Counter counter;

        Sketched(Question question, double centre) {
            super(question);
            counter = new Sketch.Counter(centre);
        }

        @Override
        void read(double[] values, int length) {
            counter.add(values, length);
        }

        @Override
        public Totals take() {
            Totals taken = super.take();
            taken.sketch = counter.take();
            return taken;
        }
    }
}
