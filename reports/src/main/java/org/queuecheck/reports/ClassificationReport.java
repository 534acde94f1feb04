package org.queuecheck.reports;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.text.Names;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.verify.check.Classifier;
import org.queuecheck.verify.claim.Classification;

/** A table of policies by fairness, with a witness for each entry. */
record ClassificationReport(Classifier.Table table) {
    List<String> lines() {
        TextTable text = new TextTable()
                .add("policy", "class", "witness", "size", "load", "worst size", "its slowdown", "fair slowdown");
        for (Classifier.Entry entry : table.entries()) {
            List<String> lead = new ArrayList<>(
                    List.of(entry.policy().toString(), Names.of(entry.kind()).replace('-', ' ')));
            if (entry.kind() == Classifier.Kind.UNDECIDED) {
                text.add(lead.get(0), lead.get(1), "", "", "", "", "", "");
                continue;
            }
            witnesses(entry).forEach((label, witness) -> {
                text.add(
                        lead.get(0),
                        lead.get(1),
                        label,
                        witness.queue().sizes().toString(),
                        Figures.plain(witness.queue().load(), 10),
                        Figures.plain(witness.worstSize(), 5),
                        Figures.plain(witness.maxSlowdown(), 6),
                        Figures.plain(1 / witness.queue().idle(), 6));
                lead.replaceAll(cell -> "");
            });
        }
        Classification request = table.request();
        return Stream.concat(
                        text.toString().lines(),
                        Stream.of("\"Always\" means for each of "
                                + join(request.sizes().stream().map(SizeLaw::toString)) + ", at each of the loads "
                                + join(request.loads().stream().map(Rationals::format)) + "."))
                .toList();
    }

    void addTo(ObjectNode node) {
        Classification request = table.request();
        node.put("id", request.id()).put("caption", request.caption()).put("source", request.source());
        request.sizes().stream().map(SizeLaw::toString).forEach(node.putArray("sizes")::add);
        request.loads().stream().map(Rationals::toDouble).forEach(node.putArray("loads")::add);
        ArrayNode entries = node.putArray("entries");
        for (Classifier.Entry entry : table.entries()) {
            ObjectNode row =
                    entries.addObject().put("policy", entry.policy().toString()).put("class", Names.of(entry.kind()));
            witnesses(entry).forEach((label, witness) -> {
                ObjectNode cell = row.putObject(label)
                        .put("size", witness.queue().sizes().toString())
                        .put("load", witness.queue().load());
                Json.putNumber(cell, "worst_size", witness.worstSize());
                Json.putNumber(cell, "max_slowdown", witness.maxSlowdown());
            });
        }
    }

    private static Map<String, Classifier.Witness> witnesses(Classifier.Entry entry) {
        Map<String, Classifier.Witness> witnesses = new TreeMap<>();
        entry.fair().ifPresent(witness -> witnesses.put("fair", witness));
        entry.unfair().ifPresent(witness -> witnesses.put("unfair", witness));
        return witnesses;
    }

    private static String join(Stream<String> items) {
        return items.collect(Collectors.joining(", "));
    }
}
