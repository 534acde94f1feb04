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

    private static final String KATEX = "/META-INF/resources/webjars/katex/" + Version.of("katex") + "/";

    public String katexScript() {
        return "/*! KaTeX\n" + text(KATEX + "LICENSE") + "*/\n" + text(KATEX + "dist/katex.min.js");
    }

    public String katexStyle() {
        Matcher faces = Pattern.compile("@font-face\\{[^}]*}").matcher(text(KATEX + "dist/katex.min.css"));
        return faces.replaceAll(face -> {
            Matcher file = NEEDED.matcher(face.group());
            if (!file.find()) {
                return "";
            }
            String data = Base64.getEncoder().encodeToString(bytes(KATEX + "dist/fonts/" + file.group(1)));
            String source = "src:url(data:font/woff2;base64," + data + ") format(\"woff2\")";
            return Matcher.quoteReplacement(face.group().replaceFirst("src:[^;}]*", source));
        });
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
