package org.queuecheck.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.text.Globs;
import org.queuecheck.model.text.Names;
import org.queuecheck.reports.verdict.BaselineText;
import org.queuecheck.reports.verdict.JunitFile;
import org.queuecheck.reports.verdict.JunitXml;
import org.queuecheck.verify.baseline.Baseline;
import org.queuecheck.verify.baseline.BaselineComparison;
import org.queuecheck.verify.check.Results;
import picocli.CommandLine.Option;

/** The options of {@code verify} for a CI server. */
final class RegressionOptions {
    @Option(
            names = "--baseline",
            paramLabel = "FILE",
            order = 80,
            description =
                    "The results.json of an earlier run. A worse verdict, a vanished claim or a moved value exits with 1.")
    private @Nullable Path baselinePath;

    @Option(
            names = "--junit",
            paramLabel = "FILE",
            order = 81,
            description = "Also write the verdicts to this file, as JUnit XML.")
    private @Nullable Path junitPath;

    private Optional<Baseline> baseline = Optional.empty();
    private Optional<JunitFile> junit = Optional.empty();

    /** Reads the baseline and tries the XML file. It must come before the work, which may replace the baseline. */
    void prepare() {
        baseline = Optional.ofNullable(baselinePath)
                .map(path -> BadInputException.at("--baseline", () -> Baseline.read(path)));
        junit = Optional.ofNullable(junitPath).map(path -> BadInputException.at("--junit", () -> new JunitFile(path)));
    }

    /** What a run asks for. Only {@code --only} and {@code --paper} excuse an entry of the baseline. */
    static BiPredicate<String, @Nullable String> selection(List<String> globs, List<String> papers, boolean hasFiles) {
        List<String> ids = papers.stream().map(Names::normalize).toList();
        return (id, paper) -> (globs.isEmpty() || globs.stream().anyMatch(glob -> Globs.matches(glob, id)))
                && (ids.isEmpty()
                        || (paper != null
                                ? ids.contains(paper)
                                : hasFiles || ids.stream().anyMatch(each -> id.startsWith(each + "."))));
    }

    /** Reports to {@code out}, writes the XML, and tells whether there is a regression. */
    boolean finish(
            Results results,
            String json,
            BiPredicate<String, @Nullable String> selected,
            PrintWriter out,
            PrintWriter err) {
        Optional<BaselineComparison> comparison = baseline.map(earlier -> earlier.compare(Baseline.of(json), selected));
        comparison.ifPresent(changes -> out.print(new BaselineText(changes).text()));
        out.flush();
        junit.ifPresent(file -> err.println("Wrote " + file.write(JunitXml.write(results, comparison))));
        return comparison.filter(BaselineComparison::hasRegression).isPresent();
    }
}
