package org.queuecheck.analytic.certificate;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Hypotheses that are said to contradict each other, with all that is known of their variables.
 *
 * @param signed the variables that may be negative; no other is
 * @param positive in each of these lists, some set has only positive variables
 * @param region the boxes that together hold every case, if the hypotheses are about a range
 * @param enclosures for some boxes, bounds on the variables that hold throughout the box
 */
public record Problem(
        List<Hypothesis> hypotheses,
        Set<Integer> signed,
        List<List<Set<Integer>>> positive,
        List<Box> region,
        Map<Box, Map<Integer, Bounds>> enclosures) {}
