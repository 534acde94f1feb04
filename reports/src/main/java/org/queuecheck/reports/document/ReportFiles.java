package org.queuecheck.reports.document;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.queuecheck.model.Workers;
import org.queuecheck.model.text.Names;
import org.queuecheck.reports.ReportFolder;
import org.queuecheck.reports.figure.Chart;
import org.queuecheck.reports.figure.Pgfplots;
import org.queuecheck.reports.figure.Svg;
import org.queuecheck.reports.notation.Latex;
import org.queuecheck.reports.notation.Markup;
import org.queuecheck.reports.table.Csv;
import org.queuecheck.reports.table.LatexTable;
import org.queuecheck.reports.table.Pivot;
import org.queuecheck.reports.table.PlainTable;
import org.queuecheck.reports.table.Sheet;
import org.queuecheck.reports.table.SolveReport;
import org.queuecheck.reports.verdict.ClassificationReport;
import org.queuecheck.reports.verdict.VerifyJson;
import org.queuecheck.verify.check.Classifier;
import org.queuecheck.verify.check.Results;
import org.queuecheck.verify.claim.ClaimFile;
import org.queuecheck.verify.claim.Exhibit;

/** The files of a report, by their paths in its folder. */
public final class ReportFiles {
    /** How the head of each kind of file shows that it is ours. */
    private static final Pattern OURS = Pattern.compile(
            "(?s).*Made by queuecheck.*|.*<meta name=\"generator\" content=\"queuecheck\">.*|(variant,)?policy,(relative_to,)?size,.*");

    private ReportFiles() {}

    /** Refuses, before any work is done, to let the report replace a file that someone else wrote. */
    public static void requireRoom(ReportFolder folder, ClaimFile claims) {
        FileNames names = new FileNames();
        Stream.of(
                        Stream.of("index.html", "report.tex"),
                        claims.classifications().stream()
                                .flatMap(table -> paths(Exhibit.Kind.TABLE, names.of(table.id())).stream()
                                        .limit(2)),
                        claims.exhibits().stream()
                                .flatMap(exhibit -> paths(exhibit.kind(), names.of(exhibit.id())).stream()))
                .flatMap(Function.identity())
                .forEach(path -> folder.requireReplaceable(
                        path, head -> OURS.matcher(head).matches()));
        folder.requireReplaceable("results.json", head -> true);
    }

    /** The LaTeX file, the one to look at, and the data. */
    private static List<String> paths(Exhibit.Kind kind, String name) {
        return Stream.of(".tex", kind == Exhibit.Kind.TABLE ? ".md" : ".svg", ".csv")
                .map(ending -> Names.of(kind) + "s/" + name + ending)
                .toList();
    }

    public static Map<String, String> of(Results results) {
        try (Workers workers = new Workers(results.verifier().threads())) {
            // This one takes as long as all the others.
            Supplier<List<String>> latex = workers.start(1, unused -> LatexDocument.write(results));
            Map<String, String> files = tablesAndFigures(results);
            String page = Page.write(results);
            String json = VerifyJson.write(results);
            files.put("report.tex", latex.get().get(0));
            files.put("index.html", page);
            files.put("results.json", json);
            return files;
        }
    }

    private static Map<String, String> tablesAndFigures(Results results) {
        Map<String, String> files = new LinkedHashMap<>();
        FileNames names = new FileNames();
        for (Classifier.Table table : results.tables()) {
            List<String> paths =
                    paths(Exhibit.Kind.TABLE, names.of(table.request().id()));
            Sheet sheet = new ClassificationReport(table).sheet();
            files.put(
                    paths.get(0),
                    new LatexTable(sheet)
                                    .file(results.verifier()
                                            .command(
                                                    table.request().origin(),
                                                    table.request().id()))
                            + about(table.request().caption(), results));
            files.put(paths.get(1), markdown(table.request().caption(), sheet));
        }
        for (Results.Computed computed : results.exhibits()) {
            Exhibit exhibit = computed.request();
            List<String> paths = paths(exhibit.kind(), names.of(exhibit.id()));
            if (exhibit.kind() == Exhibit.Kind.TABLE) {
                Sheet sheet = new Pivot(computed.sweep()).sheet();
                files.put(
                        paths.get(0),
                        new LatexTable(sheet).file(command(computed)) + about(exhibit.caption(), results));
                files.put(paths.get(1), markdown(exhibit.caption(), sheet));
            } else {
                Chart chart = new Chart(computed.sweep());
                files.put(
                        paths.get(0),
                        new Pgfplots(chart).file(computed.sweep().command("--plot", "figure.tex"))
                                + about(exhibit.caption(), results));
                files.put(paths.get(1), Svg.file(chart, command(computed)));
            }
            files.put(paths.get(2), Csv.write(SolveReport.of(computed.sweep())));
        }
        return files;
    }

    /** The solve command that makes a table or a figure again. */
    static String command(Results.Computed computed) {
        return computed.request().kind() == Exhibit.Kind.TABLE
                ? computed.sweep().command("--format", "latex")
                : computed.sweep().command("--plot", "figure.svg");
    }

    /** The caption is ready to be uncommented. */
    private static String about(String caption, Results results) {
        return (caption.isEmpty() ? "" : Latex.comment("\\caption{" + Latex.text(caption) + "}"))
                + Latex.comment(Wording.run(results.verifier()));
    }

    private static String markdown(String caption, Sheet sheet) {
        return "<!-- Made by queuecheck. -->\n\n"
                + (caption.isEmpty() ? "" : "**" + Markup.markdown(caption) + "**\n\n") + PlainTable.markdown(sheet);
    }
}
