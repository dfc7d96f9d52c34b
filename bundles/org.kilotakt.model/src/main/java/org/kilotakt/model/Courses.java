package org.kilotakt.model;

import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How an uncertain price, carbon factor or load may run.
 *
 * @param cases one for each of the plan's
 * @param actual what really came; null unless the plan gives it for all that is uncertain
 */
public record Courses(
        List<Profile> cases, Profile forecast, @Nullable Profile actual) implements Serializable {
    Courses map(UnaryOperator<Profile> change) {
        return new Courses(
                cases.stream().map(change).toList(),
                change.apply(forecast),
                actual == null ? null : change.apply(actual));
    }
}
