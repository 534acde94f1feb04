package org.queuecheck.reports;

import org.queuecheck.model.Answer;
import org.queuecheck.model.Question;

/**
 * One method's answer in one cell of {@code solve}.
 *
 * @param policy as the user typed it
 * @param size as the user typed it; for several classes, their options joined by semicolons
 */
public record Row(String policy, String size, Question question, String method, Answer answer) {}
