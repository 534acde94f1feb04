package org.queuecheck.numeric.simulation.traffic;

import org.jspecify.annotations.Nullable;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.SizeLaw;

/** The random arrivals of a queue. */
public final class Traffic {
    /** What all streams of one queue's arrivals share. */
    public static final class Source {
        private final Sampler sizes;
        private final int[] classes;
        private final @Nullable Sampler gaps;
        private final double gapScale;

        public Source(Queue queue) {
            sizes = new Sampler(queue.sizes());
            classes = queue.componentClasses();
            gaps = queue.arrivals().map(Sampler::new).orElse(null);
            gapScale = 1
                    / (queue.arrivalRate() * queue.arrivals().map(SizeLaw::mean).orElse(1.0));
        }
    }

    /** Jobs that are drawn ahead of their turn. */
    public static final class Block {
        public static final int LENGTH = 128;

        public final double[] sizes = new double[LENGTH];
        public final int[] classes = new int[LENGTH];
        public final double[] gaps = new double[LENGTH];

        /** The work that each job finds at one server, filled in by Lindley's recursion. */
        public final double[] found = new double[LENGTH];
    }

    private final Sampler.Draws sizes;
    private final int[] classes;
    private final Variates gaps;
    private final double gapScale;

    public Traffic(Source source, Xoshiro gapStream, Xoshiro sizeStream) {
        sizes = source.sizes.from(sizeStream);
        classes = source.classes;
        gaps = source.gaps == null ? new Exponentials(gapStream, 1) : source.gaps.from(gapStream);
        gapScale = source.gapScale;
    }

    public double nextGap() {
        return gapScale * gaps.next();
    }

    public double nextSize() {
        return sizes.next();
    }

    /** Draws a job and the gap after it for each place. Tight loops draw much faster than a run can between its events. */
    public void fill(Block block) {
        sizes.fill(block.sizes, classes, block.classes);
        gaps.fill(block.gaps);
        for (int i = 0; i < Block.LENGTH; i++) {
            block.gaps[i] *= gapScale;
        }
    }

    /** The class, from 0, of the job whose size was drawn last. */
    public int jobClass() {
        return classes[sizes.component()];
    }
}
