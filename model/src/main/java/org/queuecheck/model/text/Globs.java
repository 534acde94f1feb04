package org.queuecheck.model.text;

import java.util.Arrays;

/** Patterns in which * is any text and ? any character. They ignore what {@link Names} ignore. */
public final class Globs {
    private Globs() {}

    /** Only the last star is ever gone back to, so no pattern takes exponential time as a regular expression can. */
    public static boolean matches(String glob, String name) {
        int[] pattern = Names.normalize(glob).codePoints().toArray();
        int[] text = Names.normalize(name).codePoints().toArray();
        int at = 0;
        int afterStar = -1;
        int swallowed = 0;
        for (int read = 0; read < text.length; ) {
            if (at < pattern.length && pattern[at] == '*') {
                afterStar = ++at;
                swallowed = read;
            } else if (at < pattern.length && (pattern[at] == '?' || pattern[at] == text[read])) {
                at++;
                read++;
            } else if (afterStar >= 0) {
                at = afterStar;
                read = ++swallowed;
            } else {
                return false;
            }
        }
        return Arrays.stream(pattern, at, pattern.length).allMatch(symbol -> symbol == '*');
    }
}
