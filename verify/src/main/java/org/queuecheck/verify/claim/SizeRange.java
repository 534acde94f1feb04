package org.queuecheck.verify.claim;

import java.util.ArrayList;
import java.util.List;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.model.text.Lists;
import org.queuecheck.model.text.Names;

/** The size laws that a claim is about: these laws, and every member of these families. */
public record SizeRange(List<SizeLaw> laws, List<Family> families) {
    /** Reads a comma list of laws and families. */
    public static SizeRange parse(String text) {
        List<SizeLaw> laws = new ArrayList<>();
        List<Family> families = new ArrayList<>();
        for (String item : Lists.split(text)) {
            if (item.contains("(")
                    || Sizes.descriptions().keySet().stream()
                            .anyMatch(form -> form.startsWith(Names.normalize(item) + "("))) {
                laws.add(Sizes.parse(item));
            } else {
                families.add(Names.parse("family of sizes", item, Family.class));
            }
        }
        return new SizeRange(List.copyOf(laws), List.copyOf(families));
    }
}
