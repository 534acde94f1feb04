package org.queuecheck.verify.claim;

import java.util.List;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.analytic.law.Law;
import org.queuecheck.model.JobClass;
import org.queuecheck.model.Servers;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Head;
import org.queuecheck.model.text.Names;
import org.queuecheck.verify.parameter.LawFormulas;
import org.queuecheck.verify.parameter.NumberFormulas;

/** The head of a list of classes, in which each operand is the pair of a rate and a law. */
enum ClassRates implements Head {
    /** The rates stand as they are, and decide the load. */
    RATES,
    /** The rates are scaled to the load. */
    SHARES;

    @Override
    public String symbol() {
        return Names.of(this);
    }

    Formula of(List<Formula> pairs) {
        return new Formula.Call(this, pairs);
    }

    /** The classes of a list, with their rates as written. */
    static List<JobClass> evaluate(Formula list, Evaluator evaluator) {
        return list.operands().stream()
                .map(pair -> LawFormulas.jobClass(pair, evaluator))
                .toList();
    }

    static BigFraction load(List<JobClass> classes, Servers servers) {
        return classes.stream()
                .map(each -> each.rate()
                        .multiply(NumberFormulas.fraction(new Law(each.size(), NumberFormulas.DIGITS).moment(1))))
                .reduce(BigFraction.ZERO, BigFraction::add)
                .divide(servers.capacity());
    }

    static List<JobClass> scaledTo(BigFraction load, List<JobClass> classes, Servers servers) {
        BigFraction factor = load.divide(load(classes, servers));
        return classes.stream()
                .map(each -> new JobClass(each.rate().multiply(factor), each.size()))
                .toList();
    }
}
