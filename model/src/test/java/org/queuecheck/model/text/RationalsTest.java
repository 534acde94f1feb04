package org.queuecheck.model.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.fraction.BigFraction;

class RationalsTest {
    @Property(seed = "1")
    void aDecimalIsTheRoundedQuotient(
            @ForAll long numerator,
            @ForAll @IntRange(max = 30) int twos,
            @ForAll @IntRange(max = 30) int fives,
            @ForAll @IntRange(min = 1, max = 3) int rest,
            @ForAll @IntRange(min = 1, max = 60) int digits) {
        BigInteger denominator =
                BigInteger.valueOf(5).pow(fives).shiftLeft(twos).multiply(BigInteger.valueOf(rest));
        MathContext context = new MathContext(digits);
        assertThat(Rationals.toDecimal(new BigFraction(BigInteger.valueOf(numerator), denominator), context))
                .isEqualTo(new BigDecimal(numerator).divide(new BigDecimal(denominator), context));
    }
}
