package org.queuecheck.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.queuecheck.reports.figure.Chart;
import org.queuecheck.reports.figure.Pgfplots;
import org.queuecheck.reports.figure.Svg;
import org.queuecheck.reports.table.Csv;
import org.queuecheck.reports.table.LatexTable;
import org.queuecheck.reports.table.Pivot;
import org.queuecheck.reports.table.PlainTable;
import org.queuecheck.reports.table.Sheet;
import org.queuecheck.verify.check.Effort;
import org.queuecheck.verify.check.Verifier;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.claim.ClaimFile;
import org.queuecheck.verify.grid.Sweep;

/** In M/M/1 with mean size 1, E[T] is 1 / (1 - rho) under FCFS and PS. */
class TablesAndFiguresTest {
    private static final String SIMULATED =
            "policy = 'fcfs'; size = 'exp(mean=1)'; load = 0.5; method = 'simulation'; jobs = 5000;";

    private static Sweep sweep(String keys) {
        ClaimFile file =
                ClaimFile.parse("[[figure]]\nid = 'f'\n" + keys.replace(";", "\n"), new Claim.Origin("f.toml", false));
        return new Verifier(Effort.QUICK, 1, 1)
                .verify(file, finding -> {})
                .exhibits()
                .get(0)
                .sweep();
    }

    private static Sweep twoLaws() {
        return sweep(
                "policy = 'fcfs'; size = ['exp(mean=1)', 'pareto(alpha=2,min=1)']; load = [0.5, 0.95]; metric = 'mean-response'; rows = 'size'; columns = 'load'");
    }

    /** The heights of the points of each line, in pixels from the top. */
    private static List<double[]> heights(String svg) {
        return Pattern.compile("<polyline points=\"([^\"]*)\"")
                .matcher(svg)
                .results()
                .map(line -> Stream.of(line.group(1).split(" ", -1))
                        .mapToDouble(point -> Double.parseDouble(point.split(",", -1)[1]))
                        .toArray())
                .toList();
    }

    @Test
    void latexLinesUpOnThePoint() {
        Sweep sweep = sweep("policy = 'ps'; size = 'exp(mean=1)'; load = [0.5, 0.95]; metric = 'mean-response'");
        assertThat(new LatexTable(new Pivot(sweep).sheet()).tabular())
                .contains("0.5 & $\\phantom{0}2.0000$ \\\\", "0.95 & $20.000\\phantom{0}$ \\\\");
    }

    @Test
    void infinityIsShownInEachFormat() {
        Sweep sweep = twoLaws();
        assertThat(new LatexTable(new Pivot(sweep).sheet()).tabular()).contains("\\infty");
        assertThat(PlainTable.markdown(new Pivot(sweep).sheet()).replaceAll(" +", " "))
                .contains("| exp(mean=1) | 2.0000 | 20.000 |", "| ∞ | ∞ |");
        assertThat(Csv.write(sweep))
                .startsWith("size,load=0.5,load=0.5 error,load=0.95,load=0.95 error\n")
                .endsWith("\"pareto(alpha=2,min=1)\",inf,0,inf,0\n");
        assertThat(new Chart(sweep).notes().text()).contains("Infinite values are not drawn");
    }

    @Test
    void aMissingCellIsADashWithItsReason() {
        Sweep sweep =
                sweep("policy = 'fsp'; size = 'exp(mean=1)'; load = 0.5; metric = 'mean-response'; method = 'numeric'");
        assertThat(PlainTable.text(new Pivot(sweep).sheet())).contains("- (a)", "(a) No value: ");
    }

    @Test
    void aWideRangeGetsALogarithmicAxis() {
        String keys = "policy = 'ps'; size = 'exp(mean=1)'; load = [0.9, 0.99, 0.999]; metric = 'mean-response'";
        double[] logarithmic = heights(Svg.element(new Chart(sweep(keys)))).get(0);
        assertThat(logarithmic[0] - logarithmic[1])
                .isPositive()
                .isCloseTo(logarithmic[1] - logarithmic[2], within(0.02));
        double[] linear =
                heights(Svg.element(new Chart(sweep(keys + "; log = 'none'")))).get(0);
        assertThat(10 * (linear[0] - linear[1])).isCloseTo(linear[1] - linear[2], within(0.2));
        assertThat(new Pgfplots(new Chart(sweep(keys))).picture()).contains("ymode=log", "(0.9,10)", "(0.999,1000)");
    }

    @Test
    void eachPointAndPercentileHasItsOwnHeading() {
        Sweep sweep = sweep(SIMULATED + "metric = 'response-tail,p50-wait,p99.9-wait,response-transform'; at = 2");
        Sheet sheet = new Pivot(sweep).sheet();
        assertThat(PlainTable.text(sheet))
                .containsSubsequence("P(T > 2)", "p50-wait", "p99.9-wait", "E[e^{-sT}] at s = 2");
        assertThat(new LatexTable(sheet).tabular())
                .containsSubsequence("$P(T > 2)$", "50th percentile", "99.9th percentile", "$E[e^{-sT}]$ at $s = 2$");
        assertThat(sheet.columns().get(3).get(0).html()).contains("<i>e</i><sup>−<i>sT</i></sup>");
    }

    @Test
    void pointsRunAcrossATable() {
        Sweep sweep =
                sweep(SIMULATED + "metric = 'wait-quantile'; at = [0.11, 0.21, 0.9]; rows = 'policy'; columns = 'at'");
        assertThat(PlainTable.text(new Pivot(sweep).sheet()))
                .containsSubsequence("quantile of the wait", "11th percentile", "21st percentile", "90th percentile");
        assertThat(Csv.write(sweep)).startsWith("policy,at=0.11,at=0.11 error,at=0.21,");
    }

    @Test
    void aPointUnderItsMetricHasThatMetricsLetter() {
        Sweep sweep = sweep(SIMULATED + "metric = 'wait-tail,wait-transform'; at = [1, 2]; rows = 'policy'");
        assertThat(PlainTable.text(new Pivot(sweep).sheet())).contains("P(W > t), t = 2", "E[e^{-sW}], s = 2");
    }

    @Test
    void aTailAgainstTimeIsLogarithmicAndLeavesOutZeros() {
        Chart chart = new Chart(sweep(SIMULATED + "metric = 'response-tail'; at = [0, 1, 2, 1000]"));
        assertThat(new Pgfplots(chart).picture()).contains("ymode=log", "xlabel={Time $t$}", "$P(T > t)$", "(0,1)");
        assertThat(Svg.element(chart)).doesNotContain("NaN", "Infinity");
        assertThat(chart.notes().text()).contains("that the axis cannot show are not drawn");
    }

    @Test
    void theFairLineIsTheSlowdownOfPs() {
        String svg = Svg.element(new Chart(sweep(
                "policy = ['ps', 'fb']; size = 'exp(mean=1)'; load = 0.8; metric = 'mean-slowdown'; x = [1, 2, 3]")));
        assertThat(svg).contains("fair, ");
        assertThat(heights(svg).get(2)).containsOnly(heights(svg).get(0)[0]);
    }

    @Test
    void simulatedPointsHaveIntervalsAndCurvesDifferInGrey() {
        String svg = Svg.element(
                new Chart(
                        sweep(
                                "policy = ['ps', 'fb', 'srpt']; size = 'exp(mean=1)'; load = [0.2, 0.4, 0.6]; metric = 'mean-response'; simulate = 2; jobs = 5000")));
        assertThat(Pattern.compile("class=\"interval\"").matcher(svg).results()).hasSize(6);
        assertThat(Pattern.compile("stroke-dasharray=\"[^\"]*")
                        .matcher(svg)
                        .results()
                        .map(dashes -> dashes.group())
                        .distinct())
                .hasSize(2);
    }

    @Test
    void lawsThatDifferInOneArgumentArePlacedByIt() {
        // Pollaczek-Khinchine at load 1/2: E[W] = (1 + scv) / 2.
        assertThat(new Pgfplots(
                                new Chart(
                                        sweep(
                                                "policy = 'fcfs'; size = ['gamma(mean=1,scv=7)', 'gamma(mean=1,scv=3)']; load = 0.5; metric = 'mean-wait'")))
                        .picture())
                .containsSubsequence("(3,2)", "(7,4)");
    }
}
