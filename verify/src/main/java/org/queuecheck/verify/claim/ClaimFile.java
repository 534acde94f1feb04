package org.queuecheck.verify.claim;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.model.text.Globs;
import org.queuecheck.model.text.Lists;
import org.queuecheck.model.text.Names;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** The entries of one or more TOML files. */
public record ClaimFile(
        List<Claim> claims, List<Classification> classifications, List<Remark> remarks, List<Exhibit> exhibits) {
    private static final Map<String, List<String>> KEYS = new TreeMap<>(Map.of(
            "claim",
            ClaimReader.KEYS,
            "table",
            ExhibitReader.KEYS,
            "figure",
            ExhibitReader.KEYS,
            "remark",
            List.of("id", "source", "text", "reason"),
            "classification",
            List.of("id", "caption", "source", "policy", "size", "load")));

    public static ClaimFile read(Path file) {
        return parse(TextFiles.read(file), new Claim.Origin(file.toString(), false));
    }

    public static ClaimFile parse(String text, Claim.Origin origin) {
        TomlParseResult toml = TomlText.parse(text, origin.name());
        List<Claim> claims = new ArrayList<>();
        List<Remark> remarks = new ArrayList<>();
        List<Classification> classifications = new ArrayList<>();
        List<Exhibit> exhibits = new ArrayList<>();
        Map<String, String> places = new HashMap<>();
        for (String typed : new TreeSet<>(toml.keySet())) {
            String kind = Names.normalize(typed);
            for (Entry entry : entries(toml, typed, origin.name())) {
                String id = entry.required("id", ClaimFile::id);
                String earlier = places.put(id, entry.place());
                if (earlier != null) {
                    throw new BadInputException(entry.place() + ": the id " + Names.quote(id) + " is also used at "
                            + earlier + "; ids must differ");
                }
                if (kind.equals("claim")) {
                    claims.add(ClaimReader.read(id, entry, origin));
                } else if (kind.equals("table") || kind.equals("figure")) {
                    exhibits.add(
                            ExhibitReader.read(Names.parse("section", kind, Exhibit.Kind.class), id, entry, origin));
                } else if (kind.equals("classification")) {
                    classifications.add(new Classification(
                            id,
                            entry.text("caption"),
                            entry.text("source"),
                            entry.required(
                                    "policy",
                                    items -> Lists.split(items).stream()
                                            .map(Policy::parse)
                                            .toList()),
                            entry.required(
                                    "size",
                                    items -> Lists.split(items).stream()
                                            .map(Sizes::parse)
                                            .toList()),
                            entry.required(
                                    "load",
                                    items -> Lists.numbers(items).stream()
                                            .map(Queue::requireLoad)
                                            .toList()),
                            origin));
                } else {
                    remarks.add(new Remark(
                            id,
                            entry.text("source"),
                            entry.required("text", String::strip),
                            entry.text("reason"),
                            origin));
                }
            }
        }
        if (places.isEmpty()) {
            throw new BadInputException(origin.name() + ": there is no claim; start one with the line [[claim]]");
        }
        return new ClaimFile(
                List.copyOf(claims), List.copyOf(classifications), List.copyOf(remarks), List.copyOf(exhibits));
    }

    public static ClaimFile join(List<ClaimFile> files) {
        Map<String, Claim.Origin> origins = new HashMap<>();
        files.stream().flatMap(ClaimFile::origins).forEach(entry -> {
            Claim.Origin earlier = origins.put(entry.getKey(), entry.getValue());
            if (earlier != null) {
                throw new BadInputException(entry.getValue().name() + ": the id " + Names.quote(entry.getKey())
                        + " is also used in " + earlier.name() + "; ids must differ");
            }
        });
        return new ClaimFile(
                files.stream().flatMap(file -> file.claims.stream()).toList(),
                files.stream().flatMap(file -> file.classifications.stream()).toList(),
                files.stream().flatMap(file -> file.remarks.stream()).toList(),
                files.stream().flatMap(file -> file.exhibits.stream()).toList());
    }

    /** The id of each entry, with where it was read from. */
    private Stream<Map.Entry<String, Claim.Origin>> origins() {
        return Stream.of(
                        claims.stream().map(each -> Map.entry(each.id(), each.origin())),
                        classifications.stream().map(each -> Map.entry(each.id(), each.origin())),
                        exhibits.stream().map(each -> Map.entry(each.id(), each.origin())),
                        remarks.stream().map(each -> Map.entry(each.id(), each.origin())))
                .flatMap(Function.identity());
    }

    /** The entries whose id matches one of the patterns, in which * is any text and ? any character. */
    public ClaimFile only(List<String> globs) {
        List<String> ids = origins().map(Map.Entry::getKey).toList();
        Set<String> chosen = new HashSet<>();
        for (String glob : globs) {
            List<String> matching = ids.contains(glob)
                    ? List.of(glob)
                    : ids.stream().filter(id -> Globs.matches(glob, id)).toList();
            if (matching.isEmpty()) {
                throw Names.unknown("claim", glob, ids);
            }
            chosen.addAll(matching);
        }
        return new ClaimFile(
                claims.stream().filter(claim -> chosen.contains(claim.id())).toList(),
                classifications.stream()
                        .filter(table -> chosen.contains(table.id()))
                        .toList(),
                remarks.stream().filter(remark -> chosen.contains(remark.id())).toList(),
                exhibits.stream()
                        .filter(exhibit -> chosen.contains(exhibit.id()))
                        .toList());
    }

    private static List<Entry> entries(TomlTable toml, String typed, String file) {
        String kind = Names.normalize(typed);
        TomlPosition position = toml.inputPositionOf(List.of(typed));
        String place = file + (position == null ? "" : ":" + position.line());
        List<String> keys = KEYS.get(kind);
        if (keys == null) {
            throw new BadInputException(place + ": "
                    + (ClaimReader.KEYS.contains(kind)
                            ? "'" + kind + "' stands outside a claim; put the line [[claim]] above it"
                            : Names.unknown("section", typed, KEYS.keySet()).getMessage()));
        }
        if (!(toml.get(List.of(typed)) instanceof TomlArray array)
                || !array.toList().stream().allMatch(TomlTable.class::isInstance)) {
            throw new BadInputException(place + ": write [[" + kind + "]], with double brackets, above each " + kind);
        }
        return IntStream.range(0, array.size())
                .mapToObj(i -> new Entry(
                        file, kind, array.getTable(i), array.inputPositionOf(i).line(), keys))
                .toList();
    }

    private static String id(String text) {
        if (text.isBlank() || text.chars().anyMatch(Character::isISOControl)) {
            throw new BadInputException("an id must be one line of text, and not empty");
        }
        return text;
    }
}
