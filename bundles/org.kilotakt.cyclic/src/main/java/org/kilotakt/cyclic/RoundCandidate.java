package org.kilotakt.cyclic;

import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Round;

/**
 * A round, with what the optimizer says of it. The audit has the last word.
 *
 * @param bound no round of its policy is below this; null where nothing is proven
 */
public record RoundCandidate(
        String policy, Round round, double value, @Nullable Double bound) {}
