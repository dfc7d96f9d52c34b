package org.kilotakt.model.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why an order ends when it does.
 *
 * @param chain the operations that held it up, the earliest first; they may be those of its parts
 * @param sooner null if it cannot end sooner without pushing other work
 */
public record Holdup(
        String job,
        double hoursLate,
        List<Link> chain,
        @Nullable Sooner sooner) {
    public enum Cause {
        CLOSURE,
        MACHINE,
        SETUP,
        RESOURCE,
        MATERIAL,
        LEAST_WAIT,
        PIN,
        NONE
    }

    /** @param ready the slot from which it could have run */
    public record Link(Placement placement, int ready, List<Wait> waits) {}

    /** @param names of the orders, resources or materials that it waited for */
    public record Wait(Cause cause, double hours, List<String> names) {}

    /**
     * What it would do to use the gaps before it.
     *
     * @param worse by how much the first objective would be worse; negative if it would be better
     */
    public record Sooner(double hours, String objective, double worse) {}
}
