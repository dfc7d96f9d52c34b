package org.kilotakt.model.result;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Work or a stay that ends inside its last slot. The machine then waits for the next one.
 *
 * @param task null for all that the machine does
 * @param share the part of the slot that it takes
 * @param then the state that it waits in; null where the plan has none for that, or other work goes on
 */
public record EarlyEnd(
        String machine,
        int slot,
        Activity.@Nullable Task task,
        double share,
        @Nullable String then) implements Serializable {
    /** In slots from the horizon's start. */
    public double time() {
        return slot + share;
    }
}
