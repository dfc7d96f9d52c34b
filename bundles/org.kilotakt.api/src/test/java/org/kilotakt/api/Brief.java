package org.kilotakt.api;

import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/** Gives a slow property the first third of its tries, so that a build stays short. {@code -Dkilotakt.thorough} gives all. */
final class Brief implements AroundPropertyHook {
    @Override
    public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property)
            throws Throwable {
        if (System.getProperty("kilotakt.thorough") == null) {
            context.attributes().setTries(context.attributes().tries().orElseThrow() / 3);
        }
        return property.execute();
    }
}
