package org.queuecheck.analytic.response;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.queuecheck.analytic.algebra.Algebra;
import org.queuecheck.analytic.derivation.Derivation;
import org.queuecheck.model.Policy;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;

/**
 * The mean stay of a job of size x under one policy, assembled from the mean workload and busy periods.
 *
 * @param waiting the mean time until first service, if it has a formula
 * @param terms the terms whose sum is the mean response time
 */
record Stay(Derivation steps, Optional<Derivation> waiting, List<Formula> terms) {
    private static final Formula X = Formula.name("x");
    private static final Formula ZERO = Formula.of(0);
    private static final String WAIT = "E[W(x)]";

    /** A derivation that is yet to be made, since making it loads Symja. */
    private record Recipe(Supplier<Stay> derive, boolean givesWait) {}

    static Stay of(Policy policy) {
        return recipe(policy.kind()).orElseThrow().derive.get();
    }

    static List<Policy.Kind> withResponse() {
        return Stream.of(Policy.Kind.values())
                .filter(kind -> recipe(kind).isPresent())
                .toList();
    }

    static List<Policy.Kind> withWait() {
        return Stream.of(Policy.Kind.values())
                .filter(kind -> recipe(kind).filter(Recipe::givesWait).isPresent())
                .toList();
    }

    private static Optional<Recipe> recipe(Policy.Kind kind) {
        return switch (kind) {
            case FCFS ->
                both(() -> uninterrupted(Transforms.WORK.then(
                        "A job waits for the work that it finds", WAIT, Transforms.WORK.result())));
            case LCFS ->
                both(() -> uninterrupted(Transforms.BUSY_FROM_WORK.then(
                        "A job waits for the busy period started by the rest of the service that it finds, which is lambda E[X^2]/2 on average",
                        WAIT,
                        Transforms.busy(Formula.parse("lambda * m2 / 2"), "rho"))));
            case ROS ->
                both(() -> uninterrupted(RandomOrder.WAIT.then(
                        "The wait does not depend on the job's size", WAIT, RandomOrder.WAIT.result())));
            case SJF ->
                both(() -> uninterrupted(behind(
                        "the job in service and the waiting jobs of size up to x",
                        "load_below(x)",
                        "m2",
                        "smaller than x",
                        "load_under(x)")));
            case LJF ->
                both(() -> uninterrupted(behind(
                        "the job in service and the waiting jobs of size x or more",
                        "load_from(x)",
                        "m2",
                        "larger than x",
                        "load_above(x)")));
            case PRIORITY ->
                both(() -> uninterrupted(behind(
                        "the job in service and the waiting jobs of its own and higher classes",
                        "rho_through",
                        "m2",
                        "of higher classes",
                        "rho_higher")));
            case PSJF ->
                both(() -> interrupted(
                        behind(
                                "the jobs of size up to x",
                                "load_below(x)",
                                "moment_below(2, x)",
                                "smaller than x",
                                "load_under(x)"),
                        "load_under(x)"));
            case PLJF ->
                both(() -> interrupted(
                        behind(
                                "the jobs of size x or more",
                                "load_from(x)",
                                "moment_from(2, x)",
                                "larger than x",
                                "load_above(x)"),
                        "load_above(x)"));
            case PRIORITY_PR ->
                both(() -> interrupted(
                        behind(
                                "the jobs of its own and higher classes",
                                "rho_through",
                                "m2_through",
                                "of higher classes",
                                "rho_higher"),
                        "rho_higher"));
            case SRPT ->
                both(() -> withResidence(
                        behind(
                                "the jobs with at most x left; larger ones count with their last x units but add no load",
                                "load_below(x)",
                                "moment_capped(2, x)",
                                "smaller than x",
                                "load_under(x)"),
                        "With t left, each bit dt of service starts a busy period of the jobs smaller than t",
                        Builtin.INTEGRAL.of(
                                Transforms.busy(Formula.of(1), "load_below(t)"), Formula.name("t"), ZERO, X)));
            case PLCFS ->
                both(() -> atOnce(
                        Transforms.BUSY_FROM_WORK,
                        "A job stays for the busy period that it starts",
                        Transforms.busy(X, "rho")));
            case PS -> both(Stay::sharing);
            case FB -> both(Stay::leastAttained);
            case LRPT -> Optional.of(new Recipe(Stay::longestRemaining, false));
            case MFD, ROS_PR, FSP, RANK -> Optional.empty();
        };
    }

    /** A recipe for the wait and the response time. */
    private static Optional<Recipe> both(Supplier<Stay> derive) {
        return Optional.of(new Recipe(derive, true));
    }

    private static Stay leastAttained() {
        Derivation work = found("every job cut at size x", "load_capped(x)", "moment_capped(2, x)");
        return atOnce(
                work,
                "The job leaves when that work, its own, and all that arrives meanwhile, cut at x, is done",
                Transforms.busy(X.plus(work.result()), "load_capped(x)"));
    }

    private static Stay longestRemaining() {
        Derivation steps = Derivation.from(Transforms.WORK, Transforms.BUSY_FROM_WORK);
        List<Formula> terms = List.of(Transforms.busy(Transforms.WORK.result(), "rho"), Transforms.busy(X, "rho"));
        return new Stay(
                steps.then(
                        "Every job leaves when the busy period ends, which the work found and its own start",
                        "E[T(x)]",
                        terms.get(0).plus(terms.get(1))),
                Optional.empty(),
                terms);
    }

    private static Derivation found(String jobs, String load, String secondMoment) {
        return Derivation.from(Transforms.WORK, Transforms.BUSY_FROM_WORK)
                .then(
                        "The work ahead of a job of size x is E[V] for " + jobs,
                        "E[V(x)]",
                        Transforms.work(load, secondMoment));
    }

    private static Derivation behind(
            String jobs, String load, String secondMoment, String overtakers, String theirLoad) {
        Derivation work = found(jobs, load, secondMoment);
        return work.then(
                "It waits for the busy period that this work starts among arrivals " + overtakers,
                WAIT,
                Transforms.busy(work.result(), theirLoad));
    }

    private static Stay uninterrupted(Derivation waiting) {
        return new Stay(
                waiting.then(
                        "Its service is not interrupted",
                        "E[T(x)]",
                        waiting.result().plus(X)),
                Optional.of(waiting),
                List.of(waiting.result(), X));
    }

    private static Stay interrupted(Derivation waiting, String load) {
        return withResidence(waiting, "Its own service starts another such busy period", Transforms.busy(X, load));
    }

    private static Stay withResidence(Derivation waiting, String reason, Formula residence) {
        Derivation steps = waiting.then(reason, "E[R(x)]", residence)
                .then(
                        "Add the wait and the residence",
                        "E[T(x)]",
                        waiting.result().plus(residence));
        return new Stay(steps, Optional.of(waiting), List.of(waiting.result(), residence));
    }

    private static Stay atOnce(Derivation before, String reason, Formula response) {
        return new Stay(
                before.then(reason, "E[T(x)]", response),
                Optional.of(Derivation.from().then("An arrival is served at once", WAIT, ZERO)),
                List.of(response));
    }

    /** The queue is symmetric, so at every age a job shares the server with as many others as an arrival finds. */
    private static Stay sharing() {
        Formula slowdown = Transforms.inLoad(Algebra.solve(Formula.parse("c - (1 + lambda * c * m1)"), "c"));
        return atOnce(
                Derivation.from()
                        .then(
                                "At every age a job shares the server with E[N] others on average, so each unit of service takes c = 1 + E[N]. By Little's law E[N] = lambda c E[X]; solve for c",
                                "c",
                                slowdown),
                "Multiply by the size",
                Algebra.simplify(slowdown.times(X)));
    }
}
