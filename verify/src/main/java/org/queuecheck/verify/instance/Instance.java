package org.queuecheck.verify.instance;

import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.text.Rationals;

/** One case of a claim. {@code x} is null if the claim does not use it. */
public record Instance(
        Recipe recipe, BigFraction load, @Nullable BigFraction x) {
    public SizeLaw sizes() {
        return recipe.law();
    }

    @Override
    public String toString() {
        return "size " + sizes() + ", load " + Rationals.format(load) + (x == null ? "" : ", x " + Rationals.format(x));
    }
}
