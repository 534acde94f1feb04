package org.queuecheck.numeric.solver.distribution;

import org.hipparchus.complex.Complex;

/** The transform of a delay at one s, and 1 less that. Each keeps its digits where it is small. */
record Lateness(Complex transform, Complex complement) {
    static final Lateness NONE = new Lateness(Complex.ONE, Complex.ZERO);

    static Lateness ofComplement(Complex complement) {
        return new Lateness(Complex.ONE.subtract(complement), complement);
    }

    /** The transform exp(-w). */
    static Lateness ofExponent(Complex w) {
        if (Remainders.norm(w) < 0.5) {
            return ofComplement(Remainders.of(w).first());
        }
        Complex transform = Remainders.decay(w);
        return new Lateness(transform, Complex.ONE.subtract(transform));
    }

    /** The sum of two independent delays. */
    Lateness plus(Lateness other) {
        return new Lateness(transform.multiply(other.transform), complement.add(transform.multiply(other.complement)));
    }
}
