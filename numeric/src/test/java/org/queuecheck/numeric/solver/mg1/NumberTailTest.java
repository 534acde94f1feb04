package org.queuecheck.numeric.solver.mg1;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.numeric.simulation.RunPlan;
import org.queuecheck.numeric.simulation.Simulator;
import org.queuecheck.numeric.solver.Solver;

class NumberTailTest {
    private static Question question(String policy, String size, double load, double count) {
        return Question.of(Queue.mg1(Sizes.parse(size), load).under(Policy.parse(policy)), Metric.NUMBER_TAIL, count);
    }

    private static Answer.Bounded solve(String policy, String size, double load, double count) {
        return (Answer.Bounded) new Solver().answer(question(policy, size, load, count));
    }

    @ParameterizedTest
    @CsvSource({"0.5,1", "0.5,2", "0.001,7", "0.8,40", "0.3,300", "0.999,300"})
    void exponentialSizesGiveAGeometricNumber(String load, int count) {
        double exact = new BigDecimal(load).pow(count).doubleValue();
        Answer.Bounded answer = solve("fcfs", "exp(mean=30)", Double.parseDouble(load), count);
        assertThat(answer.value()).isCloseTo(exact, within(answer.error()));
        assertThat(answer.error()).isLessThan(1e-9 * exact);
    }

    /** In M/D/1, P(N = 1) = (1 - rho) (e^rho - 1) and P(N = 2) = (1 - rho) e^rho (e^rho - 1 - rho). */
    @Test
    void constantSizesGiveErlangsProbabilities() {
        double grown = Math.exp(0.6);
        assertThat(solve("ros", "det(value=2)", 0.6, 2.5).value())
                .isCloseTo(0.6 - 0.4 * (grown - 1) - 0.4 * grown * (grown - 1.6), within(1e-14));
    }

    /** The tails add up to E[N], which Pollaczek and Khinchine give. */
    @Test
    void theTailsAddUpToTheMean() {
        assertThat(IntStream.rangeClosed(1, 60)
                        .mapToDouble(count -> solve("lcfs", "uniform(min=0,max=2)", 0.5, count)
                                .value())
                        .sum())
                .isCloseTo(0.5 + 0.25 * (4.0 / 3) / (2 * 0.5), within(1e-13));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "fcfs;lognormal(mean=1,scv=2);4",
                "ros;pareto(alpha=4.5,min=1);3",
                "ps;det(value=1);3",
                "plcfs;discrete(1:0.9,10:0.1);4",
                "fb;exp(mean=1);3",
                "srpt;uniform(min=0,max=1);1"
            })
    void simulationAgrees(String policy, String size, int count) {
        Answer.Estimate simulated = (Answer.Estimate)
                new Simulator(RunPlan.standard().withConfidence(0.9999)).answer(question(policy, size, 0.6, count));
        assertThat(solve(policy, size, 0.6, count).value()).isCloseTo(simulated.value(), within(simulated.halfWidth()));
    }

    @Test
    void aPolicyThatUsesSizesOrAgesHasNoChain() {
        assertThat(Solver.covers(question("srpt", "exp(mean=1)", 0.5, 2))).isFalse();
        assertThat(Solver.covers(question("fb", "det(value=1)", 0.5, 2))).isFalse();
    }
}
