package org.queuecheck.verify.instance;

import org.hipparchus.fraction.BigFraction;
import org.queuecheck.model.size.SizeLaw;

/** A size law with the template and the two numbers that it was made from. */
public record Recipe(Template template, BigFraction scale, BigFraction knob, SizeLaw law) {}
