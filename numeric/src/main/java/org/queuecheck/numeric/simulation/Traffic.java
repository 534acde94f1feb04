package org.queuecheck.numeric.simulation;

import org.jspecify.annotations.Nullable;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.SizeLaw;

/** The random arrivals of a queue. */
final class Traffic {
    /** What all streams of one queue's arrivals share. */
    static final class Source {
        private final Sampler sizes;
        private final int[] classes;
        private final @Nullable Sampler gaps;
        private final double gapScale;

        Source(Queue queue) {
            sizes = new Sampler(queue.sizes());
            classes = queue.componentClasses();
            gaps = queue.arrivals().map(Sampler::new).orElse(null);
            gapScale = 1
                    / (queue.arrivalRate() * queue.arrivals().map(SizeLaw::mean).orElse(1.0));
        }
    }

    /** Jobs that are drawn ahead of their turn. */
    static final class Block {
        static final int LENGTH = 128;

        final double[] sizes = new double[LENGTH];
        final int[] classes = new int[LENGTH];
        final double[] gaps = new double[LENGTH];

        /** The work that each job finds at one server, once {@link Controls} has been through the block. */
        final double[] found = new double[LENGTH];
    }

    private final Sampler.Draws sizes;
    private final int[] classes;
    private final Variates gaps;
    private final double gapScale;

    Traffic(Source source, Xoshiro gapStream, Xoshiro sizeStream) {
        sizes = source.sizes.from(sizeStream);
        classes = source.classes;
        gaps = source.gaps == null ? new Exponentials(gapStream, 1) : source.gaps.from(gapStream);
        gapScale = source.gapScale;
    }

    double nextGap() {
        return gapScale * gaps.next();
    }

    double nextSize() {
        return sizes.next();
    }

    /** Draws a job and the gap after it for each place. Tight loops draw much faster than a run can between its events. */
    void fill(Block block) {
        sizes.fill(block.sizes, classes, block.classes);
        gaps.fill(block.gaps);
        for (int i = 0; i < Block.LENGTH; i++) {
            block.gaps[i] *= gapScale;
        }
    }

    /** The class, from 0, of the job whose size was drawn last. */
    int jobClass() {
        return classes[sizes.component()];
    }
}
