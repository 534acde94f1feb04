package org.queuecheck.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.queuecheck.model.size.Sizes;

class QueueTest {
    @ParameterizedTest
    @ValueSource(doubles = {0, 1, 1.2, -0.5, Double.NaN})
    void refusesLoadsOutsideTheStableRange(double load) {
        assertThatThrownBy(() -> Queue.mg1(Sizes.exponential(1), load)).isInstanceOf(BadInputException.class);
    }

    @Test
    void refusesClassesWhoseLoadsAddUpToOne() {
        List<JobClass> classes =
                List.of(JobClass.of(0.7, Sizes.exponential(1)), JobClass.of(0.1, Sizes.deterministic(3)));
        assertThatThrownBy(() -> Queue.of(classes)).hasMessageContaining("load of 1,");
    }

    @Test
    void anAtomDecidesTheClassOfASize() {
        Queue queue =
                Queue.of(List.of(JobClass.of(0.3, Sizes.exponential(1)), JobClass.of(0.1, Sizes.deterministic(3))));
        assertThat(queue.classSharesAt(new BigFraction(3)).orElseThrow()).containsExactly(0, 1);
        assertThat(queue.classSharesAt(new BigFraction(2)).orElseThrow()).containsExactly(1, 0);
    }

    @Test
    void namesIgnoreCaseAndSuggestTheNearest() {
        assertThat(Policy.parse("LCFS_PR")).isEqualTo(Policy.PLCFS);
        assertThat(Metric.parse("Mean_Wait")).isEqualTo(Metric.MEAN_WAIT);
        assertThatThrownBy(() -> Policy.parse("srtp")).hasMessageContaining("did you mean 'srpt'");
    }
}
