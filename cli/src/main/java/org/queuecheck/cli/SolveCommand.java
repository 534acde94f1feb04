package org.queuecheck.cli;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.queuecheck.reports.SolveReport;
import org.queuecheck.verify.grid.Grid;
import org.queuecheck.verify.grid.Sweep;
import org.queuecheck.verify.grid.Sweeper;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "solve",
        description = {
            "Compute metrics of a queue.",
            "Options repeat or take comma lists, and numbers also take ranges such as 0.1..0.9:0.1. Every combination is computed."
        },
        customSynopsis = "queuecheck solve --policy P --metric M (--size D --load L | --class C...) [OPTION...]",
        footerHeading = "%nExample:%n",
        footer = "  queuecheck solve --policy srpt,ps --size 'exp(mean=1)' --load 0.8 --metric mean-response")
final class SolveCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Mixin
    private GridOptions options = new GridOptions();

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
    private String format = "text";

    @Mixin
    private RunOptions run = new RunOptions();

    @Override
    public Integer call() {
        CommandLine commandLine = requireNonNull(spec).commandLine();
        Format shown = Options.choice("--format", format, Format.class);
        Sweeper sweeper = new Sweeper(List.of(Grid.of(options.settings())), run.plan());
        Sweep sweep;
        try (Progress progress = new Progress("Solving", sweeper.steps())) {
            sweep = sweeper.run(progress::step).get(0);
        }
        SolveReport report = SolveReport.of(sweep);
        commandLine.getOut().print(shown == Format.JSON ? report.json() : report.text());
        commandLine.getOut().flush();
        sweep.disagreements().forEach(disagreement -> commandLine.getErr().println("queuecheck: " + disagreement));
        return Exit.of(!sweep.disagreements().isEmpty(), !sweep.isComplete());
    }
}
