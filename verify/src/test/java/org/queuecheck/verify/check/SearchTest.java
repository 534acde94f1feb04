package org.queuecheck.verify.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.queuecheck.verify.check.Claims.check;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Claims that fail only in a corner, and what the search says of those that do not fail. */
@Execution(ExecutionMode.CONCURRENT)
class SearchTest {
    private static final String SRPT_IS_FAIR = "mean_response(srpt, x) <= mean_response(ps, x)";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            # The largest of nearly equal sizes has the slowdown 1 + rho / (2 (1 - rho)^2), which is unfair above 1/2.
            mean_response(srpt, x) <= mean_response(ps, x)           | load = '0.01..0.52'
            mean_response(srpt, x) / mean_response(ps, x) <= 1       | assume = 'rho < 0.51'
            x * (mean_response(srpt, x) - mean_response(ps, x)) <= 0 | assume = 'lambda * m1 <= 0.51'
            critical_load(srpt) >= 0.53                              | ""
            # discrete(1:0.6,1.01:0.4) at load 0.9 has 0.4.
            unfair_fraction(srpt) <= 0.2                             | ""
            # discrete(0.01:0.05,1:0.95) at load 0.5 has 3.97 against 2.
            mean_slowdown(fcfs) <= mean_slowdown(ps)                 | assume = 'scv <= 0.1'
            # shifted(pareto(alpha=2.5,min=1),by=5)
            m3 < inf                                                 | assume = 'scv <= 0.1'
            # Scarf's bound has 1/2, which two atoms attain with x a rare size halfway between them.
            moment_above(1, x) - x * tail(x) <= 0.49 * (sqrt(m2 - m1^2 + (x - m1)^2) - x + m1) | assume = 'x >= 2 * m1'
            # Only where both parameters are at an end.
            a * b < 6                                                | let = { a = '1..2', b = '1..3' }
            """)
    void cornersAreFound(String statement, String keys) {
        assertThat(check(statement, keys).verdict()).isEqualTo(Verdict.REFUTED);
    }

    @Test
    void idsAndSeedsHaveNoSayInACorner() {
        assertThat(Stream.of(1, 2, 3)
                        .map(seed -> check("c" + seed, seed, SRPT_IS_FAIR, "load = '0.01..0.52'")
                                .counterexample()
                                .orElseThrow()
                                .instance())
                        .distinct())
                .hasSize(1);
    }

    /** With exponential sizes at load 1/2, the wait is 1 and the response time 2. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "W <= T",
                "W - T <= 0",
                "W / T <= 1",
                "not (W > T)",
                "m2 * (T - W) / rho >= 0",
                "-(T - W) <= 0",
                "max(W - T, -3 * T) <= 0"
            })
    void theMarginDoesNotDependOnThePhrasing(String statement) {
        Finding finding = check(
                statement.replace("W", "mean_wait(fcfs)").replace("T", "mean_response(fcfs)"),
                "size = 'exp(mean=1)'; load = 0.5");

        assertThat(finding.closest().orElseThrow().share()).isCloseTo(0.5, within(1e-9));
    }

    /** The margin goes to 0 with the load and as x grows, but only by the load's end is the claim close. */
    @Test
    void theClosestMarginIsAtRoundNumbersAwayFromTies() {
        Finding.Margin closest = check(SRPT_IS_FAIR, "size = 'exp(mean=1)'; load = '0.01..0.6'")
                .closest()
                .orElseThrow();

        assertThat(closest.instance().toString()).matches("size exp\\(mean=1\\), load 0\\.\\d, x \\d(\\.\\d)?");
        assertThat(closest.share()).isBetween(0.01, 1.0);
    }

    @Test
    void whatTheLimitOnWorkLeavesOutIsSaid() {
        Finding finding = check("critical_load(rank(size)) <= 0.9", "size = 'continuous'");

        assertThat(finding.verdict()).isEqualTo(Verdict.HOLDS);
        assertThat(finding.reason()).contains("left out some corner cases", "cut short the search");
    }

    /** One instance in twenty has no result, but the claim names it. */
    @ParameterizedTest
    @ValueSource(strings = {"size = 'exp(mean=1)'; load = 0.5", "size = 'exp(mean=1)'"})
    void aListedValueWithoutAResultLeavesAClaimUndecided(String keys) {
        Finding finding = check("if(k < 20, 0, polylog(100, -2 - rho)) < 1", "let = { k = '1..20:1' };" + keys);

        assertThat(finding.verdict()).isEqualTo(Verdict.UNDECIDED);
        assertThat(finding.reason()).contains("no result", "k 20");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            integral(1 / sqrt(1 - t^2), t, 0, 1) == pi / 2                  | HOLDS
            integral(1 / sqrt(1 - t^2), t, 0, 1) == 1.5708                  | NOT
            abs(polylog(1 + 1 / (3 * 10^20), 1) - 3 * 10^20 - 0.5772) < 1e-4 | HOLDS
            abs(polylog(1 + 1 / (3 * 10^12), 1) - 3 * 10^12 - 0.5772) < 1e-4 | HOLDS
            """)
    void singularEndsAndPolesHaveValues(String statement, String verdict) {
        assertThat(List.of(Verdict.HOLDS, Verdict.PROVED)
                        .contains(check(statement, "size = 'exp(mean=1)'").verdict()))
                .isEqualTo(verdict.equals("HOLDS"));
    }

    @Test
    void aSlowLimitIsNamedAndALoadThatPlaysNoPartIsNot() {
        assertThat(check("limit(1 / log(log(1 / (1 - rho))), rho, 1) == 0", "size = 'exp(mean=1)'")
                        .reason())
                .contains("settles too slowly")
                .doesNotContain("load");
    }

    @Test
    void anXThatOccursOnlyInTheAssumptionGetsAWarning() {
        String keys = "size = 'exp(mean=1)'; load = 0.5; x = 1; assume = 'x > 0'";

        assertThat(check("rho < 1", keys).claim().warnings())
                .singleElement()
                .asString()
                .contains("one size");
        assertThat(check("rho < x", keys).claim().warnings()).isEmpty();
    }
}
