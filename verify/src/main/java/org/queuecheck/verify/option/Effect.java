package org.queuecheck.verify.option;

import java.util.function.BiFunction;
import org.queuecheck.model.Queue;
import org.queuecheck.model.Servers;

/** What an option changes. The servers are settled before there is a queue, since they decide whether it is stable. */
sealed interface Effect {
    record OnServers(BiFunction<Servers, OptionValue, Servers> change) implements Effect {}

    record OnQueue(BiFunction<Queue, OptionValue, Queue> change) implements Effect {}
}
