package org.queuecheck.reports;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** The versions that the build records. */
public final class Version {
    /** Of queuecheck itself. */
    public static final String NUMBER = of("queuecheck");

    private Version() {}

    public static String of(String component) {
        try (InputStream in = requireNonNull(Version.class.getResourceAsStream("versions.properties"))) {
            Properties versions = new Properties();
            versions.load(in);
            return requireNonNull(versions.getProperty(component));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
