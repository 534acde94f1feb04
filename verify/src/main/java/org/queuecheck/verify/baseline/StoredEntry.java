package org.queuecheck.verify.baseline;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.queuecheck.verify.check.Verdict;

/**
 * A claim, classification, table or figure in a {@code results.json}.
 *
 * @param paper null if it came from a user's file
 * @param verdict null unless it is a claim
 * @param classes of a classification: the class of each policy
 * @param methods all that the verdict or the values rest on
 * @param instances how many a claim was tried on
 */
record StoredEntry(
        EntryKind kind,
        String id,
        @Nullable String paper,
        @Nullable Verdict verdict,
        Map<String, String> classes,
        List<StoredValue> values,
        Set<String> methods,
        int instances) {
    /** What identifies the entry from run to run. */
    Map.Entry<EntryKind, String> key() {
        return Map.entry(kind, id);
    }

    Set<String> subjects() {
        return values.stream().map(StoredValue::subject).collect(Collectors.toSet());
    }
}
