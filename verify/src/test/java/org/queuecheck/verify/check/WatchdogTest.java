package org.queuecheck.verify.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.claim.ClaimFile;

class WatchdogTest {
    private static final Claim CLAIM = ClaimFile.parse(
                    "[[claim]]\nid = 'c'\nstatement = 'rho < 1'", new Claim.Origin("f.toml", false))
            .claims()
            .get(0);

    @Test
    void aClaimThatNeverEndsIsUndecidedAndItsWorkIsStopped() throws InterruptedException {
        CountDownLatch stopped = new CountDownLatch(1);
        Finding finding = Watchdog.guard(CLAIM, Duration.ofMillis(1), () -> {
            try {
                Evaluator.plain(30)
                        .value(Formula.parse("sum(sum(sum(i * j * k, k, 1, 9999), j, 1, 9999), i, 1, 9999)"));
                return null;
            } finally {
                stopped.countDown();
            }
        });
        assertThat(finding.verdict()).isEqualTo(Verdict.UNDECIDED);
        assertThat(finding.reason()).contains("out of time");
        assertThat(stopped.await(1, TimeUnit.MINUTES)).isTrue();
    }

    @Test
    void aFaultInOneClaimIsItsReason() {
        assertThat(Watchdog.guard(CLAIM, Duration.ofMinutes(1), () -> {
                            throw new StackOverflowError();
                        })
                        .reason())
                .contains("internal error", "StackOverflowError");
    }
}
