package org.queuecheck.verify.instance;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.model.size.SizeLaw;

/** A size law with the template and the numbers that it was made from. */
public record Recipe(Template template, BigFraction scale, List<BigFraction> knobs, SizeLaw law) {
    /** The knobs, with one of them at another value. */
    List<BigFraction> knobsWith(int index, BigFraction value) {
        List<BigFraction> changed = new ArrayList<>(knobs);
        changed.set(index, value);
        return changed;
    }
}
