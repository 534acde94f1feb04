package org.queuecheck.verify.parameter;

import org.queuecheck.model.formula.Head;
import org.queuecheck.model.size.SizeLaw;

/** The head of a call without operands that stands for a law with no formula in it. */
record FixedLaw(SizeLaw law) implements Head {
    @Override
    public String symbol() {
        return "law " + law;
    }
}
