package org.queuecheck.reports.document;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.queuecheck.reports.Version;

/** The styles, scripts and fonts that go into the report, so that it needs no other file and no network. */
final class Assets {
    /** The faces that our formulas use. */
    private static final Pattern NEEDED =
            Pattern.compile("fonts/(KaTeX_(Main-Regular|Main-Italic|Math-Italic|Size\\d-Regular)\\.woff2)");

    public String katexScript() {
        return "/*! KaTeX\n" + text(katex() + "LICENSE") + "*/\n" + text(katex() + "dist/katex.min.js");
    }

    public String katexStyle() {
        return Pattern.compile("@font-face\\{[^}]*}")
                .matcher(text(katex() + "dist/katex.min.css"))
                .replaceAll(face -> {
                    Matcher file = NEEDED.matcher(face.group());
                    if (!file.find()) {
                        return "";
                    }
                    String data = Base64.getEncoder().encodeToString(bytes(katex() + "dist/fonts/" + file.group(1)));
                    return Matcher.quoteReplacement(face.group()
                            .replaceFirst(
                                    "src:[^;}]*", "src:url(data:font/woff2;base64," + data + ") format(\"woff2\")"));
                });
    }

    private static String katex() {
        return "/META-INF/resources/webjars/katex/" + Version.of("katex") + "/";
    }

    public static String text(String name) {
        return new String(bytes(name), StandardCharsets.UTF_8).replace("\r\n", "\n");
    }

    private static byte[] bytes(String name) {
        try (InputStream in = requireNonNull(Assets.class.getResourceAsStream(name), name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
