package org.queuecheck.cli;

import com.google.common.primitives.Ints;
import org.jspecify.annotations.Nullable;
import org.queuecheck.numeric.simulation.RunPlan;
import org.queuecheck.verify.grid.Settings;
import picocli.CommandLine.Option;

/** The options that every command with random numbers shares. */
final class RunOptions {
    @Option(
            names = "--seed",
            paramLabel = "N",
            order = 90,
            description = "The seed of all random numbers (default: 1).")
    private String seed = Long.toString(RunPlan.DEFAULT_SEED);

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 91,
            description = "Threads to use (default: all cores). Results do not depend on it.")
    private @Nullable String threads;

    RunPlan plan() {
        RunPlan plan = RunPlan.standard().withSeed(Options.one("--seed", seed, Settings::whole));
        return threads == null
                ? plan
                : Options.one("--threads", threads, text -> plan.withThreads(Ints.saturatedCast(Settings.whole(text))));
    }
}
