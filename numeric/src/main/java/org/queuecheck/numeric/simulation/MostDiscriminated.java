package org.queuecheck.numeric.simulation;

/**
 * Serves the job that has suffered most, and the earliest of those. A job suffers from each job in service on its
 * arrival that has at least its size left, and from each job started since: once if that came later, and once if it is
 * at least as large. Each choice scans the room.
 */
final class MostDiscriminated implements WaitingRoom {
    // In order of arrival.
    private final IntList waiting = new IntList();
    private final DoubleList sizes = new DoubleList();
    private final IntList suffered = new IntList();

    private int worst;
    private int sufferedOnArrival;

    @Override
    public void sees(Jobs jobs, int arrival, int served) {
        sufferedOnArrival += jobs.remaining[served] >= jobs.size[arrival] ? 1 : 0;
    }

    @Override
    public void add(Jobs jobs, int job) {
        if (isEmpty() || sufferedOnArrival > suffered.get(worst)) {
            worst = waiting.size();
        }
        waiting.add(job);
        sizes.add(jobs.size[job]);
        suffered.add(sufferedOnArrival);
        sufferedOnArrival = 0;
    }

    @Override
    public int next(Jobs jobs) {
        int chosen = worst;
        int job = waiting.get(chosen);
        double size = sizes.get(chosen);
        int left = waiting.size() - 1;
        // The count in the high bits and the place, reversed, in the low ones: the maximum needs no branch.
        long highest = 0;
        for (int place = 0; place < left; place++) {
            int overtaken = (place - chosen) >>> 31;
            int old = place + 1 - overtaken;
            int larger = SignBits.atLeast(size, sizes.get(old));
            int count = suffered.get(old) + overtaken + larger;
            waiting.set(place, waiting.get(old));
            sizes.set(place, sizes.get(old));
            suffered.set(place, count);
            highest = Math.max(highest, (long) count << 32 | (left - place));
        }
        worst = left - (int) highest;
        waiting.cutTo(left);
        sizes.cutTo(left);
        suffered.cutTo(left);
        return job;
    }

    @Override
    public boolean isEmpty() {
        return waiting.size() == 0;
    }

    @Override
    public void copyFrom(WaitingRoom original) {
        MostDiscriminated other = (MostDiscriminated) original;
        waiting.copyFrom(other.waiting);
        sizes.copyFrom(other.sizes);
        suffered.copyFrom(other.suffered);
        worst = other.worst;
    }
}
