package org.queuecheck.verify.claim;

import java.util.Map;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.model.Queue;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Head;
import org.queuecheck.model.text.Names;
import org.queuecheck.verify.option.QueueOption;

/** {@link OptionFormulas} for callers that hold a call's options as a map. */
final class QueueOptions {
    static final String SIZE = CallOption.SIZE.key();
    static final String CLASSES = CallOption.CLASSES.key();
    static final String SERVERS = QueueOption.SERVERS.key();
    static final String SPEED = QueueOption.SPEED.key();
    static final String POOLED = QueueOption.POOLED.key();
    static final String ARRIVALS = QueueOption.ARRIVALS.key();
    static final String CLASS = CallOption.CLASS.key();
    static final String FOUND = CallOption.FOUND.key();
    static final String CUT = CallOption.CUT.key();
    static final Head RATES = ClassRates.RATES;

    private QueueOptions() {}

    static Queue queue(Map<String, Formula> options, BigFraction load, Evaluator evaluator) {
        return new OptionFormulas(options).queue(load, evaluator);
    }

    static @Nullable Integer whole(Map<String, Formula> options, String name, Evaluator evaluator) {
        return new OptionFormulas(options)
                .whole(Names.parse("option", name, CallOption.class), evaluator)
                .orElse(null);
    }
}
