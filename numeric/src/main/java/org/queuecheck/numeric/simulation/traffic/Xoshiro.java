package org.queuecheck.numeric.simulation.traffic;

import org.apache.commons.rng.core.source64.LongProvider;

/** Blackman and Vigna's xoshiro256++. It gives what Commons RNG's does, but lets {@link Exponentials} at its state. */
public final class Xoshiro extends LongProvider {
    long s0;
    long s1;
    long s2;
    long s3;

    Xoshiro(long s0, long s1, long s2, long s3) {
        moveTo(s0, s1, s2, s3);
    }

    void moveTo(long first, long second, long third, long fourth) {
        s0 = first;
        s1 = second;
        s2 = third;
        s3 = fourth;
    }

    /** Goes on as the other would, and forgets any half-used word. */
    public void takeOver(Xoshiro other) {
        moveTo(other.s0, other.s1, other.s2, other.s3);
        resetCachedState();
    }

    static long output(long first, long fourth) {
        return Long.rotateLeft(first + fourth, 23) + first;
    }

    @Override
    public long next() {
        long result = output(s0, s3);
        long even = s2 ^ s0;
        long odd = s3 ^ s1;
        s2 = even ^ (s1 << 17);
        s1 ^= even;
        s0 ^= odd;
        s3 = Long.rotateLeft(odd, 45);
        return result;
    }
}
