package org.queuecheck.verify.instance;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.queuecheck.verify.instance.SearchVariable.Kind;

/** The laws at the edges of the families, where sharp bounds are attained. */
final class CornerLaws {
    private static final SearchVariable GAP = SearchVariable.of("v", "1", "0.001..9999", Kind.EXCESS);
    private static final SearchVariable SMALL = SearchVariable.of("a", "0.5", "1e-4..0.999", Kind.SHARE);
    private static final SearchVariable OF_SMALL = SearchVariable.of("q", "0.5", "1e-4..0.9999", Kind.SHARE);
    private static final SearchVariable OF_LARGE = SearchVariable.of("p", "0.5", "1e-6..0.9999", Kind.SHARE);

    /** Nearly constant sizes, a small scv with an infinite third moment, and any two exponentials. */
    static final List<Template> EXTREME = List.of(
            Template.of("uniform(min={s},max={s+s*v})", SearchVariable.of("v", "0.01", "1e-4..0.01", Kind.RATIO)),
            Template.of("erlang(k=10000,mean={s})"),
            Template.of(
                    "shifted(pareto(alpha={2+v},min={s}),by={s*w})",
                    SearchVariable.of("v", "0.5", "0.1..8", Kind.RATIO),
                    SearchVariable.of("w", "5", "0.1..1000", Kind.RATIO)),
            Template.of("mix({1-p}:exp(mean={s}),{p}:exp(mean={s+s*v}))", GAP, OF_LARGE));

    /**
     * Laws of one, two and three atoms, and then their stand-ins for the families and assumptions that rule atoms out.
     * Three atoms reach the extremes of the partial moments at the middle one.
     */
    static final List<List<Template>> ATOMS = List.of(
            kinds(CornerLaws::atom, law -> law),
            kinds(CornerLaws::narrow, law -> law),
            kinds(CornerLaws::atom, law -> withTrace(law, "pareto(alpha=4,min={s})")),
            kinds(CornerLaws::narrow, law -> withTrace(law, "exp(mean={s})")),
            kinds(size -> "erlang(k=400,mean={" + size + "})", law -> law));

    private CornerLaws() {}

    /** Of three atoms, the outer ones show little that two atoms do not. */
    static boolean isWorthAnX(Template template, int component) {
        return !template.variables().contains(SMALL) || component == 1;
    }

    private static List<Template> kinds(UnaryOperator<String> atom, UnaryOperator<String> whole) {
        String small = atom.apply("s*a");
        String middle = atom.apply("s");
        String large = atom.apply("s+s*v");
        String two = mixture("{1-p}:" + middle + ",{p}:" + large);
        String three = mixture("{q}:" + small + ",{(1-q)*(1-p)}:" + middle + ",{(1-q)*p}:" + large);
        return List.of(
                Template.of(whole.apply(middle)),
                Template.of(whole.apply(two), GAP, OF_LARGE),
                Template.of(whole.apply(three), SMALL, OF_SMALL, GAP, OF_LARGE));
    }

    /** A mixture of constants is written as the discrete law that it is. */
    private static String mixture(String parts) {
        return parts.contains("det(")
                ? "discrete(" + parts.replaceAll("(\\{[^}]*}):det\\(value=(\\{[^}]*})\\)", "$2:$1") + ")"
                : "mix(" + parts + ")";
    }

    private static String atom(String size) {
        return "det(value={" + size + "})";
    }

    private static String narrow(String size) {
        return "uniform(min={" + size + "},max={1.0001*(" + size + ")})";
    }

    private static String withTrace(String law, String trace) {
        return "mix(0.999999:" + law + ",0.000001:" + trace + ")";
    }

    /** For simulation, a law with an scv of about 10 and a constant one. A claim takes the first that it is about. */
    static Stream<List<Template>> simulated() {
        return Stream.of(
                        List.of("hyperexp(mean=1,scv=10)", "discrete(1:0.95,60:0.05)", "weibull(mean=1,scv=10)"),
                        List.of(
                                "det(value=1)",
                                "uniform(min=1,max=1.1)",
                                "erlang(k=50,mean=1)",
                                "lognormal(mean=1,scv=0.01)"))
                .map(laws -> laws.stream().map(law -> Template.of(law)).toList());
    }
}
