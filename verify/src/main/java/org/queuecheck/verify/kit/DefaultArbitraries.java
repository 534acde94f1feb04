package org.queuecheck.verify.kit;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.providers.ArbitraryProvider;
import net.jqwik.api.providers.TypeUsage;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.SizeLaw;

/** Lets a plain {@code @ForAll} make the kit's types. jqwik finds it as a service. */
public final class DefaultArbitraries implements ArbitraryProvider, QueueProperties {
    private final Map<Class<?>, Supplier<Arbitrary<?>>> byType = Map.of(
            SizeLaw.class, this::sizeLaws,
            Policy.class, this::policies,
            Queue.class, this::stableQueues,
            TaggedJob.class, this::taggedJobs,
            Trace.class, this::traces);

    @Override
    public boolean canProvideFor(TypeUsage type) {
        return byType.containsKey(type.getRawType());
    }

    @Override
    public Set<Arbitrary<?>> provideFor(TypeUsage type, SubtypeProvider subtypes) {
        return Set.of(requireNonNull(byType.get(type.getRawType())).get());
    }
}
