package org.queuecheck.model.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.Policy;

class TrackTest {
    private static List<MonotonePiece> stretches(String rank, boolean eachStep) {
        return Rank.parse(rank).against(Rank.Variable.AGE).stretches(0, 3.5, eachStep).stream()
                .filter(stretch -> stretch.to() - stretch.from() > 1e-12)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "age / (1 + age) | 1 | 3.5",
                "(-1)^floor(age) | 0 0 0 0 | 1 2 3 3.5",
                "min(age, 1) | 1 0 | 1 3.5",
                "age * (2 - age) | 1 -1 | 1 3.5",
                "floor(age) | 0 0 0 0 | 1 2 3 3.5",
                "if(abs(age - 2) < 1e-9, 5, -age) | -1 0 -1 | 1.999999999 2.000000001 3.5",
                "age - floor(age / 2) | 1 1 | 2 3.5",
                "age * exp(-age) | 1 -1 | 1 3.5",
                "floor(sqrt(age * age - age + 2)) | 0 0 0 | 2 3.192582403567252 3.5"
            })
    void findsEveryTurnAndJump(String rank, String directions, String ends) {
        List<MonotonePiece> stretches = stretches(rank, true);
        assertThat(stretches.stream()
                        .map(stretch -> Integer.toString(stretch.direction()))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(directions);
        assertThat(stretches.stream().mapToDouble(MonotonePiece::to).toArray())
                .containsExactly(
                        Arrays.stream(ends.split(" ", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(1e-14));
    }

    @Test
    void aStaircaseIsOneStretchHoweverLong() {
        assertThat(Rank.parse("floor(age)").against(Rank.Variable.AGE).stretches(0, 1e50, false))
                .hasSize(1);
    }

    @Test
    void aRankWithoutAValueIsRefused() {
        assertThatThrownBy(() -> stretches("sqrt(age - 1)", false))
                .isInstanceOf(Rank.Intractable.class)
                .hasMessageContaining("no value");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rank(agee) | did you mean 'age'?",
                "rank(age < 1) | write if(",
                "rank(if(age, 1, 2)) | needs a condition",
                "rank(age +) | column 6",
                "rank | in brackets"
            })
    void aFaultyRankIsExplained(String policy, String message) {
        assertThatThrownBy(() -> Policy.parse(policy))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
