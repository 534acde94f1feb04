package org.queuecheck.numeric.simulation.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The batches of a run. Neighbours are merged as the run grows, which bounds the memory and lengthens each group. */
public final class BatchGroups {
    private final int most;
    private final List<BatchTotals> groups = new ArrayList<>();
    private long batches;
    private long batchesInAGroup = 1;
    private long jobs;

    public BatchGroups(int most) {
        this.most = most;
    }

    public void add(BatchTotals batch) {
        jobs += batch.jobs;
        if (batches++ % batchesInAGroup != 0) {
            merge(groups.get(groups.size() - 1), batch);
            return;
        }
        if (groups.size() == most) {
            for (int i = 0; i < most / 2; i++) {
                merge(groups.get(2 * i), groups.get(2 * i + 1));
                groups.set(i, groups.get(2 * i));
            }
            groups.subList(most / 2, most).clear();
            batchesInAGroup *= 2;
        }
        groups.add(batch);
    }

    private static void merge(BatchTotals into, BatchTotals other) {
        for (int i = 0; i < into.totals.size(); i++) {
            into.totals.get(i).add(other.totals.get(i));
        }
        Arrays.setAll(into.controls, i -> into.controls[i] + other.controls[i]);
    }

    public long batches() {
        return batches;
    }

    public long jobs() {
        return jobs;
    }

    /** Each group's totals of the tally in this place. */
    public List<Totals> totals(int tally) {
        return groups.stream().map(group -> group.totals.get(tally)).toList();
    }

    /** For each control, its sum in each group. */
    public List<double[]> controls() {
        return IntStream.range(0, ControlVariates.COUNT)
                .mapToObj(control -> groups.stream()
                        .mapToDouble(group -> group.controls[control])
                        .toArray())
                .toList();
    }
}
