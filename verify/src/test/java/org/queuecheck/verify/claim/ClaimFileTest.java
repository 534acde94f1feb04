package org.queuecheck.verify.claim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.queuecheck.model.BadInputException;

class ClaimFileTest {
    private static final String CLEAN =
            "[[claim]]\nid = \"caf\u00e9\"\nstatement = \"rho < 1\"\nload = [0.5, \"1/3\", \"0.7..0.9\"]\n";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "statment = 'rho < 1' | f.toml:3: unknown key 'statment'; did you mean 'statement'?",
                "title = 'x' | f.toml:1: this [[claim]] has no 'statement'",
                "statement = 'mean_wiat(fcfs) > 0' | f.toml:3: claim 'c', statement: unknown function 'mean_wiat'; did you mean 'mean_wait'?",
                "statement = 'mean_wait(srtp) > 0' | did you mean 'srpt'?",
                "statement = 'lamda > 0' | did you mean 'lambda'?",
                "statement = '(rho < 1' | column 9: expected ')'",
                "statement = 'rho + 1' | is a number, not a statement",
                "statement = '(rho < 1) + 1 > 0' | is a statement, but a number is needed",
                "statement = 'integral(t, t, 0, t) > 0' | unknown name 't'",
                "statement = 'mean_number(ps, x) > 0' | write mean_number(policy)",
                "statement = 'rho < 1';load = 1 | f.toml:4: claim 'c', load: the load is 1",
                "statement = 'mean_wait(ps) == 0';policy = 'srpt' | f.toml:4: claim 'c', policy: the statement does not use it",
                "statement = 'rho < 1';load = nan | 'NaN' is not a finite number",
                "statement = 'rho < 1';size = 'continous' | did you mean 'continuous'?",
                "statement = 'rho < 1';expect = 07:32:00 | must be text",
                "statement = 'rho < 1';[[claim]];id = 'c';statement = 'rho < 1' | f.toml:4: the id 'c' is also used at f.toml:1",
                "statement = 'rho < 1';[[claims]] | did you mean 'claim'?",
                "statement = rho | not valid TOML"
            })
    void aFaultIsNamedWithItsPlace(String lines, String message) {
        assertThatThrownBy(() -> ClaimFile.parse(
                        "[[claim]]\nid = 'c'\n" + lines.replace(";", "\n"), new Claim.Origin("f.toml", false)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "windows-1252,false"})
    void readsWhatEditorsSave(String encoding, boolean mark, @TempDir Path folder) throws IOException {
        Path file = Files.write(
                folder.resolve("f.toml"),
                ((mark ? "\uFEFF" : "") + CLEAN.replace("\n", "\r\n")).getBytes(Charset.forName(encoding)));
        assertThat(ClaimFile.read(file)).isEqualTo(ClaimFile.parse(CLEAN, new Claim.Origin(file.toString(), false)));
    }

    @Test
    void readsWhatIsPastedFromAPage() {
        Claim.Origin origin = new Claim.Origin("f.toml", false);
        assertThat(ClaimFile.parse(
                        "[[claim]]\n\u00a0\u00a0id =\u00a0\u201cc\u201d\ntitle = 'a \u2013 b'\nstatement = 'rho < 1'\nload = 1e\u22123",
                        origin))
                .isEqualTo(ClaimFile.parse(
                        "[[claim]]\nid = 'c'\ntitle = 'a \u2013 b'\nstatement = 'rho < 1'\nload = 0.001", origin));
    }

    @Test
    void selectsByGlob() {
        assertThat(Catalogue.all().only(List.of("*.ps-resp?nse*")).claims())
                .extracting(Claim::id)
                .containsExactly("disciplines.ps-response-of-size", "disciplines.ps-response");
        assertThatThrownBy(() -> Catalogue.all().only(List.of("nothing*"))).isInstanceOf(BadInputException.class);
    }
}
