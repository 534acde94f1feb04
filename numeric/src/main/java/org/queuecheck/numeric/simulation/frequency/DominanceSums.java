package org.queuecheck.numeric.simulation.frequency;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Answers queries in bulk: the total weight of the points added earlier that lie at or above a level, in a range of
 * places. A merge sort by level lets each half's points meet the later half's queries in a Fenwick tree, at
 * O(log^2 n) for each.
 */
final class DominanceSums {
    interface Answers {
        void accept(int id, long total);
    }

    private static final int POINT = -1;

    private final DoubleArrayList levels = new DoubleArrayList();
    private final IntArrayList starts = new IntArrayList();

    /** A query's end, or a point's weight. */
    private final IntArrayList amounts = new IntArrayList();

    private final IntArrayList ids = new IntArrayList();

    /** All zero between answers. */
    private long[] tree = {};

    private int places;
    private int[] order = {};
    private int[] spareOrder = {};

    void addPoint(double level, int place, int weight) {
        addQuery(level, place, weight, POINT);
    }

    /** The range includes its start but not its end. */
    void addQuery(double level, int start, int end, int id) {
        levels.add(level);
        starts.add(start);
        amounts.add(end);
        ids.add(id);
    }

    /** Gives each query's total, in parts that add up, and forgets all. There must be a point, and every range lies within so many places. */
    void answer(int placeCount, Answers answers) {
        places = placeCount;
        if (places >= tree.length) {
            tree = new long[places + places / 2 + 1];
        }
        if (ids.size() > order.length) {
            order = new int[ids.size() + ids.size() / 2];
            spareOrder = new int[order.length];
        }
        for (int item = 0; item < ids.size(); item++) {
            order[item] = item;
            spareOrder[item] = item;
        }
        sort(spareOrder, order, 0, ids.size(), answers);
        levels.clear();
        starts.clear();
        amounts.clear();
        ids.clear();
    }

    /** Sorts a range into {@code sorted}, highest level first, and returns the number of points in it. */
    private int sort(int[] spare, int[] sorted, int from, int to, Answers answers) {
        if (to - from == 1) {
            return ids.getInt(from) == POINT ? 1 : 0;
        }
        int middle = (from + to) >>> 1;
        int earlyPoints = sort(sorted, spare, from, middle, answers);
        int latePoints = sort(sorted, spare, middle, to, answers);
        boolean meet = earlyPoints > 0 && latePoints < to - middle;
        int early = from;
        int late = middle;
        for (int next = from; next < to; next++) {
            boolean isEarly =
                    late == to || (early < middle && levels.getDouble(spare[early]) >= levels.getDouble(spare[late]));
            int item = spare[isEarly ? early++ : late++];
            sorted[next] = item;
            if (meet && isEarly) {
                enter(item, 1);
            } else if (meet && ids.getInt(item) != POINT) {
                answers.accept(ids.getInt(item), below(amounts.getInt(item)) - below(starts.getInt(item)));
            }
        }
        for (int i = from; meet && i < middle; i++) {
            enter(spare[i], -1);
        }
        return earlyPoints + latePoints;
    }

    private void enter(int item, long sign) {
        if (ids.getInt(item) == POINT) {
            for (int node = starts.getInt(item) + 1; node <= places; node += node & -node) {
                tree[node] += sign * amounts.getInt(item);
            }
        }
    }

    private long below(int place) {
        long total = 0;
        for (int node = place; node > 0; node -= node & -node) {
            total += tree[node];
        }
        return total;
    }
}
