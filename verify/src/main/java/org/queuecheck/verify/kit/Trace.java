package org.queuecheck.verify.kit;

import java.util.List;
import org.queuecheck.model.BadInputException;

/** Jobs in order of arrival at one server, which starts empty. */
public record Trace(List<Trace.Job> jobs) {
    public record Job(double arrival, double size) {
        public Job {
            if (!Double.isFinite(arrival) || !Double.isFinite(size) || size <= 0) {
                throw new BadInputException("a job arrives at " + arrival + " with size " + size
                        + ", but both must be finite and the size positive");
            }
        }

        @Override
        public String toString() {
            return "size " + size + " at " + arrival;
        }
    }

    public Trace {
        jobs = List.copyOf(jobs);
        if (jobs.isEmpty()) {
            throw new BadInputException("a trace needs at least one job");
        }
        for (int i = 1; i < jobs.size(); i++) {
            if (jobs.get(i).arrival < jobs.get(i - 1).arrival) {
                throw new BadInputException(
                        "job " + (i + 1) + " arrives before job " + i + "; sort the jobs by arrival");
            }
        }
    }

    public double[] arrivals() {
        return jobs.stream().mapToDouble(Job::arrival).toArray();
    }

    public double[] sizes() {
        return jobs.stream().mapToDouble(Job::size).toArray();
    }
}
