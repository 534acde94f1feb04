package org.queuecheck.model.log;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a column is needed for, with the names that make it obvious: first the sure ones, then the likely ones. */
enum Role {
    ARRIVAL(
            "(job|task|request)?(arrivals?|arrived?|arr|submit(ted)?|submission|enqueued?|queued|received|release)(at|times?|timestamp|ts|date|datetime|epoch|utc)?",
            "(event|unix|epoch)?(time|timestamp)(utc)?|ts|t|date|datetime|epoch|when|(created?|creation|start(ed)?)(at|time|timestamp|ts)?"),
    SIZE(
            "(job|task|request)?(sizes?|duration|work|demand|(service|svc|run|running|processing|exec|execution|burst|elapsed)(times?|demand|duration|requirement)?)",
            "(job)?length|(size)?bytes|cost|dur|cpu(time)?|wall(time)?|timetaken|latency");

    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<Pattern> tiers;

    Role(String sure, String likely) {
        tiers = List.of(Pattern.compile(sure), Pattern.compile(likely));
    }

    static List<String> words(String name) {
        return WORD_BREAK
                .splitAsStream(Normalizer.normalize(name, Normalizer.Form.NFC))
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    /** Whether two names differ only in case, spacing and punctuation. */
    static boolean isSameName(String a, String b) {
        String letters = String.join("", words(a));
        return !letters.isEmpty() && letters.equals(String.join("", words(b)));
    }

    /** 2 for a sure name, 1 for a likely one, else 0. A unit, a remark in brackets and a JSON path are ignored. */
    int obviousness(String name) {
        if (name.length() > 100) {
            return 0;
        }
        String bare = name.replaceFirst("\\s*[(\\[].*", "");
        return Math.max(tier(bare), tier(bare.substring(bare.lastIndexOf('.') + 1)));
    }

    private int tier(String name) {
        List<String> words = words(name);
        String stem = String.join(
                "", words.size() > 1 && Unit.ending(name).isPresent() ? words.subList(0, words.size() - 1) : words);
        return tiers.get(0).matcher(stem).matches()
                ? 2
                : tiers.get(1).matcher(stem).matches() ? 1 : 0;
    }
}
