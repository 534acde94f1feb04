package org.queuecheck.numeric.solver.quadrature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.api.Test;

class GaussRuleTest {
    @Test
    void nodesAndWeightsAreThoseOfHighPrecisionArithmetic() {
        for (GaussRule rule : List.of(GaussRule.COARSE, GaussRule.FINE)) {
            GaussIntegrator exact = new GaussIntegratorFactory().legendreHighPrecision(rule.nodes.length);
            for (int i = 0; i < rule.nodes.length; i++) {
                assertThat(rule.nodes[i]).isCloseTo((1 + exact.getPoint(i)) / 2, within(Math.ulp(1.0)));
                assertThat(rule.weights[i]).isCloseTo(exact.getWeight(i) / 2, within(Math.ulp(1.0)));
            }
        }
    }
}
