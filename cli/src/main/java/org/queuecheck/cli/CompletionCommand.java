package org.queuecheck.cli;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.Metric;
import org.queuecheck.model.MetricAt;
import org.queuecheck.model.Policy;
import org.queuecheck.model.text.Names;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.reports.replay.ReplayReport;
import org.queuecheck.verify.check.Effort;
import org.queuecheck.verify.claim.Catalogue;
import org.queuecheck.verify.solve.Methods;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "completion",
        description = "Print a completion script for bash and zsh.",
        footerHeading = "%nTo use it:%n",
        footer = "  source <(queuecheck completion)")
final class CompletionCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() {
        CommandLine commandLine = requireNonNull(spec).commandLine();
        CommandLine root = commandLine.getParent();
        for (CommandLine subcommand : root.getSubcommands().values()) {
            CommandSpec command = subcommand.getCommandSpec();
            for (OptionSpec option : List.copyOf(command.options())) {
                List<String> values = values(command.name(), option.longestName());
                if (!values.isEmpty()) {
                    command.remove(option);
                    command.addOption(
                            option.toBuilder().completionCandidates(values).build());
                }
            }
        }
        commandLine.getOut().print(AutoComplete.bash("queuecheck", root));
        return Exit.OK;
    }

    /** Options hold text, so that the library words the complaints; picocli cannot tell their values from their types. */
    private static List<String> values(String command, String option) {
        return switch (option) {
            case "--policy", "--relative-to" ->
                Policy.named().stream().map(Policy::toString).toList();
            case "--metric" ->
                Stream.of(Metric.values()).flatMap(CompletionCommand::spellings).toList();
            case "--paper" -> names(Catalogue.Paper.values());
            case "--effort" -> names(Effort.values());
            case "--method" -> names(Methods.Choice.values());
            case "--format" ->
                switch (command) {
                    case "solve" -> names(SolveCommand.Style.values());
                    case "derive" -> names(DeriveCommand.Style.values());
                    case "replay" -> names(ReplayReport.Form.values());
                    default -> names(Format.values());
                };
            default -> List.of();
        };
    }

    /** The metric's name, and the usual percentiles of a quantile. */
    private static Stream<String> spellings(Metric metric) {
        Stream<MetricAt> percentiles = Stream.of("0.5", "0.9", "0.95", "0.99", "0.999")
                .filter(unused -> metric.point() == Metric.Point.PROBABILITY)
                .map(share -> new MetricAt(metric, Rationals.parse(share)));
        return Stream.concat(Stream.of(metric), percentiles).map(Object::toString);
    }

    private static List<String> names(Enum<?>[] constants) {
        return Stream.of(constants).map(Names::of).toList();
    }
}
