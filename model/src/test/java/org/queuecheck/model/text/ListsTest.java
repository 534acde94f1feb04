package org.queuecheck.model.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.queuecheck.model.BadInputException;

class ListsTest {
    @Test
    void commasInsideBracketsDoNotSplit() {
        assertThat(Lists.split("exp(mean=1), mix(0.5:det(value=1),0.5:uniform(min=0,max=2))"))
                .hasSize(2);
    }

    @Test
    void rangesStepExactlyAndReachTheirEnd() {
        assertThat(Lists.numbers("0.1..0.3:0.1,1/3").stream().map(Rationals::format))
                .containsExactly("0.1", "0.2", "0.3", "1/3");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "NaN|not a finite number",
                "1e999|out of range",
                "1e99999999999|out of range",
                "1/0|divides by zero",
                "0.1..0.9|needs a step",
                "0.9..0.1:0.1|is empty",
                "0..1:1e-9|at most",
                "1,,2|empty item",
                "0...5:1|three dots"
            })
    void refusesBadNumbers(String text, String cause) {
        assertThatThrownBy(() -> Lists.numbers(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Property(seed = "1", tries = 300)
    void numbersReadBackExactly(@ForAll long numerator, @ForAll int denominator, @ForAll byte exponent) {
        BigFraction value = new BigFraction(numerator, Math.abs((long) denominator) + 1)
                .multiply(new BigFraction(10).pow(exponent / 4));
        assertThat(Rationals.parse(Rationals.format(value))).isEqualTo(value);
    }
}
