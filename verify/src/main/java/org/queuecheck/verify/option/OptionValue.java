package org.queuecheck.verify.option;

import org.hipparchus.fraction.BigFraction;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.text.Rationals;

/** The value of a {@link QueueOption}. It prints as the command line takes it. */
public sealed interface OptionValue {
    record Whole(int value) implements OptionValue {
        public static boolean fits(BigFraction number) {
            return number.isInteger() && number.getNumerator().bitLength() <= 30;
        }

        @Override
        public String toString() {
            return Integer.toString(value);
        }
    }

    record Fraction(BigFraction value) implements OptionValue {
        @Override
        public String toString() {
            return Rationals.format(value);
        }
    }

    record Flag(boolean value) implements OptionValue {
        @Override
        public String toString() {
            return Boolean.toString(value);
        }
    }

    record Distribution(SizeLaw value) implements OptionValue {
        @Override
        public String toString() {
            return value.toString();
        }
    }

    /** This and the next three are for an option of the matching {@link QueueOption.Kind}. */
    default int whole() {
        return ((Whole) this).value;
    }

    default BigFraction number() {
        return ((Fraction) this).value;
    }

    default boolean flag() {
        return ((Flag) this).value;
    }

    default SizeLaw law() {
        return ((Distribution) this).value;
    }
}
