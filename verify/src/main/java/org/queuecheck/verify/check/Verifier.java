package org.queuecheck.verify.check;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.queuecheck.model.Workers;
import org.queuecheck.model.text.Names;
import org.queuecheck.verify.Commands;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.claim.ClaimFile;

/** Checks claims. A finding depends on its claim, the effort and the seed, and on nothing else. */
public record Verifier(Effort effort, long seed, int threads) {
    /** {@code progress} is told of each finding as it is made, from any thread. */
    public List<Finding> verify(List<Claim> claims, Consumer<Finding> progress) {
        CrossChecks comparer = new CrossChecks(effort.plan(seed));
        try (Workers workers = new Workers(threads)) {
            return workers.map(claims.size(), index -> {
                Claim claim = claims.get(index);
                Finding finding = Watchdog.guard(
                        claim,
                        effort.timeLimit(),
                        () -> claim.policies()
                                .map(range -> PolicyCheck.run(claim, range, effort, seed, comparer))
                                .orElseGet(() -> new ClaimCheck(claim, effort, seed, comparer).run()));
                progress.accept(finding);
                return finding;
            });
        }
    }

    /** Checks the claims of a file, and computes its tables. */
    public Results verify(ClaimFile file, Consumer<Finding> progress) {
        List<Finding> findings = verify(file.claims(), progress);
        try (Workers workers = new Workers(threads)) {
            return new Results(
                    this,
                    findings,
                    file.classifications().stream()
                            .map(request -> new Classifier.Table(
                                    request,
                                    workers.map(
                                            request.policies().size(),
                                            index -> Classifier.classify(
                                                    request, request.policies().get(index)))))
                            .toList(),
                    file.remarks());
        }
    }

    /** The command line that checks one claim again. */
    public String command(Claim claim) {
        List<String> words = new ArrayList<>(List.of("queuecheck", "verify"));
        words.addAll(
                claim.origin().isPaper()
                        ? List.of("--paper", claim.origin().name())
                        : List.of(claim.origin().name()));
        words.addAll(List.of("--only", claim.id(), "--effort", Names.of(effort), "--seed", Long.toString(seed)));
        return Commands.line(words);
    }
}
