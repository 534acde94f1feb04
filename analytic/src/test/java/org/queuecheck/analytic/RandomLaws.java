package org.queuecheck.analytic;

import java.util.TreeMap;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.size.Sizes;

/** Size laws with rational parameters, for properties. */
public final class RandomLaws {
    private RandomLaws() {}

    /** Up to four atoms at whole sizes, so that every partial moment is exact and x often falls on an atom. */
    public static Arbitrary<SizeLaw> discrete() {
        return Arbitraries.maps(
                        Arbitraries.integers().between(1, 9),
                        Arbitraries.integers().between(1, 50))
                .ofMinSize(1)
                .ofMaxSize(4)
                .map(weights -> {
                    int total = weights.values().stream()
                            .mapToInt(Integer::intValue)
                            .sum();
                    return Sizes.parse(new TreeMap<>(weights)
                            .entrySet().stream()
                                    .map(atom -> atom.getKey() + ":" + atom.getValue() + "/" + total)
                                    .collect(Collectors.joining(",", "discrete(", ")")));
                });
    }

    /** Each has a finite third moment. */
    public static Arbitrary<SizeLaw> any() {
        Arbitrary<SizeLaw> others = Combinators.combine(
                        Arbitraries.of(
                                "exp(mean=A)",
                                "exp(rate=A)",
                                "det(value=A)",
                                "uniform(min=0,max=A)",
                                "uniform(min=1,max=B)",
                                "erlang(k=B,mean=A)",
                                "gamma(mean=A,scv=B)",
                                "hyperexp(mean=A,scv=B)",
                                "coxian(mean=A,scv=B)",
                                "weibull(mean=A,scv=B)",
                                "lognormal(mean=A,scv=B)",
                                "pareto(alpha=3.B,min=A)",
                                "bpareto(alpha=1.B,min=1,max=B0)",
                                "shifted(exp(mean=A),by=B)",
                                "mix(0.7:uniform(min=0,max=B),0.3:det(value=A))"),
                        Arbitraries.integers().between(1, 4),
                        Arbitraries.integers().between(2, 6))
                .as((form, a, b) -> Sizes.parse(form.replace("A", a.toString()).replace("B", b.toString())));
        return Arbitraries.oneOf(discrete(), others, others);
    }
}
