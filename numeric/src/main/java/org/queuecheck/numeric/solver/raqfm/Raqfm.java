package org.queuecheck.numeric.solver.raqfm;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Policy.Kind;
import org.queuecheck.model.Question;
import org.queuecheck.model.method.Coverage;
import org.queuecheck.model.method.Feature;
import org.queuecheck.model.method.Technique;
import org.queuecheck.model.method.Techniques;
import org.queuecheck.numeric.solver.markov.Phases;
import org.queuecheck.numeric.solver.raqfm.ChainSolver.Model;

/** The exact techniques for the moments of the discrimination. */
public final class Raqfm {
    /** Gives E[D] or E[D^2] at servers of unit speed, for all arrivals or for those that find so many jobs. */
    public interface Algorithm {
        Answer answer(Question question, @Nullable Integer found, double accuracy);
    }

    private static final Feature[] ANY_SERVERS = {Feature.SEVERAL_SERVERS, Feature.POOLED_SERVERS};

    static final Coverage FIRST_COME = TwoMoments.COVERAGE.under(Kind.FCFS).allowing(ANY_SERVERS);

    /** With one class, priority is FCFS. */
    static final Coverage ONE_PRIORITY = Coverage.of(TwoMoments.COVERAGE.metrics())
            .under(Kind.PRIORITY, Kind.PRIORITY_PR)
            .allowing(ANY_SERVERS);

    static final Coverage EXPONENTIAL_PRIORITIES = TwoMoments.COVERAGE
            .under(Kind.PRIORITY_PR)
            .requiring(Feature.SEVERAL_CLASSES)
            .where("every class has exponential sizes", Raqfm::hasExponentialClasses);

    public static final Techniques<Algorithm> TECHNIQUES = new Techniques<>(
            "the solver",
            List.of(
                    new Technique<>(
                            "the recursion of Brosh, Levy and Avi-Itzhak",
                            TwoMoments.COVERAGE.under(Kind.PLCFS).allowing(Feature.FOR_ONE_SIZE),
                            (question, found, accuracy) -> PreemptiveLastCome.answer(question, found)),
                    chain(FIRST_COME, Model.FCFS),
                    chain(ONE_PRIORITY, Model.FCFS),
                    chain(TwoMoments.COVERAGE.under(Kind.LCFS), Model.LCFS),
                    chain(TwoMoments.COVERAGE.under(Kind.ROS), Model.ROS),
                    chain(TwoMoments.COVERAGE.under(Kind.ROS_PR), Model.ROS_PR),
                    chain(EXPONENTIAL_PRIORITIES, Model.PRIORITY_PR)));

    private Raqfm() {}

    private static Technique<Algorithm> chain(Coverage coverage, Model model) {
        return new Technique<>(
                "the Markov chain of a tagged job",
                coverage.where(
                        "the sizes are phase-type",
                        question -> Phases.canDescribe(question.queue().sizes())),
                (question, found, accuracy) -> new ChainSolver(model, accuracy).answer(question, found));
    }

    static boolean hasExponentialClasses(Question question) {
        return question.queue().classSizes().stream()
                .allMatch(law ->
                        law.components().size() == 1 && law.components().get(0).isExponential());
    }
}
