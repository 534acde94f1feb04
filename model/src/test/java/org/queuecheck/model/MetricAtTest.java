package org.queuecheck.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.queuecheck.model.text.Rationals;

class MetricAtTest {
    @ParameterizedTest
    @CsvSource({
        "p99-response, RESPONSE_QUANTILE, 99/100, p99-response",
        "P99.90_Wait, WAIT_QUANTILE, 999/1000, p99.9-wait",
        "p50-slowdown, SLOWDOWN_QUANTILE, 1/2, p50-slowdown",
        "p100/3-wait, WAIT_QUANTILE, 1/3, p100/3-wait",
        "p0.00001-wait, WAIT_QUANTILE, 1e-7, p1e-5-wait",
        "Wait_Quantile, WAIT_QUANTILE, , wait-quantile",
        "mean-wait, MEAN_WAIT, , mean-wait"
    })
    void namesAreReadExactlyAndWrittenBack(String text, Metric metric, String at, String written) {
        MetricAt expected = new MetricAt(metric, at == null ? null : Rationals.parse(at));
        assertThat(MetricAt.parse(text)).isEqualTo(expected).hasToString(written);
        assertThat(MetricAt.parse(written)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "p0-wait, between 0 and 100",
        "p100-response, such as p99.9-response",
        "p150-slowdown, between 0 and 100",
        "p9.9.9-wait, such as p99.9-wait",
        "p95-respnse, did you mean 'p95-response'",
        "mean-respnse, did you mean 'mean-response'"
    })
    void aBadNameGetsItsRemedy(String text, String remedy) {
        assertThatThrownBy(() -> MetricAt.parse(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(remedy);
    }
}
