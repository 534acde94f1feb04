package org.queuecheck.verify.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.queuecheck.analytic.proof.Proof;
import org.queuecheck.model.Policy;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.claim.PolicyRange;

/** Checks a claim about several policies on each in turn, at quick effort if they are generated. */
final class PolicyCheck {
    private PolicyCheck() {}

    static Finding run(Claim claim, PolicyRange range, Effort effort, long seed, CrossChecks comparer) {
        List<Finding> findings = new ArrayList<>();
        List<Policy> policies = range.draw(seed, effort.generatedPolicies());
        for (Policy policy : policies) {
            findings.add(new ClaimCheck(
                            claim.under(policy), range.families().isEmpty() ? effort : Effort.QUICK, seed, comparer)
                    .run());
            if (findings.get(findings.size() - 1).verdict() == Verdict.REFUTED) {
                break;
            }
        }
        Finding deciding = Stream.of(Verdict.REFUTED, Verdict.UNDECIDED, Verdict.HOLDS, Verdict.PROVED)
                .flatMap(verdict -> findings.stream().filter(finding -> finding.verdict() == verdict))
                .findFirst()
                .orElseThrow();
        Verdict verdict =
                deciding.verdict() == Verdict.PROVED && !range.families().isEmpty()
                        ? Verdict.HOLDS
                        : deciding.verdict();
        boolean failed = verdict == Verdict.REFUTED || verdict == Verdict.UNDECIDED;
        Finding.Coverage coverage = failed
                ? deciding.coverage()
                : findings.stream()
                        .map(Finding::coverage)
                        .reduce(Finding.Coverage::and)
                        .orElseThrow();
        return new Finding(
                claim,
                verdict,
                Stream.concat(
                                Stream.of(
                                        verdict == deciding.verdict()
                                                ? deciding.reason()
                                                : "it is proved for the policies tried, which are a sample of their family"),
                                coverage.gaps().stream()
                                        .filter(gap -> !deciding.reason().contains(gap)))
                        .collect(Collectors.joining("; ")),
                findings.stream().mapToInt(Finding::instances).sum(),
                findings.stream().mapToInt(Finding::inconclusive).sum(),
                findings.stream()
                        .flatMap(finding -> finding.methods().stream())
                        .distinct()
                        .sorted()
                        .toList(),
                failed ? List.of(policies.get(findings.indexOf(deciding))) : policies,
                failed
                        ? Optional.empty()
                        : findings.stream()
                                .flatMap(finding -> finding.closest().stream())
                                .min(Comparator.comparingDouble(Finding.Margin::share)),
                findings.stream()
                        .flatMapToDouble(finding -> finding.resolution().stream())
                        .max(),
                deciding.counterexample(),
                findings.stream()
                        .flatMap(finding -> finding.crossChecks().stream())
                        .toList(),
                findings.stream()
                        .flatMap(finding -> finding.disagreements().stream())
                        .toList(),
                failed ? deciding.cases() : List.of(),
                coverage,
                verdict != Verdict.PROVED
                        ? Optional.empty()
                        : Proof.ofAll(
                                IntStream.range(0, findings.size()).boxed().toList(),
                                i -> findings.get(i).proof().map(proof -> proof.in("the policy " + policies.get(i)))));
    }
}
