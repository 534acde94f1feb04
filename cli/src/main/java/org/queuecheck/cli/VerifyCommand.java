package org.queuecheck.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.BadInputException;
import org.queuecheck.reports.ReportFolder;
import org.queuecheck.reports.document.ReportFiles;
import org.queuecheck.reports.verdict.VerifyJson;
import org.queuecheck.reports.verdict.VerifyText;
import org.queuecheck.verify.check.Effort;
import org.queuecheck.verify.check.Results;
import org.queuecheck.verify.check.Verifier;
import org.queuecheck.verify.claim.Catalogue;
import org.queuecheck.verify.claim.ClaimFile;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "verify",
        description = "Check the claims in TOML files, or the built-in catalogue.",
        footerHeading = "%nA claim file:%n",
        footer = {
            "  [[claim]]",
            "  id        = \"pollaczek-khinchine\"",
            "  statement = \"mean_wait(fcfs) == lambda * m2 / (2 * (1 - rho))\""
        })
final class VerifyCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "Claim files. Without any, the catalogue is checked.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--paper",
            paramLabel = "ID",
            description = "Check this paper of the catalogue; see 'queuecheck list claims'.")
    private List<String> papers = new ArrayList<>();

    @Option(
            names = "--only",
            paramLabel = "GLOB",
            description = "Check only the claims whose id matches, such as '*srpt*'.")
    private List<String> only = new ArrayList<>();

    @Option(names = "--effort", paramLabel = "LEVEL", description = "quick, standard (the default) or thorough.")
    private String effort = "standard";

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "The folder for the report: index.html, report.tex, results.json, tables and figures (default: queuecheck-report).")
    private Path out = Path.of("queuecheck-report");

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
    private String format = "text";

    @Option(names = "--verbose", description = "Print each proof too.")
    private boolean verbose;

    @Mixin
    private RunOptions run = new RunOptions();

    @Mixin
    private RegressionOptions regression = new RegressionOptions();

    @Override
    public Integer call() {
        CommandLine commandLine = requireNonNull(spec).commandLine();
        Format shown = Options.choice("--format", format, Format.class);
        Verifier verifier = new Verifier(
                Options.choice("--effort", effort, Effort.class),
                run.plan().seed(),
                run.plan().threads());
        ClaimFile claims = claims();
        regression.prepare();
        ReportFolder folder = new ReportFolder(out);
        ReportFiles.requireRoom(folder, claims);
        Results results;
        try (Progress progress = new Progress("Checking", claims.claims().size())) {
            results = verifier.verify(claims, finding -> progress.step());
        }
        String json = VerifyJson.write(results);
        commandLine.getOut().print(shown == Format.JSON ? json : VerifyText.write(results, verbose));
        commandLine.getOut().flush();
        folder.write(ReportFiles.of(results, json));
        commandLine.getErr().println("Wrote the report to " + out + "; open " + out.resolve("index.html"));
        boolean regressed = regression.finish(
                results,
                json,
                RegressionOptions.selection(only, Options.items("--paper", papers), !files.isEmpty()),
                shown == Format.JSON ? commandLine.getErr() : commandLine.getOut(),
                commandLine.getErr());
        return Exit.of(results.hasFailure() || regressed, results.hasUndecided());
    }

    private ClaimFile claims() {
        Stream<ClaimFile> chosenPapers = Options.items("--paper", papers).stream()
                .map(id -> Options.choice("--paper", id, Catalogue.Paper.class))
                .distinct()
                .map(Catalogue::of);
        ClaimFile all = files.isEmpty() && papers.isEmpty()
                ? Catalogue.all()
                : ClaimFile.join(
                        Stream.concat(chosenPapers, files.stream().distinct().map(ClaimFile::read))
                                .toList());
        return only.isEmpty() ? all : BadInputException.at("--only", () -> all.only(only));
    }
}
