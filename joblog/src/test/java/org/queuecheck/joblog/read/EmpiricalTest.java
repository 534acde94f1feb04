package org.queuecheck.joblog.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.size.Sizes;

class EmpiricalTest {
    @TempDir
    Path folder;

    private SizeLaw law(String text, String more) throws IOException {
        return Sizes.parse(
                "empirical(file=" + Files.writeString(folder.resolve("jobs, week (1).csv"), text) + more + ")");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "size\n0.1\n2\n0.1\n",
                "0.1\n2\n0.1\n",
                "tokens\n0,1\n2\n0,1\n",
                "0,1\n2\n0,1\n",
                "id;duration\n1;0,1\n2;2\n3;0,1\n",
                "{\"size\":0.1}\n{\"size\":2}\n{\"size\":0.1}"
            })
    void eachJobIsEquallyLikelyAndSizesAreExact(String text) throws IOException {
        assertThat(law(text, "").components())
                .isEqualTo(Sizes.parse("discrete(0.1:2/3,2:1/3)").components());
    }

    @Test
    void theTextParsesBackAndTheSkippedRowsAreReported() throws IOException {
        SizeLaw law = law("a,\"b, net\"\n1,4\n2,\n3,0\n4,6\n", ", Column='b, net'");
        assertThat(law.mean()).isEqualTo(5);
        assertThat(Sizes.parse(law.toString())).isEqualTo(law);
        assertThat(Sizes.shifted(law, 1).warnings()).hasSize(2).allMatch(warning -> warning.contains("skipped 1 row"));
    }

    @Test
    void aChangedLogIsAnotherLaw() throws IOException {
        SizeLaw before = law("size\n1\n", "");
        assertThat(law("size\n2\n", "")).isNotEqualTo(before);
    }

    @Test
    void aLogIsFoundBesideTheFileThatNamesIt() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "size\n3\n");
        String claims = folder.resolve("claims.toml").toString();
        assertThat(Sizes.parse(Sizes.beside(claims, "mix(0.5:empirical(column=size,file=a.csv),0.5:det(value=1))"))
                        .mean())
                .isEqualTo(2);
        assertThatThrownBy(() -> Sizes.parse(Sizes.beside(claims, "empirical(file=b.csv)")))
                .hasMessageContaining("b.csv: there is no such file");
    }
}
