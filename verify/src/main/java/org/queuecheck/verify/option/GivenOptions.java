package org.queuecheck.verify.option;

import java.util.List;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.model.JobClass;
import org.queuecheck.model.Queue;
import org.queuecheck.model.Servers;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.size.Sizes;

/** The values that a user gave to a queue's options. Every reader makes its queues here, so none can drop an option. */
@FunctionalInterface
public interface GivenOptions {
    /** Empty if the option was not given. */
    Optional<OptionValue> valueOf(QueueOption option);

    default Servers servers() {
        Servers servers = Servers.ONE;
        for (QueueOption option : QueueOption.values()) {
            if (option.effect() instanceof QueueOption.Effect.OnServers effect) {
                OptionValue value = valueOf(option).orElse(null);
                servers = value == null ? servers : effect.change().apply(servers, value);
            }
        }
        return servers;
    }

    default Queue queue(SizeLaw sizes, BigFraction load) {
        return completed(Queue.mg1(sizes, load).on(servers()));
    }

    /** It is bad input if the classes make no stable queue. */
    default Queue queue(List<JobClass> classes) {
        return completed(Queue.of(classes, servers()));
    }

    /** Some queue with these options. Making it refuses values that no queue can have. */
    default Queue sample() {
        return queue(Sizes.exponential(1), BigFraction.ONE_HALF);
    }

    private Queue completed(Queue onItsServers) {
        Queue queue = onItsServers;
        for (QueueOption option : QueueOption.values()) {
            if (option.effect() instanceof QueueOption.Effect.OnQueue effect) {
                OptionValue value = valueOf(option).orElse(null);
                queue = value == null ? queue : effect.change().apply(queue, value);
            }
        }
        return queue;
    }
}
