package example;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.queuecheck.verify.kit.QueueAssertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.verify.kit.QueueProperties;

class KingmanTest implements QueueProperties {
    @Property(tries = 200, seed = "1")
    void isExactForPoissonArrivals(@ForAll("stableQueues") Queue queue) {
        double mean = queue.sizes().mean();
        double scv = queue.sizes().moment(2) / (mean * mean) - 1;
        assertThat(queue.under(Policy.FCFS))
                .has(Metric.MEAN_WAIT)
                .equalTo(Kingman.meanWait(queue.load(), mean, 1, scv));
    }

    @Test
    void failsWithTheWrongVariability() {
        Queue constantSizes = Queue.mg1(Sizes.deterministic(1), 0.5);
        assertThatThrownBy(() -> assertThat(constantSizes).has(Metric.MEAN_WAIT).equalTo(Kingman.meanWait(0.5, 1, 1, 1)))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("queuecheck solve");
    }
}
