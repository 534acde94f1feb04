package org.queuecheck.model.log;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import org.junit.jupiter.api.Test;

class MissingReaderTest {
    @Test
    void theModelAloneNamesTheModuleThatReadsLogs() throws IOException {
        URL[] model = {LogReader.class.getProtectionDomain().getCodeSource().getLocation()};
        try (URLClassLoader alone = new URLClassLoader(model, ClassLoader.getPlatformClassLoader())) {
            assertThatThrownBy(() -> alone.loadClass(LogReader.class.getName())
                            .getMethod("installed")
                            .invoke(null))
                    .cause()
                    .hasMessageContaining("queuecheck-joblog");
        }
    }
}
