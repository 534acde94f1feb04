package org.queuecheck.verify.audit;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.queuecheck.verify.check.Effort;
import org.queuecheck.verify.check.Explanation;
import org.queuecheck.verify.check.Finding;
import org.queuecheck.verify.check.Verdict;
import org.queuecheck.verify.check.Verifier;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.instance.Instance;
import org.queuecheck.verify.instance.Space;

/**
 * Offers the verifier theorems that are pushed 2% too far, and then the theorems themselves.
 *
 * @param fewestRefuted under any one seed
 * @param falseAlarms theorems that were refuted, under the first seed
 */
record NearMisses(int claims, int witnessed, int fewestRefuted, int proved, int falseAlarms) {
    static NearMisses measure(List<NearMiss> misses, Effort effort, int seeds, Consumer<String> log) {
        int witnessed = witnessed(misses, log);
        int fewestRefuted = misses.size();
        int proved = 0;
        for (int seed = 1; seed <= seeds; seed++) {
            List<Finding> survivors = unexpected(
                    misses,
                    NearMiss::pushed,
                    new Verifier(effort, seed, 1),
                    verdict -> verdict != Verdict.REFUTED,
                    log);
            fewestRefuted = Math.min(fewestRefuted, misses.size() - survivors.size());
            proved += count(survivors, Verdict.PROVED);
            log.accept(
                    "seed " + seed + ": " + (misses.size() - survivors.size()) + " of " + misses.size() + " refuted");
        }
        List<Finding> doubted = unexpected(
                misses,
                NearMiss::theorem,
                new Verifier(effort, 1, 1),
                verdict -> verdict == Verdict.REFUTED || verdict == Verdict.UNDECIDED,
                log);
        NearMisses measured =
                new NearMisses(misses.size(), witnessed, fewestRefuted, proved, count(doubted, Verdict.REFUTED));
        log.accept(measured + "; " + count(doubted, Verdict.UNDECIDED) + " of the theorems are undecided");
        return measured;
    }

    /** How many have a witness that is one instance, is in range, and violates the claim. */
    static int witnessed(List<NearMiss> misses, Consumer<String> log) {
        int witnessed = 0;
        for (NearMiss miss : misses) {
            Claim claim = miss.atWitness();
            List<Instance> instances = new Space(claim).all().orElse(List.of());
            if (instances.size() == 1
                    && miss.ranges(instances.get(0))
                    && new Verifier(Effort.QUICK, 1, 1)
                                    .verify(List.of(claim), unused -> {})
                                    .get(0)
                                    .verdict()
                            == Verdict.REFUTED) {
                witnessed++;
            } else {
                log.accept(claim.id() + ": the witness is none: " + instances);
            }
        }
        return witnessed;
    }

    private static List<Finding> unexpected(
            List<NearMiss> misses,
            Function<NearMiss, Claim> claim,
            Verifier verifier,
            Predicate<Verdict> isUnexpected,
            Consumer<String> log) {
        List<Finding> findings = verifier.verify(misses.stream().map(claim).toList(), unused -> {}).stream()
                .filter(finding -> isUnexpected.test(finding.verdict()))
                .toList();
        findings.forEach(finding -> log.accept(Explanation.of(finding, verifier)));
        return findings;
    }

    private static int count(List<Finding> findings, Verdict verdict) {
        return (int) findings.stream()
                .filter(finding -> finding.verdict() == verdict)
                .count();
    }

    boolean meetsTarget() {
        return claims > 0 && witnessed == claims && fewestRefuted >= 0.98 * claims && proved + falseAlarms == 0;
    }
}
