package org.queuecheck.reports.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumeralTest {
    private static String plain(Numeral numeral) {
        return numeral.whole() + numeral.plainRest("+-");
    }

    @ParameterizedTest
    @CsvSource({
        "2.3527732703, 4e-11, 2.3528",
        "2.3527732703, 4e-3, 2.35",
        "2.3527732703, 6e-3, 2.4",
        "9.999999, 0, 10.000",
        "123456.7, 0, 123457",
        "123456.7, 30, 1.235e5",
        "-1.5e-9, 1e-20, -1.5000e-9",
        "-1e-15, 1e-9, 0.0000",
        "0, 0, 0",
        "3, 20, 3 +- 20",
        "Infinity, 0, inf"
    })
    void anExactValueEndsWhereItsBoundBegins(double value, double error, String shown) {
        assertThat(plain(Numeral.bounded(value, error, 5))).isEqualTo(shown);
    }

    @ParameterizedTest
    @CsvSource({
        "2.35277, 0.01234, 2.353 +- 0.013",
        "2.35277, 0.0999, 2.35 +- 0.10",
        "2.35277, 1e-9, 2.3528 +- 0.0001",
        "2.35e-9, 4e-10, 2.35e-9 +- 0.40e-9"
    })
    void anIntervalIsRoundedUp(double value, double halfWidth, String shown) {
        assertThat(plain(Numeral.withInterval(value, halfWidth, 5))).isEqualTo(shown);
    }

    @Property(seed = "1", tries = 500)
    void noValueWithinTheBoundIsAUnitFromWhatIsShown(
            @ForAll @DoubleRange(min = -10, max = 10) double mantissa,
            @ForAll @IntRange(min = -12, max = 12) int power,
            @ForAll @IntRange(min = 3, max = 40) int bits) {
        double value = mantissa * Math.pow(10, power);
        double error = Math.abs(value) / Math.pow(3, bits);
        Numeral numeral = Numeral.bounded(value, error, 12);
        BigDecimal shown = new BigDecimal(plain(numeral));
        assertThat(shown.subtract(new BigDecimal(value)).abs().add(new BigDecimal(error)))
                .isLessThanOrEqualTo(shown.ulp());
    }
}
