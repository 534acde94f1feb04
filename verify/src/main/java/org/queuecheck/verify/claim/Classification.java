package org.queuecheck.verify.claim;

import java.util.List;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.model.Policy;
import org.queuecheck.model.size.SizeLaw;

/** A request for a table that sorts policies by how often they are unfair, over these size laws and loads. */
public record Classification(
        String id,
        String caption,
        String source,
        List<Policy> policies,
        List<SizeLaw> sizes,
        List<BigFraction> loads,
        Claim.Origin origin)
        implements ClaimFile.Item {}
