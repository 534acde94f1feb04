package org.queuecheck.verify.kit;

import java.util.Arrays;
import java.util.List;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.Policy;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.numeric.simulation.PathRun;
import org.queuecheck.numeric.simulation.RunPlan;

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

    /** Each job's time from arrival to departure. Ties go by order of arrival, and a departure precedes an arrival at the same instant. */
    public double[] responseTimes(Policy policy) {
        double[] times = new double[jobs.size()];
        PathRun run = new PathRun(
                policy,
                Arrays.stream(sizes()).average().orElseThrow(),
                RunPlan.DEFAULT_SEED,
                false,
                (number, size, waiting, response, discrimination, frequency) -> times[(int) number] = response);
        double now = jobs.get(0).arrival;
        for (Job job : jobs) {
            // In decimals, as a log is read, so that 0.3 - 0.2 is 0.1.
            run.arrive(Rationals.toDouble(Rationals.of(job.arrival).subtract(Rationals.of(now))), job.size);
            now = job.arrival;
        }
        run.finish();
        return times;
    }
}
