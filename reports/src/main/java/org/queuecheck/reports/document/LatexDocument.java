package org.queuecheck.reports.document;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.queuecheck.analytic.derivation.Step;
import org.queuecheck.model.text.Names;
import org.queuecheck.reports.figure.Chart;
import org.queuecheck.reports.figure.Pgfplots;
import org.queuecheck.reports.notation.Latex;
import org.queuecheck.reports.notation.Phrase;
import org.queuecheck.reports.notation.TypesetStep;
import org.queuecheck.reports.table.LatexTable;
import org.queuecheck.reports.table.Pivot;
import org.queuecheck.reports.table.Sheet;
import org.queuecheck.reports.verdict.ClassificationReport;
import org.queuecheck.verify.check.Classifier;
import org.queuecheck.verify.check.Derivations;
import org.queuecheck.verify.check.Finding;
import org.queuecheck.verify.check.Results;
import org.queuecheck.verify.claim.Catalogue;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.claim.Classification;
import org.queuecheck.verify.claim.Exhibit;
import org.queuecheck.verify.claim.Remark;

/** The report as one LaTeX document that needs no other file. */
public final class LatexDocument {
    /** What fits on a page, in characters and lines of a table; a table a little wider is scaled down. */
    private static final int WIDTH = 112;

    private static final int HEIGHT = 42;

    /** The same beside the heading of a part. */
    private static final int NARROW = 96;

    private final Results results;
    private final Summary summary;
    private final List<Derivations.Derived> derivations;
    private final FileNames labels = new FileNames();
    private final StringBuilder tex = new StringBuilder();

    private LatexDocument(Results results) {
        this.results = results;
        summary = new Summary(results);
        derivations = summary.derivations();
    }

    public static String write(Results results) {
        LatexDocument document = new LatexDocument(results);
        document.add(
                Assets.text("preamble.tex"),
                "\\begin{document}\n\\reporttitle{",
                Wording.run(results.verifier()),
                "}\n");
        document.overview();
        results.origins().forEach(document::section);
        document.appendix();
        return document.tex.append("\\end{document}\n").toString();
    }

    private void add(String... source) {
        Stream.of(source).forEach(tex::append);
    }

    private String label(String id) {
        return "{entry:" + labels.of(id).replace('_', ':') + "}";
    }

    private void overview() {
        add(
                "\\section*{Summary}\nChecked: ",
                summary.checked(),
                summary.extras().isEmpty() ? "" : "; " + summary.extras(),
                ".\n");
        table(summary.tally(), WIDTH);
        add("{\\small ", Summary.MEANINGS, "\\par}\n\\subsection*{Failed or undecided}\n");
        List<Summary.Trouble> troubles = summary.troubles();
        add(troubles.isEmpty() ? "Nothing. Every verdict is as expected, and the methods agree.\n" : "");
        troubles.forEach(trouble -> index(trouble.id(), trouble.title(), Phrase.words(trouble.cause())));
        add(
                "\\subsection*{",
                summary.misprintsHeading(),
                "}\n",
                summary.hasPapers() ? Latex.text(Catalogue.CAVEAT) + "\\par\\smallskip\n" : "");
        add(summary.misprints().isEmpty() ? "Nothing.\n" : "");
        for (Finding finding : summary.misprints()) {
            Claim claim = finding.claim();
            index(claim.id(), Wording.title(claim), Wording.whence(claim));
        }
        add(results.origins().size() > 1 ? "\\contents\n" : "");
    }

    private void index(String id, Phrase title, Phrase aside) {
        add("\\indexline", label(id), "{", title.latex(), "}{", aside.latex(), "}\n");
    }

    private void section(Claim.Origin origin) {
        Results part = results.from(origin);
        add(
                results.origins().size() > 1 ? "\n\\clearpage" : "",
                "\n\\section{",
                Latex.text(Wording.title(origin)),
                "}\n");
        if (!part.findings().isEmpty()) {
            add("\\subsection{Claims}\n");
            part.findings().forEach(this::claim);
        }
        if (!part.exhibits().isEmpty() || !part.tables().isEmpty()) {
            add("\n\\room{24}\\subsection{Tables and figures}\n");
            for (Classifier.Table table : part.tables()) {
                Classification request = table.request();
                captioned(
                        new ClassificationReport(table).sheet(),
                        caption(
                                "table",
                                origin,
                                request.id(),
                                Wording.text(origin, request.caption()),
                                request.source(),
                                Phrase.EMPTY));
            }
            part.exhibits().forEach(this::exhibit);
        }
        if (!part.remarks().isEmpty()) {
            add("\n\\subsection{Remarks}\n");
            for (Remark remark : part.remarks()) {
                add(
                        "\\remark{",
                        source(origin, remark.source(), remark.id()),
                        "}{",
                        Wording.text(origin, remark.text()).latex(),
                        "}{",
                        Wording.text(origin, remark.reason()).latex(),
                        "}\n");
            }
        }
    }

    private static String source(Claim.Origin origin, String source, String id) {
        return (source.isEmpty() ? "" : Wording.text(origin, source).latex() + "\\quad\\allowbreak ") + Latex.code(id);
    }

    private void claim(Finding finding) {
        Claim claim = finding.claim();
        Account account = new Account(results, finding);
        add(
                "\n\\claim",
                label(claim.id()),
                "{",
                Wording.title(claim).latex(),
                "}{",
                finding.isUnexpected() ? "unexpected" : Names.of(finding.verdict()),
                "}{",
                Phrase.words(Wording.verdict(finding)).latex(),
                "}\n  {",
                source(claim.origin(), claim.source(), claim.id()),
                "}\n\\statement{",
                account.statement().latex(),
                "}\n\\begin{facts}\n");
        for (Block.Part part : account.parts()) {
            add("\\item[", part.heading(), "] ");
            part.blocks().forEach(this::block);
        }
        add("\\end{facts}\n");
    }

    private void block(Block block) {
        if (block instanceof Block.Text text) {
            add(text.text().latex(), "\\par\n");
        } else if (block instanceof Block.Equation equation) {
            add("\\formula{", equation.latex(), "}\n");
        } else if (block instanceof Block.Code code) {
            add("\\command{", Latex.code(code.text()), "}\n");
        } else if (block instanceof Block.Table table) {
            add("{\\footnotesize\n");
            table(table.sheet(), NARROW);
            add("}\n");
        } else if (block instanceof Block.Derived each) {
            add(
                    Wording.title(each.derived().subject()).latex(),
                    ":~",
                    reference(derivations.indexOf(each.derived())),
                    ".\n");
        }
    }

    private static String reference(int derivation) {
        return "\\reference{derivation:" + derivation + "}{A." + (derivation + 1) + "}";
    }

    private void table(Sheet sheet, int width) {
        for (Sheet part : sheet.split(width, HEIGHT)) {
            LatexTable table = new LatexTable(part);
            add("\\fit{%\n", table.tabular().stripTrailing(), "}\n", table.notes());
        }
    }

    private String caption(String kind, Claim.Origin origin, String id, Phrase caption, String source, Phrase more) {
        Phrase words = Phrase.join(" ", List.of(Wording.sentence(caption), more));
        return "\\exhibitcaption{" + kind + "}" + label(id) + "{" + words.latex() + "}{"
                + (source.isEmpty() ? "" : "Source: ") + source(origin, source, id) + "}\n";
    }

    private void captioned(Sheet sheet, String caption) {
        add(
                "\n\\begin{exhibit}\\room{",
                Integer.toString(8 + Math.min(HEIGHT, sheet.lines().size())),
                "}\n",
                caption,
                "\\nopagebreak\n");
        table(sheet, WIDTH);
        add("\\end{exhibit}\n");
    }

    private void exhibit(Results.Computed computed) {
        Exhibit exhibit = computed.request();
        Claim.Origin origin = exhibit.origin();
        Phrase note = Phrase.join(
                " ",
                List.of(
                        Wording.text(origin, exhibit.note()),
                        Phrase.words(String.join("; ", computed.sweep().disagreements()))));
        Phrase caption = Wording.text(origin, exhibit.caption());
        add(Latex.comment(ReportFiles.command(computed)));
        if (exhibit.kind() == Exhibit.Kind.TABLE) {
            captioned(
                    new Pivot(computed.sweep()).sheet(),
                    caption("table", origin, exhibit.id(), caption, exhibit.source(), note));
        } else {
            Chart chart = new Chart(computed.sweep());
            add(
                    "\\begin{exhibit}\n\\plot{%\n",
                    new Pgfplots(chart).picture().stripTrailing(),
                    "}\n",
                    caption(
                            "figure",
                            origin,
                            exhibit.id(),
                            caption,
                            exhibit.source(),
                            Phrase.join(" ", List.of(chart.notes(), note))),
                    "\\end{exhibit}\n");
        }
    }

    private void appendix() {
        if (derivations.isEmpty()) {
            return;
        }
        add(
                "\n\\clearpage\\appendix\n\\section{Derivations}\\addtocontents{toc}{\\protect\\setcounter{tocdepth}{1}}\n");
        for (int i = 0; i < derivations.size(); i++) {
            add(
                    "\\derivation{derivation:",
                    Integer.toString(i),
                    "}{",
                    Wording.title(derivations.get(i).subject()).latex(),
                    "}\n");
            steps(i);
        }
    }

    /** Derivations share their first steps, which are printed only once. The result always is. */
    private void steps(int index) {
        List<Step> steps = derivations.get(index).derivation().steps();
        int shared = 0;
        int source = 0;
        for (int i = 0; i < index; i++) {
            int mismatch = Arrays.mismatch(
                    steps.toArray(), derivations.get(i).derivation().steps().toArray());
            int common = mismatch < 0 ? steps.size() - 1 : Math.min(mismatch, steps.size() - 1);
            if (common > Math.max(1, shared)) {
                shared = common;
                source = i;
            }
        }
        add(
                shared == 0 ? "" : "Steps 1 to " + shared + " are those of~" + reference(source) + ".\n",
                "\\begin{steps}{",
                Integer.toString(shared),
                "}\n");
        for (Step step : steps.subList(shared, steps.size())) {
            add(
                    "\\item ",
                    Phrase.prose(step.explanation()).latex(),
                    ":\n  \\statement{",
                    TypesetStep.of(step).latex(),
                    "}\n");
        }
        add("\\end{steps}\n");
    }
}
