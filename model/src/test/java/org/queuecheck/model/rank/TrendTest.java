package org.queuecheck.model.rank;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.queuecheck.model.formula.Formula;

class TrendTest {
    private static final List<String> LEAVES = List.of("size", "age", "remaining", "0", "0.5", "2", "(-1)");
    private static final List<String> SHAPES = List.of(
            "(A + B)",
            "(A - B)",
            "(A * B)",
            "(A / B)",
            "(A ^ B)",
            "(-A)",
            "sqrt(A)",
            "exp(A)",
            "log(A)",
            "abs(A)",
            "floor(A)",
            "min(A, B)",
            "max(A, B)",
            "if(A < 1, B, C)",
            "if(not A > 2 and size > 1, B, C)");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "size",
                "remaining * size",
                "remaining / size",
                "size - 2 * age",
                "remaining^0.3 * size^-2",
                "-size / remaining",
                "log(remaining) + floor(size)",
                "if(size < 1, remaining, min(size, 3))"
            })
    void theUsualRanksAreShownNotToRise(String rank) {
        assertThat(Rank.parse(rank).mayRise()).isFalse();
    }

    @Test
    void noRankThatIsShownNotToRiseDoes() {
        SplittableRandom random = new SplittableRandom(1);
        int falling = 0;
        for (int round = 0; round < 20_000; round++) {
            String formula = formula(random, 3);
            if (Rank.parse(formula).mayRise()) {
                continue;
            }
            Term term = Terms.number(Formula.parse(formula));
            double size = 0.25 * random.nextInt(1, 20);
            double before = Double.POSITIVE_INFINITY;
            for (int step = 0; step < 16; step++) {
                double rank = term.at(size, size * step / 16, size * (16 - step) / 16);
                if (!Double.isNaN(rank)) {
                    assertThat(rank + 0.0).as("%s at size %s", formula, size).isLessThanOrEqualTo(before);
                    before = rank + 0.0;
                }
            }
            falling += before < term.at(size, 0, size) ? 1 : 0;
        }
        assertThat(falling).as("ranks that put it to the test").isGreaterThan(1000);
    }

    private static String formula(SplittableRandom random, int depth) {
        if (depth == 0 || random.nextInt(5) == 0) {
            return LEAVES.get(random.nextInt(LEAVES.size()));
        }
        String text = SHAPES.get(random.nextInt(SHAPES.size()));
        for (String hole : List.of("A", "B", "C")) {
            text = text.replace(hole, formula(random, depth - 1));
        }
        return text;
    }
}
