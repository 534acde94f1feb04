package org.queuecheck.reports.document;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.claim.ClaimFile;

class RangeInWordsTest {
    @Test
    void lawsAreShownAsTypedWithOrWithoutParameters() {
        Claim claim =
                ClaimFile.parse("""
                [[claim]]
                id = "c"
                let = { ratio = "1..2" }
                class = ["rate=0.1,size=exp(mean=1)", "rate=0.2,size=exp(mean=ratio)"]
                arrivals = "det(value=1)"
                statement = "mean_wait(fcfs) > 0"
                """, new Claim.Origin("f.toml", false)).claims().get(0);

        assertThat(RangeInWords.of(claim).text())
                .isEqualTo(
                        "gaps det(value=1); classes exp(mean=1) at rate 0.1 and exp(mean=ratio) at rate 0.2; ratio = 1 to 2");
    }
}
