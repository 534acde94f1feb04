package org.queuecheck.cli;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.queuecheck.analytic.Analytic;
import org.queuecheck.analytic.derivation.Derivation;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.Metric;
import org.queuecheck.model.MetricAt;
import org.queuecheck.model.Policy;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.reports.proof.DerivationReport;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "derive",
        description = "Derive a metric's formula, step by step.",
        footerHeading = "%nExample:%n",
        footer = "  queuecheck derive --policy srpt --metric mean-response --x")
final class DeriveCommand implements Callable<Integer> {
    enum Style {
        TEXT,
        LATEX,
        JSON
    }

    @Spec
    private @Nullable CommandSpec spec;

    @Option(
            names = "--policy",
            required = true,
            paramLabel = "P",
            description = "A policy; see 'queuecheck list policies'.")
    private String policy = "";

    @Option(
            names = "--metric",
            required = true,
            paramLabel = "M",
            description = "A metric; see 'queuecheck list metrics'.")
    private String metric = "";

    @Option(names = "--size", paramLabel = "D", description = "Specialise to this size law (default: a general one).")
    private @Nullable String size;

    @Option(names = "--x", description = "For a job of size x, and not for all jobs.")
    private boolean forSize;

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default), latex or json.")
    private String format = "text";

    @Override
    public Integer call() {
        CommandLine commandLine = requireNonNull(spec).commandLine();
        Style style = Options.choice("--format", format, Style.class);
        Policy parsedPolicy = Options.one("--policy", policy, Policy::parse);
        Metric parsedMetric = Options.one("--metric", metric, MetricAt::parse).metric();
        if (forSize && parsedMetric.argument() == Metric.Argument.NONE) {
            throw new BadInputException("--x: " + parsedMetric + " is not given for one job size; leave out --x");
        }
        SizeLaw law = size == null ? null : Options.one("--size", size, Sizes::parse);
        Optional<Derivation> derivation = law == null
                ? Analytic.derive(parsedPolicy, parsedMetric, forSize)
                : Analytic.derive(parsedPolicy, parsedMetric, forSize, law);
        String subject = parsedMetric + " under " + parsedPolicy;
        if (derivation.isEmpty()) {
            String message =
                    "queuecheck: no formula is derived for " + subject + (law == null ? "" : " with these sizes");
            commandLine.getErr().println(message + "; try 'queuecheck solve'");
            return Exit.UNDECIDED;
        }
        String sizes = law == null ? "a general size law" : "sizes " + law;
        String title = subject + (forSize ? " for a job of size x" : "") + ", with " + sizes;
        DerivationReport report = new DerivationReport(title, derivation.orElseThrow());
        String text = switch (style) {
            case TEXT -> report.text();
            case LATEX -> report.latex();
            case JSON -> report.json();
        };
        commandLine.getOut().print(text);
        return Exit.OK;
    }
}
