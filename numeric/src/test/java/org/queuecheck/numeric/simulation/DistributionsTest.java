package org.queuecheck.numeric.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.queuecheck.model.Metric.MEAN_RESPONSE;
import static org.queuecheck.model.Metric.RESPONSE_QUANTILE;
import static org.queuecheck.model.Metric.RESPONSE_TAIL;
import static org.queuecheck.model.Metric.RESPONSE_TRANSFORM;
import static org.queuecheck.model.Metric.SLOWDOWN_QUANTILE;
import static org.queuecheck.model.Metric.VAR_RESPONSE;
import static org.queuecheck.model.Metric.WAIT_QUANTILE;
import static org.queuecheck.model.Metric.WAIT_TAIL;
import static org.queuecheck.model.Metric.WAIT_TRANSFORM;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.queuecheck.model.Answer;
import org.queuecheck.model.JobClass;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.Servers;
import org.queuecheck.model.size.Sizes;

class DistributionsTest {
    private static final RunPlan PLAN =
            RunPlan.standard().withJobs(50_000).withConfidence(0.9999).withThreads(1);
    private static final Simulator SIMULATOR = new Simulator(PLAN);
    private static final Queue MM1 = Queue.mg1(Sizes.exponential(1), 0.5);

    private static Question question(String policy, String sizes, double load, String metric, Double x, double at) {
        Queue queue = Queue.mg1(Sizes.parse(sizes), load).under(Policy.parse(policy));
        return (x == null ? Question.of(queue, Metric.parse(metric)) : Question.of(queue, Metric.parse(metric), x))
                .at(at);
    }

    private static void assertCovers(Answer answer, double expected, double widestShare) {
        assertThat(answer).isInstanceOfSatisfying(Answer.Estimate.class, estimate -> {
            assertThat(estimate.value()).isCloseTo(expected, within(estimate.halfWidth()));
            assertThat(estimate.halfWidth()).isLessThanOrEqualTo(widestShare * Math.abs(expected));
        });
    }

    /** T is exponential with rate (1 - rho) / E[X], and so is W with probability rho. */
    @Property(tries = 4, seed = "1")
    void coversFcfsInMm1AtAnyScale(
            @ForAll @IntRange(min = 30, max = 60) int percentLoad,
            @ForAll @IntRange(min = -30, max = 30) int exponent,
            @ForAll @IntRange(min = 80, max = 95) int percent) {
        double load = percentLoad / 100.0;
        double p = percent / 100.0;
        double mean = Math.pow(10, exponent);
        double rate = (1 - load) / mean;
        double time = -Math.log(1 - p) / rate;
        Queue queue = Queue.mg1(Sizes.exponential(mean), load);
        Map.of(
                        Question.of(queue, RESPONSE_TAIL).at(time),
                        1 - p,
                        Question.of(queue, WAIT_TAIL).at(time),
                        load * (1 - p),
                        Question.of(queue, RESPONSE_QUANTILE).at(p),
                        time,
                        Question.of(queue, WAIT_QUANTILE).at(p),
                        Math.log(load / (1 - p)) / rate,
                        Question.of(queue, SLOWDOWN_QUANTILE, mean).at(p),
                        1 + Math.log(load / (1 - p)) / (1 - load),
                        Question.of(queue, RESPONSE_TRANSFORM).at(rate),
                        0.5,
                        Question.of(queue, WAIT_TRANSFORM).at(rate),
                        1 - load / 2,
                        Question.of(queue, VAR_RESPONSE, mean),
                        load * (2 - load) / (rate * rate))
                .forEach((question, expected) -> assertCovers(SIMULATOR.answer(question), expected, 1));
    }

    // The first rows come from an independent inversion of transforms. In the last ones t is an atom: a job of size x
    // leaves after x under PLCFS if none comes meanwhile, and under FCFS or PS only if it also finds none.
    @ParameterizedTest
    @CsvSource({
        "ps,exp(mean=1),0.5,response-tail,,5,0.0941668910694",
        "plcfs,exp(mean=1),0.8,response-tail,2,10,0.220383936743",
        "fb,exp(mean=1),0.8,response-tail,1,3.5,0.256295298749",
        "srpt,det(value=1),0.8,response-tail,,3.5,0.295147646508",
        "srpt,'hyperexp(mean=1,scv=10)',0.8,response-quantile,,0.99,39.1604796982",
        "plcfs,det(value=0.1),0.5,response-tail,,0.1,0.393469340287",
        "fcfs,det(value=0.1),0.5,response-tail,,0.1,0.5",
        "srpt,det(value=0.1),0.5,response-tail,,0.1,0.5",
        "ps,det(value=0.1),0.5,response-tail,,0.1,0.696734670144",
        "lcfs,exp(mean=1),0.5,response-tail,0.3,0.3,0.5",
        "srpt,'discrete(1e-9:0.5,1:0.5)',0.5,response-tail,,1e-9,0.5"
    })
    void coversKnownValues(
            String policy, String sizes, double load, String metric, Double x, double at, double expected) {
        assertCovers(SIMULATOR.answer(question(policy, sizes, load, metric, x, at)), expected, 0.35);
    }

    @ParameterizedTest
    @CsvSource({
        "fcfs,exp(mean=1),0.3,wait-quantile,,0.5,0",
        "fcfs,det(value=0.7),1e-6,response-quantile,,0.99,0.7",
        "ps,det(value=0.7),0.3,response-quantile,,0.25,0.7",
        "srpt,exp(mean=1),0.3,slowdown-quantile,,0.5,1",
        "sjf,exp(mean=1),0.3,response-quantile,2.3,0.5,2.3",
        "fb,exp(mean=1),0.3,wait-quantile,,0.999999,0",
        "ps,exp(mean=1),0.3,wait-tail,,0,0",
        "fcfs,'pareto(alpha=1.9,min=1)',0.3,response-tail,,0.5,1",
        "fcfs,exp(mean=1),0.3,response-tail,,0,1",
        "fcfs,exp(mean=1),0.3,wait-transform,,0,1"
    })
    void findsAnAtomOrACertaintyExactly(
            String policy, String sizes, double load, String metric, Double x, double at, double expected) {
        Answer answer = SIMULATOR.answer(question(policy, sizes, load, metric, x, at));
        assertCovers(answer, expected, 1e-9);
        assertThat(answer.value()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "fcfs,exp(mean=1),0.5,response-tail,1000,in no busy cycle",
        "fcfs,exp(mean=1),0.5,response-tail,1e-9,in no busy cycle",
        "fcfs,exp(mean=1),0.9,response-tail,45,ask for more jobs",
        "fcfs,exp(mean=1),0.9,response-quantile,0.99,too few independent busy cycles",
        "fcfs,exp(mean=1),0.5,response-quantile,1e-9,at least 60000000000 jobs",
        "fcfs,exp(mean=1),1e-6,wait-quantile,0.9999999,ask for more jobs",
        "fcfs,exp(mean=1),0.5,response-transform,1e5,ask for more jobs",
        "fcfs,det(value=0.1),0.5,response-tail,0.0999999999999,the tail may jump",
        "plcfs,'discrete(0.2:0.5,0.7:0.5)',0.5,response-tail,0.8999999999999,the tail may jump",
        "fcfs,'pareto(alpha=1.9,min=1)',0.3,response-quantile,0.5,because E[X^2] is",
        "srpt,'gamma(mean=1,scv=100)',0.3,response-quantile,0.3,too small to simulate"
    })
    void withholdsAnIntervalAndSaysWhy(
            String policy, String sizes, double load, String metric, double at, String reason) {
        assertThat(SIMULATOR.answer(question(policy, sizes, load, metric, null, at)))
                .isInstanceOfSatisfying(
                        Answer.Sample.class,
                        sample -> assertThat(sample.reason()).contains(reason));
    }

    @Test
    void needsNoMomentThatATailDoesNot() {
        assertThat(SIMULATOR.answers(List.of(
                        question("fcfs", "pareto(alpha=2.5,min=1)", 0.3, "wait-tail", null, 1),
                        question("fcfs", "exp(mean=1)", 0.3, "slowdown-quantile", null, 0.9),
                        question("fb", "pareto(alpha=1.5,min=1)", 0.3, "response-quantile", null, 0.9))))
                .hasOnlyElementsOfType(Answer.Estimate.class);
    }

    /** With a gap of 0.3 the work found is a reflected walk with steps of 0.1 or -0.1, which is 0 two thirds of the time. */
    @ParameterizedTest
    @CsvSource({"fcfs", "lcfs"})
    void anArrivalThatMeetsADepartureDoesNotWait(String policy) {
        Queue queue = Queue.mg1(Sizes.parse("discrete(0.2:0.75,0.4:0.25)"), new BigFraction(5, 6))
                .withArrivals(Sizes.deterministic(1));
        List<Answer> tails = SIMULATOR.answers(Stream.of(0.0, 0.05)
                .map(Question.of(queue.under(Policy.parse(policy)), WAIT_TAIL)::at)
                .toList());
        assertThat(tails.get(0)).isEqualTo(tails.get(1));
        assertCovers(tails.get(0), 1.0 / 3, 0.1);
    }

    /** Two servers at load 1/2 delay a third of the jobs, by an exponential time. The first class has M/M/1 to itself. */
    @Test
    void coversSeveralServersAndOneClass() {
        assertCovers(
                SIMULATOR.answer(
                        Question.of(MM1.on(Servers.of(2)), WAIT_QUANTILE).at(0.9)),
                Math.log(10.0 / 3),
                0.3);
        JobClass each = JobClass.of(0.25, Sizes.exponential(1));
        Queue classes = Queue.of(List.of(each, each)).under(Policy.PRIORITY_PR);
        assertCovers(
                SIMULATOR.answer(
                        Question.of(classes, RESPONSE_QUANTILE).forClass(1).at(0.5)),
                Math.log(2) / 0.75,
                0.1);
        assertCovers(SIMULATOR.answer(Question.of(classes, VAR_RESPONSE).forClass(1)), 16.0 / 9, 0.3);
    }

    @ParameterizedTest
    @CsvSource({"1,", "1,2", "2,"})
    void neitherThreadsNorOtherQuestionsShow(int servers, Integer size) {
        BigFraction x = size == null ? null : new BigFraction(size);
        Queue queue = MM1.under(Policy.ROS).on(Servers.of(servers));
        List<Question> questions = Stream.concat(
                        Stream.of(
                                new Question(queue, MEAN_RESPONSE, x, null),
                                new Question(queue, RESPONSE_TAIL, x, null).at(3)),
                        Stream.of(new Question(queue, RESPONSE_QUANTILE, x, null).at(0.9)))
                .toList();
        assertThat(new Simulator(PLAN.withThreads(3)).answers(questions))
                .isEqualTo(questions.stream().map(SIMULATOR::answer).toList());
    }

    @Test
    void givesMoreQuantilesThanOneRunHolds() {
        List<Answer> answers = SIMULATOR.answers(IntStream.range(1, 10)
                .mapToObj(i -> Question.of(MM1, RESPONSE_QUANTILE).at(i / 10.0))
                .toList());
        IntStream.range(1, 10).forEach(i -> assertCovers(answers.get(i - 1), -2 * Math.log(1 - i / 10.0), 0.15));
    }

    @Test
    void reachesAPrecision() {
        Simulator precise = new Simulator(PLAN.withPrecision(0.01));
        assertCovers(precise.answer(Question.of(MM1, RESPONSE_QUANTILE).at(0.5)), 2 * Math.log(2), 0.0101);
        assertCovers(precise.answer(Question.of(MM1, RESPONSE_TAIL).at(2)), Math.exp(-1), 0.0101);
    }

    @Test
    void comparesPoliciesOnTheSameJobs() {
        Queue shared = MM1.under(Policy.PS);
        assertCovers(
                SIMULATOR
                        .contrasts(
                                List.of(Question.of(shared, RESPONSE_TAIL).at(5)),
                                Policy.FCFS,
                                Simulator.Contrast.RATIO)
                        .get(0),
                0.0941668910694 / Math.exp(-2.5),
                0.15);
        assertCovers(
                new Simulator(PLAN.withJobs(300_000))
                        .contrasts(
                                List.of(question("ps", "exp(mean=1)", 0.8, "response-quantile", null, 0.99)),
                                Policy.FCFS,
                                Simulator.Contrast.DIFFERENCE)
                        .get(0),
                36.940989236 - 5 * Math.log(100),
                0.6);
    }

    @Test
    void intervalsCoverAtTheirStatedRate() {
        RunPlan plan = PLAN.withJobs(10_000).withConfidence(0.9);
        long covered = IntStream.range(0, 200)
                .mapToObj(seed -> (Answer.Estimate) new Simulator(plan.withSeed(seed))
                        .answer(Question.of(MM1, RESPONSE_QUANTILE).at(0.9)))
                .filter(estimate -> Math.abs(estimate.value() - 2 * Math.log(10)) <= estimate.halfWidth())
                .count();
        // Binomial(200, 0.9): 180, give or take 3.5 standard deviations.
        assertThat(covered).isBetween(165L, 195L);
    }
}
