package org.kilotakt.language.lowering;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.kilotakt.language.plan.Horizon;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.model.Encoding;
import org.kilotakt.model.Feature;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;

/** Refuses a plan that no method could hold, before any time is spent on building it. */
final class ModelSize {
    private ModelSize() {}

    static void check(Plan plan, Horizon horizon, Diagnostics diagnostics) {
        Set<Measure> wanted = plan.objectives().stream()
                .flatMap(objective -> objective.value().factors().keySet().stream())
                .collect(Collectors.toSet());
        Set<Feature> features = Feature.usedBy(plan, wanted);
        if (Arrays.stream(Encoding.values()).noneMatch(encoding -> encoding.holds(plan, features))) {
            diagnostics.error(
                    DiagnosticCode.TOO_COMPLEX,
                    horizon,
                    Encoding.excessOf(plan),
                    "take a longer step or a shorter horizon");
        }
    }
}
