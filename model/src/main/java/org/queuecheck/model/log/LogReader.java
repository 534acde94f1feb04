package org.queuecheck.model.log;

import java.math.BigDecimal;
import java.util.ServiceLoader;
import java.util.SortedMap;
import org.queuecheck.model.BadInputException;

/** Reads job logs. The joblog module provides it as a service, so that the model itself reads no files. */
public interface LogReader {
    /** How many jobs have each size. */
    record SizeCounts(LogForm form, SortedMap<BigDecimal, Long> counts) {}

    JobLog jobs(LogSource source, LogOptions options);

    /** The log needs no arrivals. */
    SizeCounts sizes(LogSource source, LogOptions options);

    static LogReader installed() {
        return ServiceLoader.load(LogReader.class, LogReader.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "reading a job log needs org.queuecheck:queuecheck-joblog on the class path"));
    }
}
