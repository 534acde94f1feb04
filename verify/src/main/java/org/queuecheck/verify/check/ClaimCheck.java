package org.queuecheck.verify.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Question;
import org.queuecheck.verify.Solution;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.instance.Instance;
import org.queuecheck.verify.instance.Space;

/** Gathers the evidence on one claim, and gives the verdict. It never looks at what the claim expects. */
final class ClaimCheck {
    /** The share of instances that may be beyond the methods' reach in a claim that holds. */
    private static final double MOST_UNSURE = 0.1;

    private static final double MOST_UNSURE_IF_SIMULATED = 0.5;

    /** Fewer instances than this show nothing. */
    static final int FEWEST_DRAWN = 3;

    /** A second simulation may give no usable interval at one violation, and yet confirm the next. */
    private static final int MOST_CONFIRMATIONS = 5;

    /** A claim that lists no more instances than this has each of them reported. */
    static final int MOST_CASES = 20;

    private final Claim claim;
    private final Effort effort;
    private final long seed;
    private final CrossChecks comparer;
    private final Judge judge;
    private final Space space;
    private final Evidence evidence = new Evidence();
    private final List<Solution> crossChecks = new ArrayList<>();
    private final List<String> disagreements = new ArrayList<>();

    ClaimCheck(Claim claim, Effort effort, long seed, CrossChecks comparer) {
        this.comparer = comparer;
        this.claim = claim;
        this.effort = effort;
        this.seed = seed * 1_000_003 + claim.id().hashCode();
        space = new Space(claim);
        judge = new Judge(claim, space, effort, seed, comparer.shared);
    }

    Finding run() {
        boolean proved = judge.prover.proves(claim.statement().condition());
        Optional<String> gap;
        if (claim.exists().isEmpty()) {
            gap = new Attack(judge, space, evidence, effort, seed).run(proved)
                    ? Optional.empty()
                    : Optional.of("the limit on work was reached before every listed instance was tried");
        } else {
            gap = new WitnessSearch(judge, space, effort)
                    .run(evidence, seed)
                    .map(instance -> "no witness was found, starting from " + instance
                            + "; a search cannot show that there is none");
        }
        if (evidence.count(Reading.Status.FALSE) > 0) {
            return refute();
        }
        Optional<String> doubt = gap.or(this::doubt);
        if (doubt.isPresent()) {
            return finding(Verdict.UNDECIDED, doubt.orElseThrow(), Optional.empty());
        }
        crossCheck(
                mildInstances(),
                evidence.closest().map(Finding.Margin::instance).or(() -> evidence.first(Reading.Status.TRUE)).stream()
                        .toList());
        if (proved && evidence.count(Reading.Status.UNSURE) == 0) {
            return finding(
                    Verdict.PROVED,
                    "follows by algebra from the derived formulas, for every size law and load in range",
                    Optional.empty());
        }
        return finding(
                Verdict.HOLDS,
                claim.exists().isEmpty()
                        ? "no violation on the instances tried"
                        : "a witness was found for every instance tried",
                Optional.empty());
    }

    private Finding refute() {
        Refutation refutation = new Refutation(judge, space, effort);
        Optional<Finding.Counterexample> counterexample = evidence.violations()
                .limit(MOST_CONFIRMATIONS)
                .flatMap(violation -> refutation.of(violation).stream())
                .findFirst();
        refutation.disagreement().ifPresent(disagreements::add);
        if (counterexample.isEmpty()) {
            return finding(
                    Verdict.UNDECIDED,
                    "a violation was seen but not confirmed: " + evidence.describe(Reading.Status.FALSE),
                    counterexample);
        }
        crossCheck(List.of(counterexample.orElseThrow().instance()), List.of());
        return finding(
                Verdict.REFUTED,
                claim.exists().isEmpty()
                        ? "there is a counterexample outside the error bounds"
                        : "there is an instance with no witness; the counterexample shows one of its candidates",
                counterexample);
    }

    /** Why the absence of a violation does not show that the claim holds, if it does not. */
    private Optional<String> doubt() {
        int met = evidence.count(Reading.Status.TRUE);
        int unsure = evidence.count(Reading.Status.UNSURE);
        if (evidence.count(Reading.Status.UNDEFINED) > 0) {
            return Optional.of("the statement has no value: " + evidence.describe(Reading.Status.UNDEFINED)
                    + "; rule such cases out with assume");
        }
        if (evidence.count(Reading.Status.SUSPECT) > 0) {
            return Optional.of("the statement fails where " + evidence.describe(Reading.Status.SUSPECT));
        }
        if (evidence.count(Reading.Status.TIED) > 0) {
            return Optional.of(
                    "the sides of a strict inequality cannot be told apart: " + evidence.describe(Reading.Status.TIED));
        }
        if (unsure > (judge.isSimulated() ? MOST_UNSURE_IF_SIMULATED : MOST_UNSURE) * evidence.admissible()) {
            return Optional.of(unsure + " of " + evidence.admissible() + " instances gave no result: "
                    + evidence.describe(Reading.Status.UNSURE));
        }
        if (evidence.admissible() == 0) {
            return Optional.of("no instance met the assumptions: " + evidence.describe(Reading.Status.EXCLUDED));
        }
        if (met == 0) {
            return Optional.of("both sides are infinite on every instance tried");
        }
        return met < FEWEST_DRAWN && space.all().isEmpty() && claim.exists().isEmpty() && judge.work() > effort.work()
                ? Optional.of("the limit on work was reached after " + met + " instances; try a higher --effort")
                : Optional.empty();
    }

    private List<Instance> mildInstances() {
        int first = Math.floorMod(3 * judge.plan.seed(), 1000);
        List<Instance> mild = IntStream.range(first, first + 10 * effort.crossChecks())
                .mapToObj(space::mild)
                .distinct()
                .filter(instance -> instance.fault().isEmpty())
                .filter(instance -> claim.assumption().isEmpty()
                        || judge.isSimulated()
                        || judge.read(instance, Route.FIRST).status() != Reading.Status.EXCLUDED)
                .limit(effort.crossChecks())
                .toList();
        return mild.isEmpty() ? List.of(space.mild(0)) : mild;
    }

    /** Compares the methods on the claim's own metrics: all three at some instances, the exact two at others. */
    private void crossCheck(List<Instance> byAll, List<Instance> byExact) {
        Set<Question> done = new HashSet<>();
        for (Instance instance : Stream.concat(byAll.stream(), byExact.stream()).toList()) {
            judge.questions(instance).stream()
                    .filter(done::add)
                    .flatMap(question -> comparer.compare(question, byAll.contains(instance)).stream())
                    .forEach(solution -> {
                        crossChecks.add(solution);
                        solution.disagreement().ifPresent(disagreements::add);
                    });
        }
    }

    private Finding finding(Verdict verdict, String reason, Optional<Finding.Counterexample> counterexample) {
        Set<String> methods = new TreeSet<>();
        if (judge.usedSimulation()) {
            methods.add("simulation");
        }
        if (judge.hasExactMetric()) {
            methods.add("numeric");
        }
        if (methods.isEmpty() || (judge.hasExactMetric() && (judge.usedAnalytic() || verdict == Verdict.PROVED))) {
            methods.add("analytic");
        }
        crossChecks.stream()
                .flatMap(solution -> solution.answers().stream())
                .filter(each -> each.answer() instanceof Answer.Bounded
                        || (each.answer() instanceof Answer.Estimate estimate && estimate.caution() == null))
                .forEach(each -> methods.add(each.method()));
        boolean trusted = disagreements.isEmpty();
        return new Finding(
                claim,
                trusted ? verdict : Verdict.UNDECIDED,
                trusted ? reason : "the methods disagree, so none is believed",
                evidence.count(Reading.Status.TRUE, Reading.Status.VACUOUS, Reading.Status.FALSE),
                evidence.count(
                        Reading.Status.UNSURE, Reading.Status.TIED, Reading.Status.SUSPECT, Reading.Status.UNDEFINED),
                List.copyOf(methods),
                List.of(),
                verdict == Verdict.REFUTED || !claim.exists().isEmpty() ? Optional.empty() : evidence.closest(),
                verdict == Verdict.HOLDS && evidence.resolution() > Comparisons.EXACT_RESOLUTION
                        ? OptionalDouble.of(evidence.resolution())
                        : OptionalDouble.empty(),
                trusted ? counterexample : Optional.empty(),
                List.copyOf(crossChecks),
                List.copyOf(disagreements),
                claim.exists().isEmpty()
                                && space.all()
                                        .filter(all -> all.size() <= MOST_CASES)
                                        .isPresent()
                        ? evidence.cases()
                        : List.of());
    }
}
