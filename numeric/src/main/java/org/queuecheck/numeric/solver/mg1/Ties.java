package org.queuecheck.numeric.solver.mg1;

/** Whether jobs of equal priority are counted. They go before a job if they arrived earlier, and not if later. */
public enum Ties {
    INCLUDED,
    EXCLUDED
}
