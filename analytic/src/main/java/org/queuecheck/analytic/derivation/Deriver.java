package org.queuecheck.analytic.derivation;

import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;

/** Derives a metric under a policy for a general size law, for all jobs or for one of size x. */
@FunctionalInterface
public interface Deriver {
    Derivation derive(Policy policy, Metric metric, boolean forSize);
}
