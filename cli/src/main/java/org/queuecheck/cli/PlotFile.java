package org.queuecheck.cli;

import java.nio.file.Path;
import java.util.Objects;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.text.Names;
import org.queuecheck.reports.ReportFolder;
import org.queuecheck.reports.figure.Chart;
import org.queuecheck.reports.figure.FigureFormat;
import org.queuecheck.reports.notation.Markup;
import org.queuecheck.verify.grid.Sweep;

/** The file that {@code --plot} names. It is checked before anything is computed. */
final class PlotFile {
    private final Path path;
    private final String name;
    private final FigureFormat format;
    private final ReportFolder folder;

    PlotFile(Path path) {
        this.path = path;
        name = Objects.toString(path.getFileName(), "");
        format = FigureFormat.ofFile(name)
                .orElseThrow(() -> new BadInputException(
                        "--plot: " + Names.quote(path.toString()) + " must end in .svg, or in .tex for pgfplots"));
        folder = new ReportFolder(Objects.requireNonNullElse(path.getParent(), Path.of(".")), "--plot");
        folder.requireReplaceable(name, head -> true);
    }

    /** Returns what to tell the user. */
    String write(Sweep sweep) {
        Chart chart = new Chart(sweep);
        folder.write(name, format.file(chart, sweep));
        return Markup.oneLine("Wrote " + path + ". " + chart.notes().text()).strip();
    }
}
