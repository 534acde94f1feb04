package org.queuecheck;

import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/** Gives every property the seed of the Maven profile {@code fresh-seed}, in place of its own. */
public final class FreshSeed implements AroundPropertyHook {
    private static final String SEED = System.getProperty("fresh.seed");

    static {
        System.out.println("To repeat this run: mvn test -Pfresh-seed -Dseed=" + SEED);
    }

    @Override
    public PropagationMode propagateTo() {
        return PropagationMode.ALL_DESCENDANTS;
    }

    @Override
    public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
        context.attributes().setSeed(SEED);
        return property.execute();
    }
}
