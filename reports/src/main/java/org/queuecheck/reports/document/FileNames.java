package org.queuecheck.reports.document;

import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Names for files and anchors, made from ids. No name can leave its folder, and no two are alike on any file system. */
final class FileNames {
    private static final int LONGEST = 80;
    private static final Pattern DEVICE =
            Pattern.compile("(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?", Pattern.CASE_INSENSITIVE);

    private final Map<String, String> byId = new HashMap<>();
    private final Set<String> taken = new HashSet<>();

    /** The id itself if it is a plain name; otherwise its plain characters and a hash. */
    public String of(String id) {
        return byId.computeIfAbsent(id, key -> {
            String plain = id.replaceAll("[^A-Za-z0-9._-]+|\\.{2,}", "-").replaceAll("^[.-]+|[.-]+$", "");
            plain = DEVICE.matcher(plain).matches() || plain.isEmpty() ? "id-" + plain : plain;
            plain = plain.substring(0, Math.min(LONGEST, plain.length()));
            String name = plain;
            for (int hash = id.hashCode();
                    (name.equals(plain) && !plain.equals(id)) || !taken.add(name.toLowerCase(Locale.ROOT));
                    hash++) {
                name = plain + "-" + HexFormat.of().toHexDigits(hash);
            }
            return name;
        });
    }
}
