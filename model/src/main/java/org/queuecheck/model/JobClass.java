package org.queuecheck.model;

import java.util.List;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.model.text.Lists;
import org.queuecheck.model.text.Names;
import org.queuecheck.model.text.Rationals;

/** A Poisson stream of jobs with its own size law. */
public record JobClass(BigFraction rate, SizeLaw size) {
    public JobClass {
        if (Rationals.toDouble(rate) < 1e-60) {
            throw new BadInputException("rate is " + Rationals.format(rate) + " but must be positive (1e-60 or more)");
        }
    }

    public static JobClass of(double rate, SizeLaw size) {
        return new JobClass(Rationals.of(rate), size);
    }

    /** Reads {@code rate=0.1,size=exp(mean=4)}. */
    public static JobClass parse(String text) {
        Map<String, String> values = Lists.named(text, List.of("rate", "size"));
        String rate = values.get("rate");
        String size = values.get("size");
        if (rate == null || size == null) {
            throw new BadInputException(Names.quote(text) + " lacks " + (rate == null ? "rate" : "size")
                    + "=; write a class as rate=0.1,size=exp(mean=4)");
        }
        return new JobClass(Rationals.parse(rate), Sizes.parse(size));
    }

    @Override
    public String toString() {
        return "rate=" + Rationals.format(rate) + ",size=" + size;
    }
}
