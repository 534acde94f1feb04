package org.queuecheck.verify.baseline;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.text.Names;

/** The {@code results.json} of an earlier run. */
public final class Baseline {
    /** The number of the JSON format, which this version both writes and reads. */
    public static final int FORMAT = 1;

    private static final int MOST_BYTES = 256 << 20;
    private static final ObjectMapper READER =
            new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private final List<StoredEntry> entries;

    private Baseline(List<StoredEntry> entries) {
        this.entries = entries;
    }

    /** Reads the whole file now, so the run may replace it. */
    public static Baseline read(Path file) {
        return BadInputException.at(file.toString(), () -> {
            try (InputStream in = Files.newInputStream(file)) {
                byte[] bytes = in.readNBytes(MOST_BYTES + 1);
                if (bytes.length > MOST_BYTES) {
                    throw new BadInputException("the file is larger than 256 MB");
                }
                return parse(bytes);
            } catch (NoSuchFileException e) {
                throw new BadInputException("there is no such file; a run of verify writes one as results.json");
            } catch (IOException e) {
                throw new BadInputException(
                        Files.isDirectory(file)
                                ? "this is a folder; name the results.json in it"
                                : "the file cannot be read");
            }
        });
    }

    public static Baseline of(String json) {
        return parse(json.getBytes(StandardCharsets.UTF_8));
    }

    private static Baseline parse(byte[] bytes) {
        JsonNode document;
        try {
            document = READER.readTree(bytes);
        } catch (IOException e) {
            JsonLocation place = e instanceof JsonProcessingException fault ? fault.getLocation() : null;
            throw new BadInputException((place == null ? "" : "line " + place.getLineNr() + ": ")
                    + "not valid JSON; give the results.json that verify wrote");
        }
        JsonNode format = document.path("format");

        if (!format.isMissingNode() && !(format.isNumber() && format.doubleValue() == FORMAT)) {
            throw new BadInputException("the format is " + Names.quote(format.toString())
                    + ", but this version of queuecheck reads only format " + FORMAT
                    + "; write the baseline anew with this version");
        }
        if (format.isMissingNode() || !document.path("claims").isArray()) {
            throw new BadInputException(
                    "there is no " + (format.isMissingNode() ? "'format' number" : "list of 'claims'")
                            + "; give the results.json that verify wrote");
        }
        return new Baseline(EntryReader.allIn(document));
    }

    /**
     * What has changed since this baseline.
     *
     * @param selected whether the run asked for an entry with this id and paper, which is null for a user's file
     */
    public BaselineComparison compare(Baseline now, BiPredicate<String, @Nullable String> selected) {
        return Comparer.compare(entries, now.entries, selected);
    }
}
