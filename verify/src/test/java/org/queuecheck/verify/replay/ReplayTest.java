package org.queuecheck.verify.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.queuecheck.joblog.replay.ReplayMetrics;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.log.JobLog;
import org.queuecheck.model.log.LogOptions;
import org.queuecheck.model.log.LogSource;

class ReplayTest {
    private static final Metric[] ALL = ReplayMetrics.MEASURED.stream().sorted().toArray(Metric[]::new);

    static JobLog log(String rows) {
        return JobLog.read(
                LogSource.of(
                        "log", new ByteArrayInputStream(("arrival,size\n" + rows).getBytes(StandardCharsets.UTF_8))),
                LogOptions.DETECT);
    }

    static Replayed run(Replay replay, String rows) {
        try (JobLog log = log(rows)) {
            return replay.run(log, null);
        }
    }

    private static List<ServedJob> jobs(Policy policy, String rows) {
        List<ServedJob> jobs = new ArrayList<>();
        try (JobLog log = log(rows)) {
            Replay.under(policy).run(log, jobs::add);
        }
        return jobs;
    }

    static String generated(int jobs, LongUnaryOperator thousandths) {
        Random random = new Random(5);
        return LongStream.range(0, jobs)
                .mapToObj(job -> BigDecimal.valueOf(thousandths.applyAsLong(job), 3) + ","
                        + BigDecimal.valueOf(1 + random.nextInt(1600), 3) + "\n")
                .collect(Collectors.joining());
    }

    /** Under FCFS the jobs leave at 4, 6 and 7. They warrant 1 + 1/2 + 2/3, 1/2 + 2/3 + 1 and 2/3 + 1 + 1. */
    @Test
    void threeJobsByHand() {
        Outcome fcfs = run(Replay.under(Policy.FCFS).measuring(ALL), "0,4\n1,2\n2,1\n")
                .outcomes()
                .get(0);
        Map.of(
                        Metric.MEAN_RESPONSE,
                        14 / 3.0,
                        Metric.MEAN_WAIT,
                        7 / 3.0,
                        Metric.MEAN_SLOWDOWN,
                        8.5 / 3,
                        Metric.MEAN_NUMBER,
                        2.0,
                        Metric.VAR_RESPONSE,
                        2 / 9.0,
                        Metric.RAQFM_UNFAIRNESS,
                        (121 + 1 + 100) / 36.0 / 3,
                        Metric.RAQFM_ABS,
                        22 / 6.0 / 3,
                        Metric.DF_MEAN,
                        1.0,
                        Metric.DF_MAX,
                        2.0,
                        Metric.DF_VAR,
                        2 / 3.0)
                .forEach((metric, value) ->
                        assertThat(fcfs.value(metric)).as("%s", metric).isCloseTo(value, within(1e-12)));
        assertThat(fcfs.bands())
                .containsExactly(
                        new Outcome.Band(1, 1, 1, 5, 5),
                        new Outcome.Band(2, 2, 1, 5, 2.5),
                        new Outcome.Band(4, 4, 1, 4, 1));
    }

    @Test
    void fileOrderBreaksTiesAndADepartureComesFirst() {
        assertThat(jobs(Policy.FCFS, "5,2\n5,1\n0,1\n"))
                .extracting(job -> job.line() + ":" + job.response())
                .containsExactly("4:1.0", "2:2.0", "3:3.0");
        // The first job leaves at 0.1 + 0.2, and the second starts before the third is seen.
        assertThat(jobs(Policy.SJF, "0.1,0.2\n0.2,5\n0.3,1\n").get(2).waiting()).isCloseTo(5, within(1e-12));
    }

    @Test
    void aLoadSetsTheSpeed() {
        Outcome outcome = run(Replay.under(Policy.PS).atLoad(0.5), "0,30\n10,20\n")
                .outcomes()
                .get(0);
        assertThat(outcome.speed()).isEqualTo(10);
        assertThat(outcome.value(Metric.MEAN_RESPONSE)).isEqualTo(2.5);
        assertThat(outcome.value(Metric.MEAN_SLOWDOWN)).isEqualTo(1);
        assertThatThrownBy(() -> run(Replay.under(Policy.PS).atLoad(0.5), "1,2\n1,3\n"))
                .hasMessageContaining("one instant");
    }

    @Test
    void theOriginOfTimeChangesNoBit() {
        Replay replay = Replay.under(Policy.named().toArray(Policy[]::new)).measuring(ALL);
        assertThat(run(replay, generated(300, job -> 1_700_000_000_123L + 997 * job))
                        .outcomes())
                .isEqualTo(run(replay, generated(300, job -> 997 * job)).outcomes());
    }

    @Test
    void aLogTooLongForMemoryAndInReverseFollowsLindleysRecursion() {
        int count = 140_000;
        List<ServedJob> jobs = jobs(Policy.FCFS, generated(count, job -> 1000 * (count - job)));
        assertThat(jobs).hasSize(count);
        double wait = 0;
        double worst = 0;
        for (ServedJob job : jobs) {
            worst = Math.max(
                    worst, Math.abs(job.waiting() - wait) + (double) Math.abs(job.line() + job.number() - count - 2));
            wait = Math.max(0, wait + job.size() - 1);
        }
        assertThat(worst).isLessThan(1e-9);
    }

    @Test
    void onlyArrivalsFarFromPoissonAreWarnedOf() {
        Random random = new Random(6);
        AtomicLong clock = new AtomicLong();
        LongUnaryOperator poisson = job -> clock.addAndGet(Math.round(1000 * random.nextExponential()));
        LongUnaryOperator drifting =
                job -> clock.addAndGet(Math.round((job < 5000 ? 700 : 1400) * random.nextExponential()));
        Replay replay = Replay.under(Policy.FCFS);
        assertThat(run(replay, generated(2000, poisson)).warnings()).isEmpty();
        for (LongUnaryOperator other : List.of(job -> 1000 * job, job -> 10_000 * (job / 10), drifting)) {
            assertThat(run(replay, generated(10_000, other)).warnings())
                    .singleElement()
                    .asString()
                    .contains("far from Poisson");
        }
    }
}
