package org.queuecheck.numeric.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.rank.Stretch;

/**
 * Serves the lowest rank, for a rank of the age or of the remaining size that may rise during service. Jobs whose
 * ranks are equal and rising share the server so as to stay level. At the top of a rise they go on in order of arrival.
 * A step costs O(n log n) for n jobs that share.
 */
final class RisingRank extends Discipline {
    /** A job at a position on the map. It is {@code rising} if any service at once raises its rank. */
    private record Place(Job job, double position, Stretch stretch, double rank, boolean rising) {}

    private record Job(int index, long number, double size) {}

    private static final Comparator<Place> ORDER = (a, b) -> a.rank != b.rank
            ? Double.compare(a.rank, b.rank)
            : a.rising != b.rising ? Boolean.compare(a.rising, b.rising) : Long.compare(a.job.number, b.job.number);

    private final RankMap map;
    private final PriorityQueue<Place> waiting = new PriorityQueue<>(ORDER);
    private List<Place> served = List.of();

    /** Where the served jobs will be at the next change. */
    private List<Place> goals = List.of();

    RisingRank(RankMap map) {
        this.map = map;
    }

    @Override
    public void admit(int index, Station station) {
        Job job = new Job(index, station.jobs.number[index], station.jobs.size[index]);
        double position = map.forward > 0 ? 0 : job.size;
        Stretch stretch = map.at(position);
        waiting.add(place(job, position, stretch, map.rank(stretch, position)));
        choose(station);
    }

    private Place place(Job job, double position, Stretch stretch, double rank) {
        return new Place(job, position, stretch, rank, stretch.direction() == map.forward && position != end(stretch));
    }

    private double end(Stretch stretch) {
        return map.forward > 0 ? stretch.to() : stretch.from();
    }

    private double finish(Place place) {
        return map.forward > 0 ? place.job.size : 0;
    }

    /** The end of the job's stretch, or of the job if that comes first. */
    private double stop(Place place) {
        return map.forward > 0 ? Math.min(place.stretch.to(), place.job.size) : place.stretch.from();
    }

    private void choose(Station station) {
        waiting.addAll(served);
        served = new ArrayList<>();
        Place limit = null;
        while (!waiting.isEmpty()
                && (served.isEmpty() || (served.get(0).rising && waiting.element().rank <= served.get(0).rank))) {
            Place place = waiting.remove();
            served.add(place);
            station.serving(place.job.index);
            Place stop = place(place.job, stop(place), place.stretch, map.rank(place.stretch, stop(place)));
            limit = limit == null || stop.rank < limit.rank ? stop : limit;
        }
        if (limit == null || !served.get(0).rising) {
            goals = limit == null ? List.of() : List.of(limit);
        } else {
            limit = !waiting.isEmpty() && waiting.element().rank < limit.rank ? waiting.element() : limit;
            goals = raisedTo(limit.rank, limit);
        }
    }

    /** The served jobs at a level. A place that is {@code known} to have that rank saves a search on its stretch. */
    private List<Place> raisedTo(double level, @Nullable Place known) {
        List<Place> raised = new ArrayList<>(served.size());
        Place found = known;
        for (Place place : served) {
            double position;
            if (map.rank(place.stretch, stop(place)) <= level) {
                position = stop(place);
            } else if (found != null && found.stretch.from() == place.stretch.from()) {
                position = found.position;
            } else {
                position = map.track.edge(
                        Math.max(place.position, RankMap.LEAST_POSITION),
                        Math.max(end(place.stretch), RankMap.LEAST_POSITION),
                        rank -> rank <= level);
                found = place(place.job, position, place.stretch, level);
            }
            raised.add(place(place.job, position, place.stretch, level));
        }
        return raised;
    }

    private double workUntil(List<Place> targets) {
        double work = 0;
        for (int i = 0; i < served.size(); i++) {
            work += map.forward * (targets.get(i).position - served.get(i).position);
        }
        return Math.max(0, work);
    }

    @Override
    public double untilChange(Jobs jobs) {
        return workUntil(goals);
    }

    @Override
    public void serve(double duration, Station station) {
        List<Place> reached = after(duration);
        report(reached, station);
        served = reached;
    }

    private void report(List<Place> reached, Station station) {
        for (int i = 0; i < served.size() && station.countsFrequencies(); i++) {
            station.shrunk(served.get(i).job.index, remaining(served.get(i)), remaining(reached.get(i)), 1);
        }
    }

    private double remaining(Place place) {
        return map.forward * (finish(place) - place.position);
    }

    private List<Place> after(double duration) {
        Place first = served.get(0);
        if (areOnOneStretch()) {
            double position = first.position + map.forward * duration / served.size();
            double rank = map.rank(first.stretch, position);
            List<Place> moved = new ArrayList<>(served);
            moved.replaceAll(place -> place(place.job, position, first.stretch, rank));
            return moved;
        }
        // On different stretches the jobs advance at different speeds, so find the level that this much work reaches.
        double low = first.rank;
        double high = goals.get(0).rank;
        for (int i = 0; i < 45; i++) {
            double middle = (low + high) / 2;
            if (workUntil(raisedTo(middle, null)) <= duration) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return raisedTo(low, null);
    }

    private boolean areOnOneStretch() {
        for (Place place : served) {
            if (place.stretch.from() != served.get(0).stretch.from()) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void change(double duration, Station station) {
        report(goals, station);
        boolean alone = !served.get(0).rising;
        served = List.of();
        for (Place place : goals) {
            double next = Math.nextAfter(place.position, map.forward * Double.POSITIVE_INFINITY);
            if (map.forward * (next - finish(place)) >= 0) {
                station.departed(place.job.index);
            } else if (alone) {
                Stretch stretch = map.at(next);
                waiting.add(place(place.job, next, stretch, map.rank(stretch, next)));
            } else {
                waiting.add(place);
            }
        }
        choose(station);
    }

    @Override
    public Discipline copy(UniformRandomProvider random) {
        RisingRank copy = new RisingRank(map);
        copy.waiting.addAll(waiting);
        copy.served = served;
        copy.goals = goals;
        return copy;
    }
}
