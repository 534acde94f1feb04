package org.queuecheck.reports.notation;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.queuecheck.model.Metric;

/** The notation of queueing theory for the names and functions of the claim language. */
final class Symbols {
    private static final Map<String, String> NAMES = Map.ofEntries(
            Map.entry("inf", "\\infty"),
            Map.entry("m1", "E[X]"),
            Map.entry("m2", "E[X^2]"),
            Map.entry("m3", "E[X^3]"),
            Map.entry("scv", "C^2"),
            Map.entry("min_size", "x_{\\min}"),
            Map.entry("max_size", "x_{\\max}"),
            Map.entry("rho_higher", "\\rho_{<k}"),
            Map.entry("rho_through", "\\rho_{\\le k}"),
            Map.entry("m2_through", "E[X^2; K \\le k]"));

    private static final Set<String> GREEK = Set.of(
            "alpha", "beta", "gamma", "delta", "epsilon", "eta", "theta", "kappa", "lambda", "mu", "nu", "pi", "rho",
            "sigma", "tau", "phi", "omega");

    /** #1 and #2 stand for the operands, and ^#1 or _#1 for one as a script. */
    private static final Map<String, String> FORMS = Map.ofEntries(
            Map.entry("atom", "P(X = #1)"),
            Map.entry("load_under", "\\rho(#1^-)"),
            Map.entry("load_from", "\\bar{\\rho}(#1^-)"),
            Map.entry("load_capped", "\\rho_#1"),
            Map.entry("moment_below", "E[X^#1; X \\le #2]"),
            Map.entry("moment_above", "E[X^#1; X > #2]"),
            Map.entry("moment_from", "E[X^#1; X \\ge #2]"),
            Map.entry("moment_capped", "E[\\min(X, #2)^#1]"),
            Map.entry("polylog", "\\mathrm{Li}_#1(#2)"));

    /** What stands before the bracketed operands. */
    private static final Map<String, String> FUNCTIONS = Map.ofEntries(
            Map.entry("pdf", "f"),
            Map.entry("cdf", "F"),
            Map.entry("tail", "\\bar{F}"),
            Map.entry("load_below", "\\rho"),
            Map.entry("load_above", "\\bar{\\rho}"),
            Map.entry("exp", "\\exp"),
            Map.entry("log", "\\ln"),
            Map.entry("min", "\\min"),
            Map.entry("max", "\\max"),
            Map.entry("gamma", "\\Gamma"),
            Map.entry("gamma_lower", "\\gamma"),
            Map.entry("gamma_upper", "\\Gamma"));

    private Symbols() {}

    static TexBox name(String name) {
        String known = NAMES.get(name);
        if (known != null) {
            return new TexBox(known, width(known), 0, name.equals("scv") ? TexBox.Binding.RAISED : TexBox.Binding.ATOM);
        }
        Matcher indexed = Pattern.compile("([a-z]+)_?(\\d{1,3})").matcher(name);
        if (indexed.matches() && (indexed.group(1).length() == 1 || GREEK.contains(indexed.group(1)))) {
            return TexBox.atom(name(indexed.group(1)).tex() + "_{" + indexed.group(2) + "}", 2);
        }
        return GREEK.contains(name)
                ? TexBox.atom("\\" + name, 1)
                : TexBox.run(name, name.matches("[A-Za-z]") ? "%s" : "\\mathit{%s}");
    }

    static Optional<String> form(String function) {
        return Optional.ofNullable(FORMS.get(function));
    }

    static TexBox function(String function) {
        String known = FUNCTIONS.get(function);
        return known == null ? upright(function) : TexBox.atom(known, 2);
    }

    static TexBox upright(String name) {
        return TexBox.run(name, "\\mathrm{%s}");
    }

    /** The symbol of a metric, in which #1 stands for its argument and @ for the scripts. */
    static String metric(Metric metric, boolean hasArgument) {
        String symbol = switch (metric) {
            case MEAN_RESPONSE -> "E[T#]@";
            case MEAN_WAIT -> "E[W#]@";
            case MEAN_SLOWDOWN -> "E[S#]@";
            case MEAN_NUMBER -> "E[N]@";
            case VAR_RESPONSE -> "\\mathrm{Var}[T]@";
            case MEAN_BUSY_PERIOD -> "E[B#]@";
            case NUMBER_TAIL -> hasArgument ? "P(N \\ge #1)@" : "P(N)@";
            case MAX_SLOWDOWN -> "S_{\\max}@";
            case WORST_SIZE -> "x_{\\mathrm{worst}}@";
            case FIRST_UNFAIR_SIZE -> "x_{\\mathrm{unfair}}@";
            case UNFAIR_FRACTION -> "P(\\mathrm{unfair})@";
            case CRITICAL_LOAD -> "\\rho_{\\mathrm{crit}}@";
            case CRITICAL_LOAD_TAIL -> "\\rho_{\\mathrm{crit},\\infty}@";
            case MEAN_PREEMPTIONS -> "E[\\mathrm{preemptions}]@";
            case RAQFM_MEAN -> "E[D#]@";
            case RAQFM_UNFAIRNESS -> "E[D#^2]@";
            case RAQFM_ABS -> "E[|D#|]@";
            case DF_MEAN -> "E[\\mathrm{DF}]@";
            case DF_VAR -> "\\mathrm{Var}[\\mathrm{DF}]@";
            case DF_CV -> "c(\\mathrm{DF})@";
            case DF_MAX -> "\\mathrm{DF}_{\\max}@";
            default -> "\\mathrm{" + metric.function().replace("_", "\\ ") + "}@#";
        };
        return symbol.replaceAll("#(?!1)", hasArgument ? "(#1)" : "");
    }

    /** Roughly, in characters. */
    static double width(String tex) {
        return tex.replaceAll("\\\\math[a-z]+|[{}^_ @]|#\\d", "")
                .replaceAll("\\\\[a-z]+", "m")
                .length();
    }
}
