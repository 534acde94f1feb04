package org.queuecheck.reports.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.queuecheck.verify.baseline.Baseline;

class BaselineTextTest {
    /** Single quotes stand for double ones. */
    private static Baseline run(String entries) {
        return Baseline.of(("{'format': 1, " + entries + "}").replace('\'', '"'));
    }

    @Test
    void harmlessChangesComeFirstAndTheSummaryCountsBothKinds() {
        Baseline before = run("""
                'claims': [{'id': 'a', 'verdict': 'holds', 'methods': ['simulation'], 'instances': 5},
                           {'id': 'b', 'verdict': 'proved'}, {'id': 'c', 'verdict': 'holds'}, {'id': 'other', 'verdict': 'holds'}],
                'classifications': [{'id': 'k', 'entries': [{'policy': 'ps', 'class': 'always-fair'}, {'policy': 'fb', 'class': 'undecided'}]}],
                'tables': [{'id': 't', 'results': [{'metric': 'm', 'x': 1, 'method': 'numeric', 'value': 2, 'error': 0.25},
                                                   {'metric': 'm', 'x': 2, 'method': 'numeric', 'value': 2}]}]""");
        Baseline after = run("""
                'claims': [{'id': 'a', 'verdict': 'proved', 'methods': ['numeric'], 'instances': 9},
                           {'id': 'b', 'verdict': 'holds'}, {'id': 'd', 'verdict': 'holds'}],
                'classifications': [{'id': 'k', 'entries': [{'policy': 'ps', 'class': 'undecided'}]}],
                'tables': [{'id': 't', 'results': [{'metric': 'm', 'x': 1, 'method': 'numeric', 'value': 3, 'error': 0}]}]""");
        assertThat(new BaselineText(before.compare(after, (id, paper) -> !id.equals("other"))).text())
                .isEqualTo("""
                changed claim a: the verdict rose from holds to proved
                changed claim a: the methods went from simulation to numeric; other instances were tried
                REGRESSION claim b: the verdict changed from proved to holds
                REGRESSION claim c: vanished
                REGRESSION classification k: ps changed from always-fair to undecided
                REGRESSION classification k: fb vanished
                REGRESSION table t: moved from 2 +- 0.25 to 3 (numeric): metric m, x 1
                REGRESSION table t: a cell vanished: metric m, x 2
                Baseline: 6 regressions; compared 4 entries and 1 value; 2 harmless changes; 1 new; 1 not selected.
                """);
    }
}
