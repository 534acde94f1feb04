package org.queuecheck.numeric.simulation.policy;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.queuecheck.model.Servers;
import org.queuecheck.numeric.simulation.engine.Discipline;
import org.queuecheck.numeric.simulation.engine.Jobs;
import org.queuecheck.numeric.simulation.engine.Station;

/** Gives each server to one job. A step costs time in proportion to the number of servers. */
final class SeveralServers extends Discipline {
    private final Servers servers;
    private final WaitingRoom room;
    private final boolean preemptsLowerClasses;
    private final IntArrayList served = new IntArrayList();

    SeveralServers(Servers servers, WaitingRoom room, boolean preemptsLowerClasses) {
        this.servers = servers;
        this.room = room;
        this.preemptsLowerClasses = preemptsLowerClasses;
    }

    @Override
    public void admit(int job, Station station) {
        Jobs jobs = station.jobs;
        if (served.size() < servers.count()) {
            served.add(job);
            station.serving(job);
        } else if (preemptsLowerClasses) {
            int server = withLowestPriority(jobs);
            if (room.contest(jobs, job, served.getInt(server)) == job) {
                served.set(server, job);
                station.preempted();
                station.serving(job);
            }
        } else {
            for (int server = 0; server < served.size(); server++) {
                room.sees(jobs, job, served.getInt(server));
            }
            room.add(jobs, job);
        }
    }

    private int withLowestPriority(Jobs jobs) {
        int lowest = 0;
        for (int server = 1; server < served.size(); server++) {
            int one = served.getInt(server);
            int other = served.getInt(lowest);
            if (jobs.jobClass[one] == jobs.jobClass[other]
                    ? jobs.number[one] > jobs.number[other]
                    : jobs.jobClass[one] > jobs.jobClass[other]) {
                lowest = server;
            }
        }
        return lowest;
    }

    private int firstToFinish(Jobs jobs) {
        int first = 0;
        for (int server = 1; server < served.size(); server++) {
            first = jobs.remaining[served.getInt(server)] < jobs.remaining[served.getInt(first)] ? server : first;
        }
        return first;
    }

    @Override
    public double untilChange(Jobs jobs) {
        return Math.max(0, jobs.remaining[served.getInt(firstToFinish(jobs))]) / servers.rateOfEach(served.size());
    }

    @Override
    public void serve(double duration, Station station) {
        serveAll(duration * servers.rateOfEach(served.size()), station);
    }

    private void serveAll(double work, Station station) {
        for (int server = 0; server < served.size(); server++) {
            station.serve(served.getInt(server), work);
        }
    }

    @Override
    public void change(double duration, Station station) {
        int server = firstToFinish(station.jobs);
        int job = served.getInt(server);
        served.set(server, served.topInt());
        served.popInt();
        serveAll(Math.max(0, station.jobs.remaining[job]), station);
        station.departed(job);
        if (!room.isEmpty()) {
            served.add(room.next(station.jobs));
            station.serving(served.topInt());
        }
    }

    @Override
    public double rate() {
        return served.size() * servers.rateOfEach(served.size());
    }

    @Override
    public void copyFrom(Discipline original) {
        SeveralServers other = (SeveralServers) original;
        room.copyFrom(other.room);
        served.clear();
        served.addAll(other.served);
    }
}
