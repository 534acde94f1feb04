package org.queuecheck.verify.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.verify.check.Reading.Status;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.instance.Instance;
import org.queuecheck.verify.instance.Space;

/** Why the absence of a violation may not show that a claim holds. */
record EvidenceReview(Judge judge, Space space, Evidence evidence, Effort effort) {
    /** The share of drawn instances that may be beyond the methods' reach in a claim that holds. */
    private static final double MOST_UNSURE = 0.1;

    private static final double MOST_UNSURE_IF_SIMULATED = 0.5;

    Optional<String> first() {
        int met = evidence.count(Status.TRUE);
        if (evidence.count(Status.UNDEFINED) > 0) {
            return Optional.of(
                    "the statement has no value: " + describe(Status.UNDEFINED) + "; rule such cases out with assume");
        }
        if (evidence.count(Status.SUSPECT) > 0) {
            return Optional.of("the statement fails where " + describe(Status.SUSPECT));
        }
        if (evidence.count(Status.TIED) > 0) {
            return Optional.of("the sides of a strict inequality cannot be told apart: " + describe(Status.TIED));
        }
        Optional<String> unsure = tooManyUnsure().or(this::listedButUnsure);
        if (unsure.isPresent()) {
            return unsure;
        }
        if (evidence.admissible() == 0) {
            return Optional.of("no instance met the assumptions: " + describe(Status.EXCLUDED));
        }
        if (met == 0) {
            return Optional.of("both sides are infinite on every instance tried");
        }
        boolean drawn = space.all().isEmpty() && judge.claim.exists().isEmpty();
        return drawn && met < ClaimCheck.FEWEST_DRAWN && judge.work() > effort.work()
                ? Optional.of("the limit on work was reached after " + met + " instances; try a higher --effort")
                : Optional.empty();
    }

    /** A proof settles what the methods could not tell, but it needs an instance that shows the claim to say something. */
    boolean confirmsAProof() {
        return evidence.count(Status.TRUE) > 0 && evidence.count(Status.UNDEFINED) == 0;
    }

    private String describe(Status status) {
        return evidence.describe(status, space);
    }

    /** The many cheap corners must not hide that the drawn laws give no result, so they count only for want of those. */
    private Optional<String> tooManyUnsure() {
        Collection<Reading> sample = evidence.sample().values();
        int size = sample.isEmpty() ? evidence.admissible() : sample.size();
        long unsure = sample.isEmpty()
                ? evidence.count(Status.UNSURE)
                : sample.stream().filter(Reading::isOpen).count();
        double most = space.all().isPresent()
                ? 0
                : judge.evaluations.usedSimulation() ? MOST_UNSURE_IF_SIMULATED : MOST_UNSURE;
        return unsure > most * size
                ? Optional.of(unsure + " of " + size + " instances gave no result: " + describe(Status.UNSURE))
                : Optional.empty();
    }

    /** A law, a value or an end of the loads that the claim names needs a result somewhere. */
    private Optional<String> listedButUnsure() {
        Set<Object> settled = new HashSet<>();
        evidence.readings()
                .forEach((instance, reading) -> settled.addAll(reading.isTrue() ? named(instance) : List.of()));
        return evidence.readings().entrySet().stream()
                .filter(entry -> entry.getValue().isOpen() && !settled.containsAll(named(entry.getKey())))
                .map(Map.Entry::getKey)
                .findFirst()
                .map(instance -> "a listed case gave no result: " + evidence.describe(instance, space));
    }

    private List<Object> named(Instance instance) {
        Claim claim = judge.claim;
        List<Object> named = new ArrayList<>();
        if (claim.sizes().laws().contains(instance.sizes())) {
            named.add(instance.sizes());
        }
        if (space.loadRange().isStated(instance.load())
                && space.loadRange().loads().ends().contains(instance.load())) {
            named.add(List.of("load", instance.load()));
        }
        BigFraction x = instance.x();
        if (x != null && claim.xs().filter(xs -> xs.lists(x)).isPresent()) {
            named.add(List.of("x", x));
        }
        instance.parameters().forEach((name, value) -> {
            if (requireNonNull(claim.setup().parameters().get(name)).lists(value)) {
                named.add(List.of(name, value));
            }
        });
        return named;
    }
}
