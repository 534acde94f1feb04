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

    @Override
    public void admit(int job, Station station) {
        Jobs jobs = station.jobs;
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
        lowerTo(remaining - duration / sharing, station);
    }

    private void lowerTo(double level, Station station) {
        station.shrunk(leader, remaining, level, sharing);
        remaining = level;
    }

    @Override
    public void change(double duration, Station station) {
        if (waiting.size() == 0) {
            sharing = 0;
            while (present.size() > 0) {
                station.departed(present.pop());
            }
            return;
        }
        lowerTo(nextLevel(), station);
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
