package org.queuecheck.numeric.solver.distribution;

import java.util.function.Function;
import org.hipparchus.complex.Complex;

/**
 * The delay of a job of one class, given its size: its wait, or its response time less its size. The values of s in
 * one call have the same real part, and each is near the one before. A transform that diverges is NaN.
 */
interface Delays {
    /** The transforms for any size up to {@code reach}. */
    Function<Size, Lateness[]> transforms(Complex[] s, Size reach, Effort effort);

    /** -log P(the delay is 0). */
    double exposure(Size size);

    /** The arrivals that go before the job, and so can make its distribution ripple. */
    default Flow overtaking(Size size) {
        return Flow.NONE;
    }
}
