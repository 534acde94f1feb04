package org.queuecheck.reports.notation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.queuecheck.model.Metric;
import org.queuecheck.model.formula.Formula;

class MathematicsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "lambda * m2 / (2 * (1 - rho)) # \\frac{\\lambda \\, E[X^2]}{2 (1 - \\rho)}",
                "(a^b)^c + scv^2 # (a^b)^c + (C^2)^2",
                "a - (b - c) + -d # a - (b - c) + (-d)",
                "-(a + b) * c - (-a)^2 # -(a + b) \\, c - (-a)^2",
                "x * 2 * 1e-9 # x \\cdot 2 \\cdot 10^{-9}",
                "2 * (1 / 3) # 2 \\cdot \\frac{1}{3}",
                "rho * (1 - x) / load_below(x) # \\frac{\\rho \\cdot (1 - x)}{\\rho(x)}",
                "exp(-x / (2 * a)) + x^(1 / a * b) # e^{-x/(2 a)} + x^{(1/a) \\, b}",
                "integral(1 + tail(t), t, 0, inf) # \\int_{0}^{\\infty} (1 + \\bar{F}(t)) \\, dt",
                "sum(k, k, 1, 3) * x # \\left(\\sum_{k = 1}^{3} k\\right) \\, x",
                "diff(x * cdf(x), x) # \\frac{d}{dx}(x \\, F(x))",
                "moment_below(2, x) # {E[X^2; X \\le x]}",
                "0 < x <= 1 # 0 < x \\le 1",
                "table(rho, 0.5:2, 0.9:3) # \\left[\\begin{array}{c|cc}\\rho & 0.5 & 0.9 \\\\ \\hline & 2 & 3\\end{array}\\right]",
                "mean_response(srpt, x)^2 # (E[T(x)]^{\\mathrm{SRPT}})^2",
                "response_tail(fcfs, at=2 * m1) # {P(T > 2 E[X])^{\\mathrm{FCFS}}}",
                "wait_tail(ps, x, at=t, servers=2) # {P(W(x) > t)^{\\mathrm{PS}}}[\\mathrm{servers}{=}2]",
                "response_quantile(srpt, x, at=p) # Q_p[T(x)]^{\\mathrm{SRPT}}",
                "p99.9_wait(priority, class=2) # Q_{0.999}[W]_2^{\\mathrm{PRIORITY}}",
                "response_transform(fb, at=s + 1) # E[e^{-(s + 1) T}]^{\\mathrm{FB}}",
                "raqfm_unfairness(ros-pr, class=1) # E[D^2]_1^{\\mathrm{ROS\\textrm{-}PR}}"
            })
    void keepsTheMeaningOfAFormula(String formula, String latex) {
        assertThat(Mathematics.latex(Formula.parse(formula))).isEqualTo(latex);
    }

    @ParameterizedTest
    @EnumSource
    void everyMetricHasItsOwnSymbolAndNoPlaceholderIsLeft(Metric metric) {
        Function<Metric, String> latex = each -> Mathematics.latex(
                Formula.parse(each.function() + (each.argument() == Metric.Argument.NONE ? "(ps)" : "(ps, x)")));
        assertThat(latex.apply(metric)).contains("PS").doesNotContain("#", "@");
        assertThat(Labels.metric(metric, true).text()).doesNotContain("#");
        assertThat(Stream.of(Metric.values()).map(latex)).containsOnlyOnce(latex.apply(metric));
    }

    @Test
    void aLongNumeratorStaysWhereALineCanBreak() {
        String sum = "x + ".repeat(40) + "1";
        assertThat(Mathematics.latex(Formula.parse("(" + sum + ") / 3")))
                .isEqualTo("\\frac{1}{3} \\cdot (" + sum + ")");
    }
}
