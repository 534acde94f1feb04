package org.queuecheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class MainTest {
    @Test
    void runningOutOfMemoryIsOneMessageAndNoVerdict() {
        PrintWriter exhausted = new PrintWriter(new StringWriter()) {
            @Override
            public void write(String text, int from, int length) {
                throw new OutOfMemoryError();
            }
        };
        StringWriter err = new StringWriter();
        assertThat(Main.run(exhausted, new PrintWriter(err), "list", "policies"))
                .isEqualTo(2);
        assertThat(err.toString()).hasLineCount(1).contains("out of memory", "JAVA_OPTS");
    }
}
