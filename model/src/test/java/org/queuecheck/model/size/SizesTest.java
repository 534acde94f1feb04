package org.queuecheck.model.size;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.queuecheck.model.BadInputException;

class SizesTest {
    @Nested
    class Exponential extends SizeLawContract {
        Exponential() {
            super("exp(mean=2)", 2, 8);
        }
    }

    @Nested
    class ExponentialByRate extends SizeLawContract {
        ExponentialByRate() {
            super("exp(rate=1/3)", 3, 18);
        }
    }

    @Nested
    class Constant extends SizeLawContract {
        Constant() {
            super("det(value=1/3)", 1.0 / 3, 1.0 / 9);
        }
    }

    @Nested
    class Uniform extends SizeLawContract {
        Uniform() {
            super("uniform(max=4,min=1)", 2.5, 7);
        }
    }

    @Nested
    class Erlang extends SizeLawContract {
        Erlang() {
            super("erlang(k=3,mean=3)", 3, 12);
        }
    }

    @Nested
    class Gamma extends SizeLawContract {
        Gamma() {
            super("gamma(mean=2,scv=5)", 2, 24);
        }
    }

    @Nested
    class Hyperexponential extends SizeLawContract {
        Hyperexponential() {
            super("hyperexp(mean=2,scv=9)", 2, 40);
        }
    }

    @Nested
    class Coxian extends SizeLawContract {
        Coxian() {
            super("coxian(mean=2,scv=0.75)", 2, 7);
        }
    }

    @Nested
    class CoxianWithEqualStages extends SizeLawContract {
        CoxianWithEqualStages() {
            super("coxian(mean=2,scv=0.5)", 2, 6);
        }
    }

    @Nested
    class Weibull extends SizeLawContract {
        Weibull() {
            super("weibull(mean=2,scv=10)", 2, 44);
        }
    }

    @Nested
    class NarrowWeibull extends SizeLawContract {
        NarrowWeibull() {
            super("weibull(mean=1,scv=0.02)", 1, 1.02);
        }
    }

    @Nested
    class WeibullByShape extends SizeLawContract {
        WeibullByShape() {
            super("weibull(shape=0.5,scale=3)", 6, 216);
        }
    }

    @Nested
    class Lognormal extends SizeLawContract {
        Lognormal() {
            super("lognormal(mean=3,scv=4)", 3, 45);
        }
    }

    @Nested
    class Pareto extends SizeLawContract {
        Pareto() {
            super("pareto(alpha=3,min=2)", 3, 12);
        }
    }

    @Nested
    class BoundedPareto extends SizeLawContract {
        BoundedPareto() {
            super("bpareto(alpha=1,min=1,max=2)", 2 * Math.log(2), 2);
        }
    }

    @Nested
    class Discrete extends SizeLawContract {
        Discrete() {
            super("discrete(1:0.9,10:0.1)", 1.9, 10.9);
        }
    }

    @Nested
    class Shifted extends SizeLawContract {
        Shifted() {
            super("shifted(exp(mean=1),by=2)", 3, 10);
        }
    }

    @Nested
    class Mixture extends SizeLawContract {
        Mixture() {
            super("mix(0.9:exp(mean=1),0.1:det(value=20))", 2.9, 41.8);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "exponential(mean=1)|did you mean 'exp'",
                "exp(maen=1)|did you mean 'mean'",
                "exp(1)|has no name",
                "exp|write exp(mean=...)",
                "exp(mean=-1)|must be positive",
                "exp(mean=NaN)|not a finite number",
                "exp(mean=1|closing",
                "exp(mean=1,rate=1)|or exp(rate=...)",
                "exp(mean=1,mean=2)|twice",
                "pareto(alpha=1,min=1)|mean size is infinite",
                "uniform(min=2,max=2)|above min",
                "erlang(k=2.5,mean=1)|whole number",
                "hyperexp(mean=1,scv=0.5)|between 1 and",
                "discrete(1:0.5,2:0.4)|add up to 0.9",
                "mix(1.5:exp(mean=1),-0.5:exp(mean=2))|negative"
            })
    void refusesBadLaws(String text, String cause) {
        assertThatThrownBy(() -> Sizes.parse(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void knowsWhichMomentsAreInfinite() {
        assertThat(Sizes.pareto(2, 1).moment(2)).isInfinite();
        assertThat(Sizes.exponential(1).hasMoment(-1)).isFalse();
        assertThat(Sizes.erlang(2, 1).hasMoment(-1)).isTrue();
        assertThat(Sizes.shifted(Sizes.exponential(1), 1).hasMoment(-1)).isTrue();
    }

    /** E[1/X] is log(3/2) here, which the binomial theorem cannot give. */
    @Test
    void refusesAMomentOfNegativeOrder() {
        assertThatThrownBy(() -> Sizes.shifted(Sizes.uniform(0, 1), 2).moment(-1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("0 or more");
    }
}
