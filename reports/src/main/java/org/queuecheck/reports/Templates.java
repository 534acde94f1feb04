package org.queuecheck.reports;

import io.pebbletemplates.pebble.PebbleEngine;
import io.pebbletemplates.pebble.loader.ClasspathLoader;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;
import org.queuecheck.reports.notation.Markup;

/**
 * Fills the Pebble templates for HTML and XML. A value is escaped and put on one line, unless the template says
 * {@code escape("lines")} or {@code raw}. Templates reach only public methods, and an unknown name is an error.
 */
public final class Templates {
    static {
        // Pebble starts SLF4J, which would warn on standard error that it has no back end.
        System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");
    }

    private static final PebbleEngine ENGINE = new PebbleEngine.Builder()
            .loader(new ClasspathLoader(Templates.class.getClassLoader()))
            .strictVariables(true)
            .newLineTrimming(false)
            .defaultLocale(Locale.ROOT)
            .addEscapingStrategy("line", Markup::xml)
            .addEscapingStrategy("lines", Markup::xmlLines)
            .defaultEscapingStrategy("line")
            .build();

    private Templates() {}

    /** {@code path} starts at the resources of this package. */
    public static String fill(String path, Map<String, Object> values) {
        StringWriter text = new StringWriter();
        try {
            ENGINE.getTemplate("org/queuecheck/reports/" + path).evaluate(text, values);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        // A checkout may have given the templates other line ends.
        return text.toString().replace("\r\n", "\n");
    }
}
