package org.queuecheck.verify.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.claim.ClaimFile;

@Execution(ExecutionMode.CONCURRENT)
class VerdictTest {
    private static final String WAIT = "lambda * m2 / (2 * (1 - rho))";

    /** {@code keys} are further lines of TOML, with semicolons between them. */
    private static Finding check(String statement, String keys) {
        String toml = "[[claim]]\nid = 'c'\nstatement = '" + statement.replace("WAIT", WAIT) + "'\n"
                + (keys == null ? "" : keys.replace(";", "\n"));
        return new Verifier(Effort.QUICK, 1, 1)
                .verify(
                        ClaimFile.parse(toml, new Claim.Origin("test.toml", false))
                                .claims(),
                        finding -> {})
                .get(0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "mean_wait(fcfs) == rho / (1 - rho) * m1 * (1 + scv) / 2 |",
                "mean_response(fb, x) == (x * (1 - load_capped(x)) + lambda * integral(t * tail(t), t, 0, x)) / (1 - load_capped(x))^2 |",
                "mean_response(srpt, x) == lambda * integral(u * tail(u), u, 0, x) / (1 - load_below(x))^2 + 2 * integral(0.5 / (1 - load_below(s)), s, 0, x) | size = 'phase-type'",
                "mean_response(fcfs) == 2 / (1 - rho) | size = 'exp(mean=2)'",
                "mean_slowdown(srpt, x) <= 1 / (1 - rho) | size = 'exp(mean=1)'; load = '0.01..0.65'",
                "mean_response(fcfs) <= mean_response(ps) | assume = 'scv <= 1'",
                "mean_response(srpt) == 2.3528 | size = 'exp(mean=1)'; load = 0.8; tolerance = '0.01%'",
                "mean_response(srpt) == 2.3527732703 | size = 'exp(mean=1)'; load = 0.8",
                "mean_wait(policy) * 123456781 == 1.2345678e8 | policy = 'fcfs'; size = 'exp(mean=1)'; load = 0.5",
                "load_below(x) < rho | size = 'exp(mean=1)'",
                "max_slowdown(srpt) <= 1 / (1 - rho) | exists = ['load']; size = 'exp(mean=1)'; load = [0.9, 0.6]",
                "mean_response(srpt) == 2.35 | exists = ['load']; size = 'exp(mean=1)'; load = [0.5, 0.8]; tolerance = '1%'",
                // On the edges of these assumptions the sides are equal, though the mean size is irrational.
                "rho < 1/2 | assume = 'lambda < mu / 2'; size = 'bpareto(alpha=1.1,min=1,max=9)'; load = [0.4, 0.5]",
                "x < 9 | assume = 'load_capped(x) < rho'; size = 'bpareto(alpha=1.1,min=1,max=9)'; load = 0.5; x = [2, 9]",
                // Kleinrock's conservation law for blind policies.
                "integral(tail(t) * mean_response(fb, t), t, 0, inf) == m2 / (2 * (1 - rho)) | size = 'erlang(k=2,mean=3)'; load = 0.9",
                "mean_response(ps) == 1 / (μ - λ) |",
                "mean_response(ps, x) > x and not (mean_wait(lcfs-pr) > 0) |"
            })
    void proves(String statement, String keys) {
        assertThat(check(statement, keys).verdict()).isEqualTo(Verdict.PROVED);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "mean_slowdown(srpt, x) > 1 / (1 - rho) | exists = ['x']; size = 'exp(mean=1)'; load = '0.7..0.99'",
                "(mean_response(rank(age)) - 2) / 3 == 0 | size = 'exp(mean=1)'; load = 0.5",
                "var_response(fcfs) < var_response(ps) | size = 'exp(mean=1)'; load = 0.5",
                // True where it has a value, but the denominator vanishes at a load that is never drawn.
                "(rho^2 - 0.5) / (rho^2 - 0.5) == 1 |"
            })
    void holdsWithoutAProof(String statement, String keys) {
        assertThat(check(statement, keys).verdict()).isEqualTo(Verdict.HOLDS);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "mean_wait(fcfs) == WAIT * 1.000001 |",
                "number_tail(fcfs, 3) == rho^3 * 1.000001 | size = 'exp(mean=1)'",
                "mean_wait(fcfs) == WAIT + max(0, rho - 0.989) |",
                "mean_wait(fcfs) == WAIT * (1 + max(0, 0.001 - abs(rho^2 + rho - 1))) |",
                "mean_response(ps, x) == x / (1 - rho) * (1 + max(0, min(x / m1 - 50, rho - 0.98, scv - 20))) |",
                "mean_response(fcfs) == 1 + WAIT |",
                "mean_wait(sjf, x) == lambda * m2 / (2 * (1 - load_below(x))^2) |",
                "mean_slowdown(srpt, x) <= 1 / (1 - rho) | size = 'exp(mean=1)'; load = '0.01..0.655'",
                "mean_response(fcfs) <= mean_response(ps) | assume = 'scv <= 1.001'",
                "mean_response(ps) < mean_response(plcfs) |",
                "lambda < mu / 2 | size = 'bpareto(alpha=1.1,min=1,max=9)'; load = 0.5",
                // The assumption is met by 1e-85.
                "x < 150 | assume = 'load_below(x) < rho'; size = 'exp(mean=1)'; load = 0.5; x = [1, 200]",
                "rho <= 1/2 | assume = 'max_slowdown(srpt) <= 1 / (1 - rho)'; size = 'exp(mean=1)'; load = [0.9, 0.6]",
                "scv == 2 | assume = 'mean_response(fcfs) == mean_response(ps)'",
                "rho < 0.3 | assume = 'mean_response(fsp) < mean_response(ps)'; size = 'exp(mean=1)'; load = 0.5",
                "raqfm_unfairness(ros) < raqfm_unfairness(ros, load=1 - rho) | size = 'exp(mean=1)'; load = 0.5",
                "mean_wait(fcfs) == WAIT * if(rho^2 > 0.3 and rho^2 < 0.301, 2, 1) |",
                "max_slowdown(policy) > 1 / (1 - rho) | policy = 'age-based'; size = 'continuous'",
                "sqrt((rho - 0.5)^2) == rho - 0.5 |",
                "mean_slowdown(ps, x) > 1 / (1 - rho) | exists = ['x']",
                "mean_slowdown(srpt, x) > 1 / (1 - rho) | exists = ['x']; size = 'exp(mean=1)'; load = 0.3",
                "var_response(srpt) >= var_response(ps) | size = 'exp(mean=1)'"
            })
    void refutes(String statement, String keys) {
        Finding finding = check(statement, keys);
        assertThat(finding.verdict()).isEqualTo(Verdict.REFUTED);
        assertThat(finding.isUnexpected()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "mean_wait(fcfs) > 0 | assume = 'rho > 2' | no instance met",
                // True, as SRPT alone is optimal, but at a low load simulation ties it with FSP.
                "rho > 0.5 | assume = 'mean_response(fsp) <= mean_response(srpt)'; size = 'exp(mean=1)'; load = 0.1 | no telling",
                // True, as the assumption fails by less than the solver's error.
                "rho < 0.3 | assume = 'raqfm_unfairness(fcfs) >= raqfm_unfairness(fcfs) * (1 + 1 / 10^12)'; size = 'exp(mean=1)'; load = 0.5 | no telling",
                // True, as the assumption fails by 1e-432.
                "x < 0 | assume = 'load_below(x) >= rho'; size = 'exp(mean=1)'; load = 0.5; x = 1000 | no telling",
                // False, though simulation ties at a low load, and any precision does in a far tail.
                "mean_response(fsp) <= mean_response(srpt) | exists = ['load']; size = 'exp(mean=1)'; load = [0.1, 0.8] | no witness",
                "cdf(x) == 1 | exists = ['x']; size = 'exp(mean=1)'; x = [1, 1000] | no witness",
                // False, as FSP beats PS at any load, but with these sizes simulation gives no interval.
                "rho < 0.3 | assume = 'rho < 0.3 or mean_response(fsp) < mean_response(ps)'; size = 'pareto(alpha=1.5,min=1)'; load = [0.1, 0.2, 0.5] | no telling",
                "mean_wait(priority, classes=rates(rho:exp(mean=1), 0.012:exp(mean=1))) > 0 | | has no value",
                "mean_wait(fcfs) == 2 * mean_wait(lcfs) | size = 'pareto(alpha=1.5,min=1)' | infinite",
                "mean_response(fb) < mean_response(ps) | size = 'exp(mean=1)'; load = 0.5 | cannot be told apart",
                "(scv^2 - 1) / (scv - 1) == scv + 1 | | division by zero",
                "var_response(ros_pr) > 0 | size = 'pareto(alpha=2.5,min=1)'; load = 0.5 | variance is infinite",
                "mean_slowdown(rank(remaining), x) > 1 / (1 - rho) | exists = ['x']; size = 'exp(mean=1)'; load = 0.3 | no witness"
            })
    void leavesUndecided(String statement, String keys, String reason) {
        Finding finding = check(statement, keys);
        assertThat(finding.verdict()).isEqualTo(Verdict.UNDECIDED);
        assertThat(finding.reason()).contains(reason);
    }

    /** Samples miss each of these features. The bell adds about 8.2e-6, which is exp(-0.77) √π / 10^5. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "integral(1 + 1 / (1 + (10^5 * (t^2 - 0.3))^20), t, 0, 1) > 1.000001 | | HOLDS",
                "integral(1 + BELL, t, 0, 1) > 1.000001 | | HOLDS",
                "integral(1 + BELL, t, 0, 1) == 1 | | REFUTED",
                "integral(1 + BELL, t, 0, 1) < 1.000001 | exists = ['load'] | REFUTED",
                "rho > 1 | assume = 'integral(1 + exp(-10^10 * (log(t) + 0.77)^2), t, 0, 1) < 1.000001' | UNDECIDED",
                "integral(pdf(t) * mean_slowdown(ps, t) * (1 + 10^6 * BELL), t, 0, inf) > 3 | size = 'exp(mean=1)'; load = 0.5 | PROVED",
                "integral(mean_slowdown(rank(age), t) * (1 + 10^6 * BELL), t, 0.4, 0.5) > 3 | size = 'exp(mean=1)'; load = 0.5 | UNDECIDED",
                "limit(x / (x + exp(1000)), x, inf) == 1 | | PROVED",
                "diff(mean_response(ps, x^2), x) == 4 * x | size = 'exp(mean=1)'; load = 0.5 | PROVED",
                "diff(mean_response(ps, x^2), x) == 4.000004 * x | size = 'exp(mean=1)'; load = 0.5 | REFUTED",
                "diff(mean_response(ps, x + (x - 1.5) * exp(-10^40 * (x - 1.5)^2)), x) == 4 | size = 'exp(mean=1)'; x = 1.5; load = 0.5 | HOLDS",
                "diff(x + (x - 1.5) * exp(-10^40 * (x - 1.5)^2), x) == 2 | x = 1.5; load = 0.5 | HOLDS"
            })
    void noVerdictRestsOnWhatSamplesMiss(String statement, String keys, Verdict verdict) {
        assertThat(check(statement.replace("BELL", "exp(-10^10 * (log(t) + 0.77)^2)"), keys)
                        .verdict())
                .isEqualTo(verdict);
    }

    /**
     * With sizes of mean 1, FCFS has E[T] = 1 / (1 - load), and at load 1/2 PS has E[T(t)] = 2t. SRPT has t <= E[T(t)] <= 2t
     * there.
     */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "integral(min(mean_response(ps, t), 2) * pdf(t), t, 0, inf) == 2 - 2 * exp(-1) | HOLDS",
                "integral(min(mean_response(ps, t), 2) * pdf(t), t, 0, inf) == 2.000002 * (1 - exp(-1)) | REFUTED",
                "integral(min(mean_response(fcfs, load=r), 2), r, 0, 1) == 1 + log(2) | HOLDS",
                "integral(min(mean_response(fcfs, load=r), 2), r, 0, 1) == 1.000001 * (1 + log(2)) | REFUTED",
                "integral(min(mean_response(srpt, t), 1000), t, 1, 2) < 1 | REFUTED",
                "sum(min(mean_response(ps, k), 5) / 2^k, k, 1, inf) == 3.250004 | REFUTED",
                "limit(mean_slowdown(srpt, x^2), x, inf) == 1.999998 | REFUTED",
                "limit(mean_slowdown(srpt, x^2), x, inf) == 2 | HOLDS"
            })
    void decidesCalculusOnMetricsWithKinksOrCurvedSizes(String statement, Verdict verdict) {
        assertThat(check(statement, "size = 'exp(mean=1)'; load = 0.5").verdict())
                .isEqualTo(verdict);
    }

    /** Ties in far tails take many digits, and could use up all the work allowed. */
    @Test
    void oneDearInstanceDoesNotEndTheSearch() {
        assertThat(check("diff(mean_slowdown(srpt, x^2), x) >= 0", null).verdict())
                .isEqualTo(Verdict.REFUTED);
    }

    @Test
    void aCounterexampleIsShrunkAndSeenByTwoMethods() {
        Finding.Counterexample found = check("mean_wait(fcfs) == rho * m1 / (1 - rho)", null)
                .counterexample()
                .orElseThrow();
        assertThat(found.instance()).hasToString("size det(value=1), load 0.5");
        assertThat(found.sides()).extracting(Finding.Sides::method).containsExactly("analytic", "numeric");
        assertThat(found.sides())
                .allSatisfy(sides -> assertThat(sides.left().value()).isCloseTo(0.5, within(1e-12)));
    }

    @Test
    void theVerdictIgnoresWhatIsExpected() {
        Finding finding = check("mean_wait(fcfs) == WAIT", "expect = 'refuted'");
        assertThat(finding.verdict()).isEqualTo(Verdict.PROVED);
        assertThat(finding.isUnexpected()).isTrue();
    }

    @Test
    void bracesInThePathOfALogAreText(@TempDir Path folder) throws IOException {
        Path log = Files.writeString(folder.resolve("jobs{s}.csv"), "arrival,size\n0,1\n1,4\n");
        // E[X^2] / (2 E[X]) for the sizes 1 and 4.
        assertThat(check("mean_wait(fcfs) == 1.7", "load = 0.5; size = 'empirical(file=" + log + ")'")
                        .verdict())
                .isIn(Verdict.HOLDS, Verdict.PROVED);
    }
}
