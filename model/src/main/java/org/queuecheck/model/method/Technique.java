package org.queuecheck.model.method;

/**
 * One way in which a method answers, with the questions that it takes.
 *
 * @param name as the field calls it, such as "Lindley's recursion"
 * @param <A> the form that the method gives its algorithms
 */
public record Technique<A>(String name, Coverage coverage, A algorithm) {}
