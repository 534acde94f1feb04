package org.queuecheck.numeric.simulation;

import java.util.Set;
import org.queuecheck.model.Policy;

/**
 * A fast path for PS and SRPT, under which the job with the least work left is the next to leave. It does what a {@link
 * Station} does for response times and discriminations, with its clocks in registers and no calls to a discipline.
 */
final class NextToFinish {
    private final boolean sharing;
    private final boolean discriminates;
    private final Station.Observer observer;
    private final Jobs jobs = new Jobs(false);

    /** By remaining size, to which PS adds the service that each job present has had since the server was last idle. */
    private final JobOrder order = new JobOrder();

    private double now;

    /** The integral of 1 / N(t), which under PS is that service. */
    private double warranted;

    private long admitted;

    NextToFinish(Policy policy, Station.Observer observer, Set<Station.Extra> extras) {
        sharing = policy.equals(Policy.PS);
        discriminates = extras.contains(Station.Extra.DISCRIMINATION);
        this.observer = observer;
    }

    int present() {
        return order.size();
    }

    /** Runs so many jobs of the block, and more to finish a cycle. Returns how many it has run. */
    int run(Traffic.Block block, int wanted) {
        double clock = now;
        double share = warranted;
        int i = 0;
        for (; i < Traffic.Block.LENGTH && (i < wanted || order.size() > 0); i++) {
            admit(block.sizes[i], clock, share);
            double arrival = clock + block.gaps[i];
            while (true) {
                int present = order.size();
                double key = order.firstKey();
                double departure = clock + (sharing ? (key - share) * present : key);
                if (departure > arrival) {
                    if (!sharing) {
                        order.lowerFirstKey(departure - arrival);
                    }
                    if (sharing || discriminates) {
                        share += (arrival - clock) / present;
                    }
                    clock = arrival;
                    break;
                }
                share = sharing ? key : discriminates ? share + key / present : 0;
                clock = departure;
                depart(order.remove(), clock, share);
                if (present == 1) {
                    clock = 0;
                    share = 0;
                    break;
                }
            }
        }
        now = clock;
        warranted = share;
        return i;
    }

    private void admit(double size, double clock, double share) {
        int job = jobs.add();
        jobs.number[job] = admitted++;
        jobs.arrival[job] = clock;
        if (discriminates) {
            jobs.size[job] = size;
            jobs.warrantedBefore[job] = share;
        }
        order.add(sharing ? share + size : size, jobs, job);
    }

    private void depart(int job, double clock, double share) {
        observer.departed(
                jobs.number[job],
                0,
                0,
                0,
                clock - jobs.arrival[job],
                discriminates ? jobs.discrimination(job, share) : 0);
        jobs.remove(job);
    }
}
