package org.queuecheck.verify.claim;

import org.queuecheck.model.BadInputException;
import org.queuecheck.model.text.Names;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;

/** Parses TOML that may have been pasted from a paper or a web page. */
final class TomlText {
    private TomlText() {}

    /** A line that is not TOML gets a second chance with its typeset spaces, dashes and quotes made plain. */
    static TomlParseResult parse(String text, String file) {
        TomlParseResult toml = Toml.parse(text);
        if (toml.hasErrors()) {
            String[] lines = text.split("\n", -1);
            toml.errors().stream()
                    .mapToInt(error -> error.position().line() - 1)
                    .filter(line -> line < lines.length)
                    .distinct()
                    .forEach(line -> lines[line] = plain(lines[line]));
            String mended = String.join("\n", lines);
            toml = mended.equals(text) ? toml : Toml.parse(mended);
        }
        if (toml.hasErrors()) {
            TomlParseError error = toml.errors().get(0);
            throw new BadInputException(file + ":" + error.position().line() + ":"
                    + error.position().column() + ": not valid TOML: " + error.getMessage());
        }
        return toml;
    }

    /** Curly quotes inside straight ones are the user's text. */
    private static String plain(String line) {
        return Names.asTyped(line.contains("\"") ? line : line.replaceAll("[\u201C\u201D]", "\""));
    }
}
