package org.queuecheck.analytic;

import org.queuecheck.model.formula.Formula;

/**
 * One line of a derivation: why {@code label} equals {@code value}.
 *
 * @param label mathematics that reads the same as plain text and as LaTeX, such as {@code E[W^2]}
 */
public record Step(String reason, String label, Formula value) {}
