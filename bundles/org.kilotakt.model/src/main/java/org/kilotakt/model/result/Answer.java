package org.kilotakt.model.result;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a plan without a horizon has in place of a solution.
 *
 * @param repetition for a cycle or for lots
 * @param experiment for a line
 */
public record Answer(
        Account account,
        @Nullable Repetition repetition,
        @Nullable Experiment experiment) implements Serializable {}
