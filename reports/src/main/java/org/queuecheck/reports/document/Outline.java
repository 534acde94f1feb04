package org.queuecheck.reports.document;

import java.util.List;
import java.util.stream.Stream;
import org.queuecheck.verify.check.Results;
import org.queuecheck.verify.claim.Claim;

/**
 * What the page and the document are both written from.
 *
 * @param displays the classifications, and then the other tables and the figures
 */
record Outline(Results results, Summary summary, List<Display> displays, Appendix appendix) {
    static Outline of(Results results) {
        List<Display> displays = Stream.concat(
                        results.tables().stream().map(Display::of),
                        results.exhibits().stream().map(Display::of))
                .toList();
        return new Outline(results, new Summary(results), displays, new Appendix(results));
    }

    List<Display> displaysFrom(Claim.Origin origin) {
        return displays.stream()
                .filter(display -> display.origin().equals(origin))
                .toList();
    }
}
