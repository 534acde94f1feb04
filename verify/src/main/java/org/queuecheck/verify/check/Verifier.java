package org.queuecheck.verify.check;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.queuecheck.model.Workers;
import org.queuecheck.model.text.Names;
import org.queuecheck.verify.Commands;
import org.queuecheck.verify.claim.Claim;

/** Checks claims. A finding depends on its claim, the effort and the seed, and on nothing else. */
public record Verifier(Effort effort, long seed, int threads) {
    /** {@code progress} is told of each finding as it is made, from any thread. */
    public List<Finding> verify(List<Claim> claims, Consumer<Finding> progress) {
        try (Workers workers = new Workers(threads)) {
            return workers.map(claims.size(), index -> {
                Finding finding = new ClaimCheck(claims.get(index), effort, seed).run();
                progress.accept(finding);
                return finding;
            });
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
