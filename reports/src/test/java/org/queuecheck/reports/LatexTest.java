package org.queuecheck.reports;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.queuecheck.model.formula.Formula;

class LatexTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "lambda * m2 / (2 * (1 - rho)) | \\frac{\\lambda \\, E[X^2]}{2 \\, \\left(1 - \\rho\\right)}",
                "(a^b)^c | \\left(a^{b}\\right)^{c}",
                "a - (b - c) + -d | a - \\left(b - c\\right) + \\left(-d\\right)",
                "x * 2 * 1e-9 | x \\cdot 2 \\cdot 1 \\cdot 10^{-9}",
                "integral(1 + tail(t), t, 0, inf) | \\int_{0}^{\\infty} \\left(1 + \\bar{F}(t)\\right) \\, dt"
            })
    void keepsTheMeaningOfAFormula(String formula, String latex) {
        assertThat(Latex.formula(Formula.parse(formula))).isEqualTo(latex);
    }

    @Test
    void textStaysText() {
        assertThat(Latex.text("\\input{a_b} 5% & $")).isEqualTo("\\textbackslash{}input\\{a\\_b\\} 5\\% \\& \\$");
    }
}
