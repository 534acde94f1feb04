package org.queuecheck.numeric.simulation;

/**
 * Jobs with equal remaining size form a group. The group with the most left shares the server until it is level with
 * the next, so all jobs leave together when the busy period ends. One job stands for each group, and notes its count.
 */
final class LongestRemaining extends Discipline {
    private final JobOrder waiting = new JobOrder();
    private final IntList present = new IntList();
    private int leader;
    private double remaining;
    private int sharing;

    // A stack of the levels that arrivals found the leaders at, each lower than all since, and the jobs then present.
    private final DoubleList lows = new DoubleList();
    private final IntList presentAtLow = new IntList();

    @Override
    public void admit(int job, Station station) {
        Jobs jobs = station.jobs;
        if (station.countsFrequencies()) {
            station.passesOver(cutBelow(jobs.size[job]));
        }
        present.add(job);
        if (sharing > 0 && jobs.size[job] <= remaining) {
            setAside(jobs, job, jobs.size[job], 1);
            return;
        }
        if (sharing > 0) {
            setAside(jobs, leader, remaining, sharing);
        }
        leader = job;
        remaining = jobs.size[job];
        sharing = 1;
        station.serving(job);
    }

    /**
     * The jobs that were present when the leaders were last below this size. They have less than it left, and no later
     * one has been served to below it.
     */
    private int cutBelow(double size) {
        double level = sharing > 0 ? remaining : 0;
        while (lows.size() > 0 && lows.get(lows.size() - 1) >= level) {
            lows.pop();
            presentAtLow.pop();
        }
        lows.add(level);
        presentAtLow.add(present.size());
        return presentAtLow.get(lows.lastBelow(size));
    }

    private void setAside(Jobs jobs, int job, double left, int count) {
        jobs.note[job] = count;
        waiting.add(-left, jobs, job);
    }

    private double nextLevel() {
        return waiting.size() == 0 ? 0 : -waiting.firstKey();
    }

    @Override
    public double untilChange(Jobs jobs) {
        return remaining > nextLevel() ? (remaining - nextLevel()) * sharing : 0;
    }

    @Override
    public void serve(double duration, Station station) {
        remaining -= duration / sharing;
    }

    @Override
    public void change(double duration, Station station) {
        if (waiting.size() == 0) {
            sharing = 0;
            for (int i = 0; i < present.size(); i++) {
                station.departed(present.get(i));
            }
            present.cutTo(0);
            return;
        }
        remaining = nextLevel();
        int next = waiting.remove();
        sharing += (int) station.jobs.note[next];
        station.serving(next);
    }

    @Override
    public void copyFrom(Discipline original) {
        LongestRemaining other = (LongestRemaining) original;
        waiting.copyFrom(other.waiting);
        present.copyFrom(other.present);
        leader = other.leader;
        remaining = other.remaining;
        sharing = other.sharing;
    }
}
