package org.queuecheck.reports.figure;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.queuecheck.verify.grid.Sweep;

/** A kind of file for a figure. */
public enum FigureFormat {
    SVG(".svg"),
    PGFPLOTS(".tex");

    private final String ending;

    FigureFormat(String ending) {
        this.ending = ending;
    }

    public static Optional<FigureFormat> ofFile(String name) {
        return Stream.of(values())
                .filter(format -> name.toLowerCase(Locale.ROOT).endsWith(format.ending))
                .findFirst();
    }

    /** The command that draws the figure. It names no real file, so that the bytes do not depend on where that is. */
    public String command(Sweep sweep) {
        return sweep.command("--plot", "figure" + ending);
    }

    /** {@code chart} is that of the sweep. */
    public String file(Chart chart, Sweep sweep) {
        return switch (this) {
            case SVG -> Svg.file(chart, command(sweep));
            case PGFPLOTS -> new Pgfplots(chart).file(command(sweep));
        };
    }
}
