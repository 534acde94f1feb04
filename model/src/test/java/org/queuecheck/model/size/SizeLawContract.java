package org.queuecheck.model.size;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.queuecheck.model.text.Rationals;

/** What every size law must satisfy. The mean and second moment given here are worked out by hand. */
abstract class SizeLawContract {
    private final SizeLaw law;
    private final double mean;
    private final double secondMoment;

    SizeLawContract(String text, double mean, double secondMoment) {
        this.law = Sizes.parse(text);
        this.mean = mean;
        this.secondMoment = secondMoment;
    }

    @Test
    void hasTheStatedMoments() {
        assertThat(law.mean()).isCloseTo(mean, withinPercentage(1e-11));
        assertThat(law.moment(2)).isCloseTo(secondMoment, withinPercentage(1e-11));
    }

    @Test
    void densityAndAtomsGiveTheSameMoments() {
        assertThat(integrate(0)).isCloseTo(1, within(1e-9));
        assertThat(integrate(1)).isCloseTo(mean, withinPercentage(1e-7));
        assertThat(integrate(2)).isCloseTo(secondMoment, withinPercentage(1e-7));
    }

    @Test
    void printsAsTextThatReadsBack() {
        assertThat(Sizes.parse(law.toString()).components()).isEqualTo(law.components());
        assertThat(Sizes.parse(law.toString().toUpperCase(Locale.ROOT).replace(",", " , ")))
                .isEqualTo(law);
    }

    @Test
    void hasNoMassOutsideItsSupport() {
        BigFraction below = law.least().subtract(new BigFraction(1, 1000));
        assertThat(law.canOccur(below)).isFalse();
        assertThat(law.density(below)).isZero();
        assertThat(Rationals.toDouble(law.least())).isLessThanOrEqualTo(mean);
        law.largest().ifPresent(largest -> {
            assertThat(law.canOccur(largest)).isTrue();
            assertThat(law.canOccur(largest.add(1))).isFalse();
        });
    }

    private double integrate(int order) {
        GaussIntegrator rule = new GaussIntegratorFactory().legendre(10, 0, 1);
        double total = 0;
        for (Component part : law.components()) {
            double least = Rationals.toDouble(part.least());
            if (!(part.shape() instanceof Shape.Continuous shape)) {
                total += part.weight().value() * Math.pow(least, order);
                continue;
            }
            DoubleUnaryOperator logDensity = shape.logDensity();
            double top = part.largest()
                    .map(max -> Math.log(Rationals.toDouble(max) - least))
                    .orElse(80.0);
            for (int panel = 0; panel < 3000; panel++) {
                double end = top - 0.125 * panel;
                total += 0.125
                        * part.weight().value()
                        * rule.integrate(s -> {
                            double u = end - 0.125 * s;
                            return Math.exp(logDensity.applyAsDouble(u)) * Math.pow(least + Math.exp(u), order);
                        });
            }
        }
        return total;
    }
}
