package org.queuecheck.analytic.algebra;

import java.util.List;
import java.util.Objects;

/**
 * Symja brings in Log4j and SLF4J, and each complains on standard error if it starts without a back end. Where a
 * program has one, or has made a choice of its own, nothing is changed.
 */
final class Logging {
    /** A system property that keeps a library quiet, and the resources by which a back end for it shows. */
    private record Setting(String property, String value, List<String> backEnds) {
        boolean isNeeded() {
            ClassLoader loader =
                    Objects.requireNonNullElseGet(Logging.class.getClassLoader(), ClassLoader::getSystemClassLoader);
            return System.getProperty(property) == null
                    && backEnds.stream().allMatch(name -> loader.getResource(name) == null);
        }
    }

    /** Each chooses what the library would fall back on anyway. */
    private static final List<Setting> SETTINGS = List.of(
            new Setting(
                    "log4j2.loggerContextFactory",
                    "org.apache.logging.log4j.simple.SimpleLoggerContextFactory",
                    List.of(
                            "META-INF/services/org.apache.logging.log4j.spi.Provider",
                            "META-INF/log4j-provider.properties",
                            "log4j2.component.properties")),
            new Setting(
                    "slf4j.internal.verbosity",
                    "ERROR",
                    List.of(
                            "META-INF/services/org.slf4j.spi.SLF4JServiceProvider",
                            "org/slf4j/impl/StaticLoggerBinder.class")));

    private Logging() {}

    /** Runs what starts the two libraries. They read their properties once, so those are taken back afterwards. */
    static void quietly(Runnable start) {
        List<Setting> needed = SETTINGS.stream().filter(Setting::isNeeded).toList();
        needed.forEach(setting -> System.setProperty(setting.property, setting.value));
        try {
            start.run();
        } finally {
            needed.forEach(setting -> System.clearProperty(setting.property));
        }
    }
}
