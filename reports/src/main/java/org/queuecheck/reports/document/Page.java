package org.queuecheck.reports.document;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.queuecheck.analytic.derivation.Step;
import org.queuecheck.model.text.Names;
import org.queuecheck.reports.figure.Chart;
import org.queuecheck.reports.figure.Svg;
import org.queuecheck.reports.notation.Markup;
import org.queuecheck.reports.notation.Phrase;
import org.queuecheck.reports.notation.TypesetStep;
import org.queuecheck.reports.table.HtmlTable;
import org.queuecheck.reports.table.Pivot;
import org.queuecheck.reports.verdict.ClassificationReport;
import org.queuecheck.verify.check.Classifier;
import org.queuecheck.verify.check.Derivations;
import org.queuecheck.verify.check.Finding;
import org.queuecheck.verify.check.Results;
import org.queuecheck.verify.check.Verdict;
import org.queuecheck.verify.claim.Catalogue;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.claim.Classification;
import org.queuecheck.verify.claim.Exhibit;
import org.queuecheck.verify.claim.Remark;

/** The report as one web page that needs no other file. */
public final class Page {
    private final Results results;
    private final Summary summary;
    private final List<Derivations.Derived> derivations;
    private final FileNames anchors;
    private final StringBuilder html = new StringBuilder();

    private Page(Results results) {
        this.results = results;
        summary = new Summary(results);
        derivations = summary.derivations();
        anchors = new FileNames();
    }

    public static String write(Results results) {
        Page page = new Page(results);
        page.add(
                "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"generator\" content=\"queuecheck\">\n",
                "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<link rel=\"icon\" href=\"data:,\">\n",
                "<title>queuecheck: ",
                page.summary.checked(),
                "</title>\n<style>\n",
                Assets.text("page.css"),
                "</style>\n</head>\n<body>\n");
        page.overview();
        page.filters();
        page.add("<main>\n");
        results.origins().forEach(page::section);
        page.add("<p id=\"nothing\" hidden>Nothing matches these filters.</p>\n");
        page.appendix();
        page.add(
                "</main>\n<style>\n",
                Assets.katexStyle(),
                "\n</style>\n<script>\n",
                Assets.katexScript(),
                "\n</script>\n<script>\n",
                Assets.text("page.js"),
                "</script>\n</body>\n</html>\n");
        return page.html.toString();
    }

    private void add(String... markup) {
        Stream.of(markup).forEach(html::append);
    }

    private String anchor(String id) {
        return "entry-" + anchors.of(id);
    }

    private void overview() {
        List<Summary.Trouble> troubles = summary.troubles();
        List<Finding> misprints = summary.misprints();
        add(
                "<header>\n<h1>Verification report</h1>\n<p class=\"run\">",
                Wording.run(results.verifier()),
                "</p>\n<div class=\"tiles\">\n");
        tile("checked", "", results.findings().size(), "checked");
        tile(
                "failed",
                troubles.isEmpty() ? "good" : results.hasFailure() ? "bad" : "open",
                troubles.size(),
                "failed or undecided");
        tile("misprinted", "", misprints.size(), summary.hasPapers() ? "misprinted or false" : "refuted as expected");
        add("</div>\n<div class=\"overview\">\n<div>\n<section id=\"failed\">\n<h2>Failed or undecided</h2>\n");
        add(
                troubles.isEmpty()
                        ? "<p>Nothing. Every verdict is as expected, and the methods agree.</p>\n"
                        : "<ul class=\"index\">\n");
        troubles.forEach(trouble -> link(trouble.id(), trouble.title(), Phrase.words(trouble.cause())));
        add(
                troubles.isEmpty() ? "" : "</ul>\n",
                "</section>\n<section id=\"checked\">\n<h2>Checked</h2>\n<p>",
                summary.checked(),
                summary.extras().isEmpty() ? "" : "; " + summary.extras(),
                ".</p>\n",
                HtmlTable.write(summary.tally()),
                "<p class=\"note\">",
                Summary.MEANINGS,
                "</p>\n</section>\n</div>\n<section id=\"misprinted\">\n<h2>",
                summary.misprintsHeading(),
                "</h2>\n");
        add(misprints.isEmpty() ? "<p>Nothing.</p>\n" : "<ul class=\"index\" tabindex=\"0\">\n");
        for (Finding finding : misprints) {
            Claim claim = finding.claim();
            link(claim.id(), Wording.title(claim), Wording.whence(claim));
        }
        add(
                misprints.isEmpty() ? "" : "</ul>\n",
                summary.hasPapers() ? "<p class=\"note\">" + Markup.xml(Catalogue.CAVEAT) + "</p>\n" : "",
                "</section>\n</div>\n</header>\n");
    }

    private void tile(String target, String style, int count, String meaning) {
        add(
                "<a class=\"tile ",
                style,
                "\" href=\"#",
                target,
                "\"><b>",
                Integer.toString(count),
                "</b> ",
                meaning,
                "</a>\n");
    }

    private void link(String id, Phrase title, Phrase aside) {
        add("<li><a href=\"#", anchor(id), "\">", title.html(), "</a> <small>", aside.html(), "</small></li>\n");
    }

    private void filters() {
        add("<form id=\"filters\" hidden>\n<label>Paper <select name=\"paper\"><option value=\"\">all</option>");
        results.origins().forEach(origin -> option(origin.name(), origin.name()));
        add("</select></label>\n<label>Verdict <select name=\"verdict\"><option value=\"\">all</option>");
        Stream.of(Verdict.values())
                .forEach(verdict -> option(Names.of(verdict), Names.of(verdict) + " (" + summary.count(verdict) + ")"));
        Stream.of("unexpected", "table", "figure", "remark")
                .forEach(kind -> option(kind, kind.equals("unexpected") ? kind : kind + "s"));
        add(
                "</select></label>\n<input name=\"words\" type=\"search\" placeholder=\"Search\" aria-label=\"Search\">\n<output name=\"count\"></output>\n</form>\n");
    }

    private void option(String value, String label) {
        add("<option value=\"", Markup.xml(value), "\">", Markup.xml(label), "</option>");
    }

    private void section(Claim.Origin origin) {
        Results part = results.from(origin);
        add("<section class=\"paper\">\n<h2>", Markup.xml(Wording.title(origin)), "</h2>\n");
        add("<div class=\"figures\">\n");
        part.exhibits().stream()
                .filter(each -> each.request().kind() == Exhibit.Kind.FIGURE)
                .forEach(this::exhibit);
        add("</div>\n");
        part.exhibits().stream()
                .filter(each -> each.request().kind() == Exhibit.Kind.TABLE)
                .forEach(this::exhibit);
        for (Classifier.Table table : part.tables()) {
            Classification request = table.request();
            open(
                    origin,
                    request.id(),
                    "table",
                    "table",
                    false,
                    Wording.text(origin, request.caption().isEmpty() ? request.id() : request.caption()),
                    request.source());
            add(HtmlTable.write(new ClassificationReport(table).sheet()), "</article>\n");
        }
        part.findings().forEach(this::claim);
        for (Remark remark : part.remarks()) {
            open(origin, remark.id(), "remark", "remark", false, Wording.text(origin, remark.text()), remark.source());
            add("<p>", Wording.text(origin, remark.reason()).html(), "</p>\n</article>\n");
        }
        add("</section>\n");
    }

    private void open(
            Claim.Origin origin,
            String id,
            String kind,
            String badge,
            boolean unexpected,
            Phrase title,
            String source) {
        add(
                "<article id=\"",
                anchor(id),
                "\" data-paper=\"",
                Markup.xml(origin.name()),
                "\" data-verdict=\"",
                kind,
                unexpected ? "\" data-unexpected=\"true" : "",
                "\">\n",
                "<h3><span class=\"badge\">",
                badge,
                "</span> ",
                title.html(),
                "</h3>\n<p class=\"source\">",
                source.isEmpty() ? "" : Wording.text(origin, source).html() + " · ",
                "<a href=\"#",
                anchor(id),
                "\">",
                Markup.xml(id),
                "</a></p>\n");
    }

    private void claim(Finding finding) {
        Claim claim = finding.claim();
        Account account = new Account(results, finding);
        open(
                claim.origin(),
                claim.id(),
                Names.of(finding.verdict()),
                Wording.verdict(finding),
                finding.isUnexpected(),
                Wording.title(claim),
                claim.source());
        block(account.statement());
        List<Block.Part> parts = new ArrayList<>(account.parts());
        parts.add(
                parts.size() - 1,
                new Block.Part(
                        "As written",
                        true,
                        List.of(new Block.Code(claim.statement().text().replaceAll("\\s+", " ")))));
        add("<dl>\n");
        for (Block.Part part : parts.stream().filter(each -> !each.isDetail()).toList()) {
            add("<dt>", part.heading(), "</dt><dd>\n");
            part.blocks().forEach(this::block);
            add("</dd>\n");
        }
        add("</dl>\n<div class=\"more\">\n");
        for (Block.Part part : parts.stream().filter(Block.Part::isDetail).toList()) {
            add("<details><summary>", part.heading(), "</summary>\n");
            part.blocks().forEach(this::block);
            add("</details>\n");
        }
        add("</div>\n</article>\n");
    }

    private void exhibit(Results.Computed computed) {
        Exhibit exhibit = computed.request();
        String kind = Names.of(exhibit.kind());
        open(
                exhibit.origin(),
                exhibit.id(),
                kind,
                kind,
                !computed.sweep().disagreements().isEmpty(),
                Wording.caption(exhibit),
                exhibit.source());
        if (exhibit.kind() == Exhibit.Kind.TABLE) {
            add(HtmlTable.write(new Pivot(computed.sweep()).sheet()));
        } else {
            Chart chart = new Chart(computed.sweep());
            add(
                    "<figure>\n",
                    Svg.element(chart),
                    "<figcaption class=\"note\">",
                    chart.notes().html(),
                    "</figcaption>\n</figure>\n");
        }
        if (!exhibit.note().isEmpty()) {
            block(new Block.Text(Wording.text(exhibit.origin(), exhibit.note())));
        }
        computed.sweep().disagreements().forEach(disagreement -> block(new Block.Text(Phrase.words(disagreement))));
        add("<div class=\"more\"><details><summary>Reproduce</summary>\n");
        block(new Block.Code(results.verifier().command(exhibit.origin(), exhibit.id())));
        block(new Block.Code(ReportFiles.command(computed)));
        add("</details></div>\n</article>\n");
    }

    private void block(Block block) {
        if (block instanceof Block.Text text) {
            add("<p>", text.text().html(), "</p>\n");
        } else if (block instanceof Block.Equation equation) {
            add("<div class=\"math\">", Markup.xml(equation.latex()), "</div>\n");
        } else if (block instanceof Block.Code code) {
            add("<pre>", Markup.xml(code.text()), "</pre>\n");
        } else if (block instanceof Block.Table table) {
            add(HtmlTable.write(table.sheet()));
        } else if (block instanceof Block.Derived each) {
            add(
                    "<p><a class=\"derivation\" href=\"#derivation-",
                    Integer.toString(1 + derivations.indexOf(each.derived())),
                    "\">",
                    Wording.title(each.derived().subject()).html(),
                    "</a></p>\n");
        }
    }

    /** Claims share derivations, so each is written once; the script copies it to a claim when it is asked for. */
    private void appendix() {
        if (derivations.isEmpty()) {
            return;
        }
        add("<section id=\"derivations\">\n<h2>Derivations</h2>\n");
        for (int i = 0; i < derivations.size(); i++) {
            add(
                    "<details id=\"derivation-",
                    Integer.toString(i + 1),
                    "\"><summary>",
                    Wording.title(derivations.get(i).subject()).html(),
                    "</summary>\n<ol>\n");
            for (Step step : derivations.get(i).derivation().steps()) {
                add("<li>", Phrase.prose(step.explanation()).html(), ":");
                block(new Block.Equation(TypesetStep.of(step).latex()));
                add("</li>\n");
            }
            add("</ol></details>\n");
        }
        add("</section>\n");
    }
}
