package org.queuecheck.numeric.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.Sizes;

/** Each fast path against the general simulator, job by job. */
class FastPathTest {
    private static final int BLOCKS = 100;
    private static final Set<Station.Extra> EXTRAS =
            Set.of(Station.Extra.WAITING, Station.Extra.DISCRIMINATION, Station.Extra.FREQUENCY);

    /** In order of departure. */
    private static final class Figures implements Station.Observer {
        final List<Long> numbers = new ArrayList<>();
        final List<Double> waits = new ArrayList<>();
        final List<Double> responses = new ArrayList<>();
        final List<Double> discriminations = new ArrayList<>();
        final List<Long> frequencies = new ArrayList<>();

        @Override
        public void departed(
                long number, double size, int jobClass, double waiting, double response, double discrimination) {
            numbers.add(number);
            waits.add(waiting);
            responses.add(response);
            discriminations.add(discrimination);
        }

        @Override
        public void counted(long frequency) {
            frequencies.add(frequency);
        }
    }

    /** The general simulator's figures. The fast path is given the same blocks. */
    private static Figures byEvents(Queue queue, Consumer<Traffic.Block> fastPath) {
        Figures figures = new Figures();
        Station station = new Station(
                Disciplines.of(queue.policy(), queue.servers(), 1).apply(Streams.of(1, 0, Streams.Use.CHOICES)),
                figures,
                EXTRAS);
        Traffic traffic = new Traffic(
                new Traffic.Source(queue), Streams.of(1, 0, Streams.Use.GAPS), Streams.of(1, 0, Streams.Use.SIZES));
        Traffic.Block block = new Traffic.Block();
        for (int round = 1; round <= BLOCKS; round++) {
            traffic.fill(block);
            if (round == BLOCKS) {
                block.gaps[Traffic.Block.LENGTH - 1] = 1e6;
            }
            fastPath.accept(block);
            for (int job = 0; job < Traffic.Block.LENGTH; job++) {
                station.admit(block.sizes[job], 0);
                station.advance(block.gaps[job]);
            }
        }
        station.settle();
        assertThat(figures.frequencies).hasSize(BLOCKS * Traffic.Block.LENGTH);
        return figures;
    }

    private static void assertClose(List<Double> fast, List<Double> general, double error) {
        assertThat(fast).zipSatisfy(general, (one, other) -> assertThat(one).isCloseTo(other, within(error)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"hyperexp(mean=1,scv=4)", "det(value=1)", "discrete(1:0.5,2:0.5)", "gamma(mean=1,scv=30)"})
    void theRecursionForFcfsTreatsEachJobAsTheEventsDo(String size) {
        Queue queue = Queue.mg1(Sizes.parse(size), 0.9);
        Figures fast = new Figures();
        Controls controls = new Controls(queue);
        Figures swept = new Figures();
        List<LargerAhead> counters = List.of(new LargerAhead.Scan(fast), new LargerAhead.Sweep(swept));
        SharesInOrder shares = new SharesInOrder();
        List<Double> waits = new ArrayList<>();
        Figures general = byEvents(queue, block -> {
            int jobs = controls.add(block, Traffic.Block.LENGTH, Traffic.Block.LENGTH);
            counters.forEach(counter -> counter.count(block, jobs, controls.work() == 0));
            int gone = shares.add(block, Traffic.Block.LENGTH, controls.work() == 0);
            Arrays.stream(shares.discriminations(), 0, gone).forEach(fast.discriminations::add);
            for (double work : block.found) {
                waits.add(work);
            }
        });
        assertClose(waits, general.waits, 1e-9);
        assertClose(fast.discriminations, general.discriminations, 1e-9);
        assertThat(fast.frequencies).isEqualTo(general.frequencies);
        assertThat(swept.frequencies).isEqualTo(general.frequencies);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hyperexp(mean=1,scv=4)", "det(value=1)", "discrete(1:0.5,2:0.5)", "gamma(mean=1,scv=30)"})
    void theSortedRowTreatsEachJobAsTheEventsDo(String size) {
        for (Policy policy : NextToFinish.POLICIES) {
            Figures fast = new Figures();
            NextToFinish shortcut = new NextToFinish(policy, fast, EXTRAS);
            Figures general = byEvents(
                    Queue.mg1(Sizes.parse(size), 0.98).under(policy),
                    block -> shortcut.run(block, Traffic.Block.LENGTH));
            assertThat(fast.numbers).as("%s", policy).isEqualTo(general.numbers);
            assertClose(fast.responses, general.responses, 1e-7);
            assertClose(fast.discriminations, general.discriminations, 1e-7);
            assertThat(fast.frequencies).as("%s", policy).isEqualTo(general.frequencies);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"hyperexp(mean=1,scv=4)", "det(value=1)", "discrete(1:0.5,2:0.5)", "gamma(mean=1,scv=30)"})
    void theFastPathForMfdTreatsEachJobAsTheEventsDo(String size) {
        Figures fast = new Figures();
        ShortLine shortcut = new ShortLine(fast, EXTRAS);
        Figures general = byEvents(
                Queue.mg1(Sizes.parse(size), 0.95).under(Policy.MFD),
                block -> shortcut.run(block, Traffic.Block.LENGTH));
        assertClose(fast.responses, general.responses, 1e-7);
        assertClose(fast.discriminations, general.discriminations, 1e-7);
        assertThat(fast.frequencies).isEqualTo(general.frequencies);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, -7, 123_456_789})
    void theFastPathForExponentialsGivesTheDrawsOfTheLibrary(long seed) {
        Xoshiro own = Streams.of(seed, 0, Streams.Use.GAPS);
        ZigguratSampler.Exponential library =
                ZigguratSampler.Exponential.of(new XoShiRo256PlusPlus(own.s0, own.s1, own.s2, own.s3));
        Exponentials fast = new Exponentials(own, 0.3);
        for (int length = 0; length < 400; length++) {
            double[] draws = new double[length];
            fast.fill(draws);
            assertThat(draws)
                    .isEqualTo(DoubleStream.generate(() -> 0.3 * library.sample())
                            .limit(length)
                            .toArray());
            assertThat(fast.next()).isEqualTo(0.3 * library.sample());
        }
    }

    /** Some 3,000 jobs arrive during a job of size 6,000. */
    @ParameterizedTest
    @CsvSource({"fcfs,raqfm-unfairness,RECURSION", "sjf,df-mean,NEXT_TO_FINISH", "mfd,df-mean,SHORT_LINE"})
    void aBatchWithALongQueueIsRunByEvents(String policy, String metric, Experiment.Path path) {
        Queue queue = Queue.mg1(Sizes.parse("discrete(1:0.999996,6000:0.000004)"), 0.5)
                .under(Policy.parse(policy));
        Experiment experiment = new Experiment(
                List.of(Question.of(queue, Metric.parse(metric)), Question.of(queue, Metric.MEAN_RESPONSE)), 1);
        assertThat(experiment.path).isEqualTo(path);
        Batch.Yield byPath = new BatchRunner(experiment).run(0, 1_000_000, 0);
        Batch.Yield byEvents = new Batch(experiment, 0).run(1_000_000, 0);
        assertThat(byEvents.totals.get(1).squares).as("a long queue was met").isGreaterThan(1e10);
        // The paths round differently, so only the same one gives the same bits.
        assertThat(byPath).usingRecursiveComparison().isEqualTo(byEvents);
    }

    @Test
    void theSweepForFcfsCountsALongQueueAsTheEventsDo() {
        Queue queue = Queue.mg1(Sizes.parse("discrete(1:0.999996,6000:0.000004)"), 0.5);
        Experiment experiment = new Experiment(List.of(Question.of(queue, Metric.DF_MEAN)), 1);
        assertThat(experiment.path).isEqualTo(Experiment.Path.RECURSION);
        Totals swept = new Batch(experiment, 0, experiment.path)
                .run(1_000_000, 0)
                .totals
                .get(0);
        Totals byEvents = new Batch(experiment, 0).run(1_000_000, 0).totals.get(0);
        assertThat(byEvents.max).as("a long queue was met").isGreaterThan(FastPath.MOST_PRESENT);
        assertThat(swept).usingRecursiveComparison().isEqualTo(byEvents);
    }

    @Test
    void theScanForFcfsGivesUpOnALongQueue() {
        LargerAhead scan = new LargerAhead.Scan(new Figures());
        Controls controls = new Controls(Queue.mg1(Sizes.exponential(1), 0.5));
        // Jobs come with no gaps, so none leaves.
        Traffic.Block block = new Traffic.Block();
        Arrays.fill(block.sizes, 1);
        Runnable next = () -> scan.count(block, controls.add(block, Traffic.Block.LENGTH, Traffic.Block.LENGTH), false);
        for (int round = 0; round < FastPath.MOST_PRESENT / Traffic.Block.LENGTH; round++) {
            next.run();
        }
        assertThatThrownBy(next::run).isInstanceOf(Batch.LongQueue.class);
    }

    @ParameterizedTest
    @CsvSource({
        "sjf,df-var",
        "sjf,raqfm-unfairness",
        "fsp,df-var",
        "fsp,var-response",
        "mfd,var-response",
        "mfd,raqfm-unfairness",
        "fcfs,var-response",
        "fcfs,df-var",
        "fcfs,raqfm-unfairness",
        "fcfs,raqfm-abs",
        "ps,df-mean",
        "srpt,df-cv",
        "srpt,raqfm-unfairness"
    })
    void aWholeRunGivesTheSameValueEitherWay(String policy, String metric) {
        Queue queue = Queue.mg1(Sizes.hyperexponential(1, 4), 0.9).under(Policy.parse(policy));
        Question question = Question.of(queue, Metric.parse(metric));
        Simulator simulator = new Simulator(RunPlan.standard().withJobs(200_000));
        // Asking for the number present as well makes a run go by events.
        Answer.Estimate general = (Answer.Estimate) simulator
                .answers(List.of(question, Question.of(queue, Metric.MEAN_NUMBER)))
                .get(0);
        assertThat(((Answer.Estimate) simulator.answer(question)).value())
                .isCloseTo(general.value(), withinPercentage(1e-8));
    }
}
