package org.queuecheck.verify.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.text.Names;
import org.queuecheck.verify.check.Verdict;

class BaselineTest {
    /** A table of one cell. Single quotes stand for double ones. */
    private static Baseline table(int seed, String answer) {
        return Baseline.of(("{'format': 1, 'seed': " + seed
                        + ", 'claims': [], 'tables': [{'id': 't', 'results': [{'policy': 'ps', 'load': 0.5, 'metric': 'mean-wait', "
                        + answer + "}]}]}")
                .replace('\'', '"'));
    }

    private static String answer(String words) {
        String[] parts = words.split(" ", -1);
        return "'method': '" + parts[0] + "', 'value': " + parts[1].replace("inf", "'inf'") + ", 'error': " + parts[2]
                + (parts[0].equals("simulation") ? ", 'confidence': 0.95, 'jobs': 1000" : "");
    }

    @ParameterizedTest
    @CsvSource({
        "numeric 1 1e-9, numeric 1.0000000015 1e-9, 1, false",
        "numeric 1 1e-9, numeric 1.0000000025 1e-9, 1, true",
        "numeric 1 1e-9, numeric 1.0000000025 1e-9, 2, true",
        "numeric inf 0, numeric inf 0, 1, false",
        "numeric inf 0, numeric 1e300 1, 1, true",
        "numeric 1 0, numeric null null, 1, true",
        "numeric null null, numeric 1 0, 1, false",
        "approximation 1 null, approximation 1.001 null, 1, true",
        "simulation 1 0.1, simulation 1.25 0.1, 1, true",
        // The standard error of the difference is 0.072, so these are 3.5 and 7 of those apart.
        "simulation 1 0.1, simulation 1.25 0.1, 2, false",
        "simulation 1 0.1, simulation 1.5 0.1, 2, true",
        "simulation 1 0.1, numeric 1.15 0, 1, false",
        "simulation 1 0.1, numeric 1.5 0, 1, true",
        "simulation 1 null, simulation 9 null, 2, false"
    })
    void aValueMovesOnlyBeyondItsBounds(String before, String after, int seed, boolean moved) {
        assertThat(table(1, answer(before))
                        .compare(table(seed, answer(after)), (id, paper) -> true)
                        .hasRegression())
                .isEqualTo(moved);
    }

    private static Baseline claim(String verdict, String method, int instances) {
        return Baseline.of(("{'format': 1, 'claims': [{'id': 'a', 'verdict': '" + verdict + "', 'methods': ['" + method
                        + "'], 'instances': " + instances + "}]}")
                .replace('\'', '"'));
    }

    @ParameterizedTest
    @CsvSource({
        "holds, proved, false",
        "undecided, holds, false",
        "undecided, proved, false",
        "proved, holds, true",
        "holds, undecided, true",
        "holds, refuted, true",
        "undecided, refuted, true",
        "refuted, holds, true",
        "refuted, proved, true"
    })
    void onlyABetterVerdictIsNoRegression(String before, String after, boolean regression) {
        BaselineComparison comparison =
                claim(before, "numeric", 1).compare(claim(after, "numeric", 1), (id, paper) -> true);

        assertThat(comparison.hasRegression()).isEqualTo(regression);
        assertThat(changes(comparison)).containsExactly(new Change.OfVerdict(verdict(before), verdict(after)));
    }

    @Test
    void otherMethodsAndInstancesAreChangesAndNoRegression() {
        BaselineComparison comparison =
                claim("holds", "simulation", 5).compare(claim("holds", "numeric", 9), (id, paper) -> true);

        assertThat(comparison.hasRegression()).isFalse();
        assertThat(changes(comparison))
                .containsExactly(new Change.OfEvidence(Set.of("simulation"), Set.of("numeric"), true));
    }

    @Test
    void aCellIsKnownByItsQuestionInAnyOrderAndForm() {
        String cell = answer("numeric 1 0");
        Baseline before = table(1, cell + ", 'x': 2.0");
        assertThat(changes(before.compare(table(1, cell + ", 'x': 3"), (id, paper) -> true)))
                .containsExactly(new Change.VanishedCell("load 0.5, metric mean-wait, policy ps, x 2"));
        BaselineComparison same = before.compare(table(1, "'x': 2, " + cell), (id, paper) -> true);
        assertThat(changes(same)).isEmpty();
        assertThat(same.comparedValues()).isOne();
    }

    @ParameterizedTest
    @CsvSource({"true, VANISHED", "false, NOT_SELECTED"})
    void anEntryVanishesOnlyIfTheRunAskedForIt(boolean selected, BaselineComparison.Presence presence) {
        BaselineComparison comparison =
                claim("holds", "numeric", 1).compare(table(1, answer("numeric 1 0")), (id, paper) -> selected);
        assertThat(comparison.entries())
                .containsExactly(
                        new BaselineComparison.Entry(EntryKind.CLAIM, "a", presence, List.of()),
                        new BaselineComparison.Entry(EntryKind.TABLE, "t", BaselineComparison.Presence.NEW, List.of()));
        assertThat(comparison.hasRegression()).isEqualTo(selected);
    }

    private static List<Change> changes(BaselineComparison comparison) {
        return comparison.entries().get(0).changes();
    }

    private static Verdict verdict(String name) {
        return Names.parse("verdict", name, Verdict.class);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{'format': 2, 'claims': []} | the format is '2', but this version of queuecheck reads only format 1",
                "{'claims': []} | no 'format' number",
                "{'format': 1, 'results': []} | no list of 'claims'",
                "{'format': 1, 'claims': [ | line 1: not valid JSON",
                "\"\" | no 'format' number",
                "{'format': 1, 'claims': [3]} | claim 1: 'id' is missing",
                "{'format': 1, 'claims': [{'id': 'a', 'verdict': 'hold'}]} | did you mean 'holds'?",
                "{'format': 1, 'claims': [{'id': 'a', 'verdict': 'holds', 'values': [{'metric': 'm', 'value': 'x'}]}]} | must be a number"
            })
    void whatIsNoBaselineIsRefused(String json, String message) {
        assertThatThrownBy(() -> Baseline.of(json.replace('\'', '"')))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
