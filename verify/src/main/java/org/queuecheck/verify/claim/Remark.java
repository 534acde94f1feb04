package org.queuecheck.verify.claim;

/** A statement that computation cannot check, or a misprint. It gets no verdict. */
public record Remark(String id, String source, String text, String reason, Claim.Origin origin)
        implements ClaimFile.Item {}
