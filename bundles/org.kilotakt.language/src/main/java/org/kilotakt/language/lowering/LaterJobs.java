package org.kilotakt.language.lowering;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.kilotakt.language.plan.After;
import org.kilotakt.language.plan.Deadline;
import org.kilotakt.language.plan.JobDecl;
import org.kilotakt.language.plan.Release;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.model.Wording;

/** The jobs that cannot begin inside the horizon: those released after it, and those that come after one of them. */
record LaterJobs(VariantSelection selection, Quantities quantities) {
    static final int MOST_NAMES = 50;

    /** One warning lists them. */
    Set<JobDecl> find() {
        List<JobDecl> jobs = selection.all(JobDecl.class);
        long end = quantities.timeline().seconds();
        List<JobDecl> unreleased = jobs.stream()
                .filter(job -> Clauses.one(job.getProperties(), Release.class)
                                .flatMap(release -> quantities.secondsTo(release.getTime()))
                                .filter(seconds -> seconds >= end)
                                .isPresent()
                        && Clauses.one(job.getProperties(), Deadline.class)
                                .flatMap(deadline -> quantities.secondsUntil(deadline.getTime()))
                                .filter(seconds -> seconds <= end)
                                .isEmpty())
                .toList();
        if (unreleased.isEmpty()) {
            return Set.of();
        }
        Map<JobDecl, List<JobDecl>> followers = new HashMap<>();
        jobs.forEach(job -> Clauses.all(job.getProperties(), After.class)
                .forEach(after -> after.getJobs()
                        .forEach(earlier -> followers
                                .computeIfAbsent(earlier, key -> new ArrayList<>())
                                .add(job))));
        Set<JobDecl> later = new LinkedHashSet<>(unreleased);
        for (Deque<JobDecl> open = new ArrayDeque<>(unreleased); !open.isEmpty(); ) {
            followers.getOrDefault(open.pop(), List.of()).stream()
                    .filter(later::add)
                    .forEach(open::add);
        }
        quantities.warning(
                DiagnosticCode.LEFT_FOR_LATER,
                Clauses.one(unreleased.get(0).getProperties(), Release.class).orElseThrow(),
                "left for later, since " + (later.size() == 1 ? "it" : "they")
                        + " cannot begin before the horizon ends: "
                        + Wording.list(later.stream().map(JobDecl::getName).toList(), MOST_NAMES));
        return later;
    }
}
