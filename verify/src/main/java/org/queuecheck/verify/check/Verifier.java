package org.queuecheck.verify.check;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.queuecheck.model.Workers;
import org.queuecheck.model.text.Names;
import org.queuecheck.numeric.simulation.RunPlan;
import org.queuecheck.verify.Commands;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.claim.ClaimFile;
import org.queuecheck.verify.claim.Exhibit;
import org.queuecheck.verify.grid.Sweep;
import org.queuecheck.verify.grid.Sweeper;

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

    /** Checks the claims of a file, and computes its tables and figures and the derivations of its metrics. */
    public Results verify(ClaimFile file, Consumer<Finding> progress) {
        List<Finding> findings = verify(file.claims(), progress);
        Derivations derivations = new Derivations();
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
                    file.remarks(),
                    Stream.of(true, false)
                            .flatMap(ofPapers -> compute(file.exhibits(), ofPapers))
                            .toList(),
                    findings.stream()
                            .collect(Collectors.toUnmodifiableMap(
                                    finding -> finding.claim().id(), derivations::of)));
        }
    }

    private Stream<Results.Computed> compute(List<Exhibit> all, boolean ofPapers) {
        List<Exhibit> exhibits = all.stream()
                .filter(exhibit -> exhibit.origin().isPaper() == ofPapers)
                .toList();
        RunPlan defaults =
                RunPlan.standard().withSeed(seed).withThreads(threads).withJobs(jobsOfCell(ofPapers));
        List<Sweep> sweeps = new Sweeper(exhibits.stream().map(Exhibit::grid).toList(), defaults).run(() -> {});
        return IntStream.range(0, exhibits.size()).mapToObj(i -> new Results.Computed(exhibits.get(i), sweeps.get(i)));
    }

    /** A user's table is as solve would give it, at standard effort. The catalogue has hundreds of simulated cells. */
    private long jobsOfCell(boolean ofPaper) {
        return switch (effort) {
            case QUICK -> ofPaper ? 40_000 : 100_000;
            case STANDARD -> ofPaper ? 150_000 : RunPlan.standard().jobs();
            case THOROUGH -> 10_000_000;
        };
    }

    /** The command line that checks one claim again. */
    public String command(Claim claim) {
        return command(claim.origin(), claim.id());
    }

    /** The command line that checks or computes one entry again. */
    public String command(Claim.Origin origin, String id) {
        List<String> words = new ArrayList<>(List.of("queuecheck", "verify"));
        words.addAll(origin.isPaper() ? List.of("--paper", origin.name()) : List.of(origin.name()));
        words.addAll(List.of("--only", id, "--effort", Names.of(effort), "--seed", Long.toString(seed)));
        return Commands.line(words);
    }
}
