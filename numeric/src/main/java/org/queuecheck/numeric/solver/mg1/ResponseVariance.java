package org.queuecheck.numeric.solver.mg1;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.queuecheck.model.Policy.Kind;

/** Var[T] under the policies that know no sizes. */
final class ResponseVariance {
    static final Map<Kind, ToDoubleFunction<Workload>> BY_POLICY = Map.of(
            Kind.FCFS, load -> ofWaitAndService(load, 1),
            Kind.LCFS, load -> ofWaitAndService(load, 1 / load.idle),
            Kind.ROS, load -> ofWaitAndService(load, 2 / (1 + load.idle)),
            Kind.PLCFS, ResponseVariance::ofBusyPeriod);

    private ResponseVariance() {}

    private static double ofBusyPeriod(Workload load) {
        return Math.max(0, load.moment(2) / load.idle - load.mean * load.mean) / (load.idle * load.idle);
    }

    /** From Takács' recursion for the FCFS wait; another order of service stretches its second moment. */
    private static double ofWaitAndService(Workload load, double stretch) {
        double second = load.moment(2);
        double third = load.moment(3);
        if (Double.isInfinite(third)) {
            return third;
        }
        double wait = load.rate * second / (2 * load.idle);
        double waitSquared = load.rate / load.idle * (second * wait + third / 3);
        return stretch * waitSquared - wait * wait + Math.max(0, second - load.mean * load.mean);
    }
}
