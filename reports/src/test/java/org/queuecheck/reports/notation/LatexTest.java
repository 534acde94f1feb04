package org.queuecheck.reports.notation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LatexTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '@',
            value = {
                "[1] a -- b | c # {[}1] a -{}- b \\textbar{} c",
                "Takács, Erdős: ρ ≤ 1, C² # Tak\\'{a}cs, Erd\\H{o}s: $\\rho$ $\\le$ 1, C$^2$",
                "a \"fair\" 中 # a {``}fair{''} [U+4E2D]"
            })
    void everyCharacterIsOneThatTheStandardFontsHave(String text, String latex) {
        assertThat(Latex.text(text)).isEqualTo(latex);
    }

    @Test
    void textStaysText() {
        assertThat(Latex.text("\\input{a_b} 5% & $")).isEqualTo("\\textbackslash{}input\\{a\\_b\\} 5\\% \\& \\$");
        assertThat(Latex.comment("one\n\\input{two}")).isEqualTo("% one \\input{two}\n");
    }
}
