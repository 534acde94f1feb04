package org.queuecheck.verify.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.queuecheck.verify.check.Claims.check;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.queuecheck.model.BadInputException;

/** Claims about tails, quantiles and transforms. In M/M/1 under FCFS the response time is exponential. */
class DistributionClaimTest {
    private static Finding atHalfLoad(String statement, String size) {
        return check(
                statement,
                "load = 0.5; size = '" + size + "'" + (statement.contains("=t") ? "; let = { t = '1,2,4' }" : ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            response_tail(fcfs, at=t) == exp(-t / 2)                   | exp(mean=1)
            p99.9_response(fcfs) == 2 * log(1000)                      | exp(mean=1)
            response_tail(fcfs, at=sqrt(2)) == exp(-sqrt(2) / 2)       | exp(mean=1)
            response_tail(ros, at=t) <= mean_response(ros) / t         | exp(mean=1)
            wait_tail(fcfs, at=t, servers=2) <= 1 / 3                  | exp(mean=1)
            response_tail(fcfs, at=2) == rho                           | det(value=2)
            response_tail(fcfs, 1.5, at=t) == wait_tail(fcfs, at=t-1.5) | uniform(min=0,max=2)
            wait_transform(fcfs, at=t) == (1 - rho) * t / (t - lambda * (1 - exp(-t))) | det(value=1)
            response_tail(ps, at=3) <= mean_response(ps) / 3           | uniform(min=0,max=2)
            tail_decay(fcfs) > tail_decay(fb)                          | uniform(min=0,max=2)
            """)
    void trueClaimsStand(String statement, String size) {
        assertThat(atHalfLoad(statement, size).verdict()).isIn(Verdict.HOLDS, Verdict.PROVED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            response_tail(fcfs, at=t) == 1.01 * exp(-t / 2)     | exp(mean=1)  | --at 1
            p99_response(fcfs) <= 0.99 * 2 * log(100)           | exp(mean=1)  | --at 0.99
            p99_response(ros) / p99_response(fcfs) < 1          | exp(mean=1)  | --at 0.99
            response_tail(fcfs, at=2) == 1                      | det(value=2) | --at 2
            response_transform(lcfs, at=3) <= response_transform(fcfs, at=3) | det(value=1) | --at 3
            """)
    void falseClaimsAreRefutedAtTheirPoint(String statement, String size, String point) {
        assertThat(atHalfLoad(statement, size).counterexample().orElseThrow().commands())
                .singleElement()
                .asString()
                .contains(point);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # The point, or x, may be on either side of a jump.
            response_tail(fcfs, at=sqrt(2)^2) < 0.9           | det(value=2)
            response_tail(fcfs, at=0.33333333) <= rho         | det(value=1/3)
            response_tail(fcfs, sqrt(2)^2, at=2) < 0.9        | uniform(min=1,max=3)
            # The tail is lost in its error bound.
            wait_tail(fcfs, at=1e5) <= 0                      | uniform(min=0,max=2)
            # Samples refute nothing about a tail.
            diff(wait_tail(fcfs, at=1), rho) < 0              | det(value=1)
            """)
    void doubtfulClaimsAreUndecided(String statement, String size) {
        assertThat(atHalfLoad(statement, size).verdict()).isEqualTo(Verdict.UNDECIDED);
    }

    @Test
    void theIntegralOfATailIsNotRefuted() {
        String statement = "integral(response_tail(fcfs, at=u), u, 0, inf) == mean_response(fcfs)";

        assertThat(atHalfLoad(statement, "exp(mean=1)").verdict()).isNotEqualTo(Verdict.REFUTED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            response_tail(fcfs) < 1             | write response_tail(policy, at=t)
            mean_response(fcfs, at=1) > 0       | leave it out
            wait_quantile(fcfs, at=1.5) > 0     | the 99th percentile is at 0.99
            wait_tail(fcfs, at=-1) > 0          | must be 0, or
            p99_wait(fcfs, at=0.5) > 0          | leave out at=
            p100_wait(fcfs) > 0                 | between 0 and 100
            """)
    void aBadPointIsRefusedWithItsRemedy(String statement, String remedy) {
        assertThatThrownBy(() -> check(statement, ""))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("c.toml:3", remedy);
    }

    @Test
    void aParameterMayBeNamedAtOrTransform() {
        String statement = "mean_response(fcfs, at=3) == 6 * transform and response_tail(fcfs, at=at) == exp(-1 / 2)";
        String keys = "let = { at = 2, transform = 1 }; size = 'exp(mean=at)'; load = 0.5";

        assertThat(check(statement, keys).verdict()).isIn(Verdict.HOLDS, Verdict.PROVED);
    }
}
