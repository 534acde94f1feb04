package org.queuecheck.verify.check;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.queuecheck.analytic.Analytic;
import org.queuecheck.analytic.derivation.Derivation;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.claim.Measure;
import org.queuecheck.verify.claim.Statement;

/** Finds the derivations of the metrics that a claim is about. Claims often share one, so each is made once. */
public final class Derivations {
    /** A metric under a policy, for all jobs or for one size. */
    public record Subject(Policy policy, Metric metric, boolean forSize) {}

    public record Derived(Subject subject, Derivation derivation) {}

    private final Map<Subject, Optional<Derived>> known = new ConcurrentHashMap<>();

    Derivations() {}

    List<Derived> of(Finding finding) {
        Claim claim = finding.claim();
        Stream<Claim> cases = claim.policies().isEmpty()
                ? Stream.of(claim)
                : finding.policies().stream().map(claim::under);
        return cases.flatMap(Claim::statements)
                .flatMap(Statement::measures)
                .map(Derivations::subject)
                .filter(subject ->
                        subject.metric.isAboutFairness() || finding.methods().contains("analytic"))
                .distinct()
                .flatMap(subject -> known.computeIfAbsent(subject, Derivations::derive).stream())
                .toList();
    }

    /** The fairness metrics share their steps. */
    private static Subject subject(Measure measure) {
        return measure.metric().isAboutFairness()
                ? new Subject(measure.policy(), Metric.MAX_SLOWDOWN, false)
                : new Subject(measure.policy(), measure.metric(), measure.forSize());
    }

    private static Optional<Derived> derive(Subject subject) {
        return Analytic.derive(subject.policy, subject.metric, subject.forSize)
                .map(steps -> new Derived(subject, steps));
    }
}
