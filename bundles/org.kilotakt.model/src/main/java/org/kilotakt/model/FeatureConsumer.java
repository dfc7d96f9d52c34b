package org.kilotakt.model;

import java.util.Optional;
import java.util.Set;

/** What works on a plan, and takes only the features that name it. The audit and the timetable take all. */
public enum FeatureConsumer {
    SEQUENCES,
    INTERVALS,
    PATHS,
    SLOTS,
    LOTS,
    WINDOWS,
    BASELINES,
    CONFLICTS;

    /** The first of these that it does not take. */
    public Optional<Feature> firstRefused(Set<Feature> features) {
        return features.stream().filter(feature -> !feature.isTakenBy(this)).findFirst();
    }

    /** Why it does not take the plan, as a part of a sentence. */
    public Optional<String> refusalOf(Plan plan) {
        return firstRefused(Feature.usedBy(plan, Set.of()))
                .map(feature -> Wording.of(this) + " do not take a plan with " + Wording.of(feature));
    }
}
