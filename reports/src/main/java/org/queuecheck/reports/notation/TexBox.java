package org.queuecheck.reports.notation;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A printed part of a formula. TeX breaks lines only outside fractions, roots, scripts and growing brackets, so those
 * are used only around what fits on a line.
 *
 * @param width roughly, in characters
 * @param height 0 for a plain line; each level of fraction or large operator adds 1
 */
record TexBox(String tex, double width, int height, Binding binding) {
    /** The widest piece that cannot be broken. */
    static final int WIDEST = 54;

    static final int TALLEST = 4;
    private static final int PIECE = 30;

    /** How tightly a part holds together, from the loosest. */
    enum Binding {
        OR,
        AND,
        RELATION,
        SUM,
        /** A sum, limit or derivative, which takes in every factor to its right. */
        OPEN,
        PRODUCT,
        FRACTION,
        /** Already has a superscript. */
        RAISED,
        ATOM
    }

    static TexBox atom(String tex, double width) {
        return new TexBox(tex, width, 0, Binding.ATOM);
    }

    /** Letters or digits, each piece of which is put into {@code form} at %s. */
    static TexBox run(String text, String form) {
        return atom(
                Pattern.compile(".{1," + PIECE + "}")
                        .matcher(text)
                        .results()
                        .map(piece -> form.replace("%s", piece.group().replace("_", "\\_")))
                        .collect(Collectors.joining("\\allowbreak ")),
                text.length());
    }

    /** The parts side by side. */
    static TexBox row(String separator, double gap, List<TexBox> parts, Binding binding) {
        return new TexBox(
                parts.stream().map(TexBox::tex).collect(Collectors.joining(separator)),
                parts.stream().mapToDouble(part -> part.width + gap).sum() - gap,
                parts.stream().mapToInt(TexBox::height).max().orElse(0),
                binding);
    }

    static TexBox list(List<TexBox> parts) {
        TexBox tight = row(", ", 1, parts, Binding.ATOM);
        return tight.width > PIECE ? row(",\\allowbreak ", 1, parts, Binding.ATOM) : tight;
    }

    TexBox then(TexBox next, Binding whole) {
        boolean runsIntoCommand = tex.matches("(?s).*\\\\[A-Za-z]+") && next.tex.matches("(?s)[A-Za-z].*");
        return row(runsIntoCommand ? " " : "", 0, List.of(this, next), whole);
    }

    boolean fits() {
        return width <= WIDEST && height < TALLEST;
    }

    /** In round brackets, unless it holds together at least this tightly. */
    TexBox atLeast(Binding least) {
        return binding.compareTo(least) >= 0 ? this : between("(", ")");
    }

    TexBox between(String open, String close) {
        String left = height == 0 ? "" : fits() ? "\\left" : "\\biggl";
        String right = height == 0 ? "" : fits() ? "\\right" : "\\biggr";
        return new TexBox(
                left + open + (open.length() > 1 ? " " : "") + tex + right + close, width + 1.5, height, Binding.ATOM);
    }

    /** As a script: without braces if it is one character. */
    String script() {
        return tex.length() == 1 ? tex : "{" + tex + "}";
    }
}
