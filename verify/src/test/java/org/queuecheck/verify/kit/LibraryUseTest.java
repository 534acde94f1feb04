package org.queuecheck.verify.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.queuecheck.verify.check.Effort;
import org.queuecheck.verify.check.Verifier;
import org.queuecheck.verify.claim.ClaimFile;

/** Runs a user's program in a JVM of its own, which has no logging back end. */
class LibraryUseTest {
    static final class Program {
        private Program() {}

        public static void main(String[] arguments) throws Exception {
            Callable<String> work = () -> new Verifier(Effort.QUICK, 1, 2)
                    .verify(ClaimFile.read(Path.of(arguments[0])).claims(), finding -> {})
                    .toString();
            ExecutorService pool = Executors.newFixedThreadPool(4);
            Set<String> results = new HashSet<>();
            for (Future<String> result : pool.invokeAll(Collections.nCopies(4, work))) {
                results.add(result.get());
            }
            pool.shutdown();
            assertThat(pool.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
            assertThat(results).containsExactly(work.call());
            assertThat(System.getProperties().stringPropertyNames()).noneMatch(key -> key.matches("(log4j|slf4j).*"));
            assertThat(Thread.getAllStackTraces().keySet())
                    .filteredOn(thread -> !thread.isDaemon())
                    .containsExactly(Thread.currentThread());
        }
    }

    @Test
    void theLibraryIsSilentSafeForThreadsAndLeavesNoneThatKeepsTheJvmAlive() throws Exception {
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Program.class.getName(),
                        "../examples/first.toml")
                .redirectErrorStream(true);
        // The JVM itself announces these.
        builder.environment().keySet().removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        Process program = builder.start();
        assertThat(new String(program.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEmpty();
        assertThat(program.waitFor()).isZero();
    }
}
