package org.queuecheck.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A fault here would hang, so there is a timeout. */
@Timeout(60)
class WorkersTest {
    @ParameterizedTest
    @CsvSource({"1,0", "1,5", "3,0", "3,1", "3,500"})
    void resultsKeepTheirOrder(int threads, int count) {
        try (Workers workers = new Workers(threads)) {
            assertThat(workers.map(count, index -> index))
                    .isEqualTo(IntStream.range(0, count).boxed().toList());
        }
    }

    @Test
    void aFailureDoesNotWaitForLaterTasks() {
        CompletableFuture<Integer> held = new CompletableFuture<>();
        try (Workers workers = new Workers(2)) {
            assertThatThrownBy(() -> workers.map(2, index -> index == 0 ? fail("first") : held.join()))
                    .hasMessage("first");
        } finally {
            held.complete(0);
        }
    }

    /** The third task can start only once the second has failed, and the first waits for it. */
    @Test
    void theFirstFailureInOrderIsThrownThoughAnotherCameSooner() {
        CompletableFuture<Integer> third = new CompletableFuture<>();
        try (Workers workers = new Workers(2)) {
            assertThatThrownBy(() -> workers.<Object>map(3, index -> switch (index) {
                        case 0 -> fail("first, after " + third.join());
                        case 1 -> fail("second");
                        default -> third.complete(index);
                    }))
                    .hasMessage("first, after 2");
        }
    }

    private static Integer fail(String message) {
        throw new IllegalStateException(message);
    }
}
