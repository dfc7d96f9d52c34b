package org.kilotakt.model;

import java.util.Locale;

/** A way to find schedules or bounds. The solver runs those that suit a plan side by side. */
public enum Method {
    /** Dispatch rules, tabu search and annealing on the sequences of jobs, with bounds from prices. */
    SEQUENCE,
    /** Simulated annealing on the schedule itself. */
    LOCAL,
    /** Parts of the best schedule solved again. */
    LNS,
    /** Branch and cut on slots. */
    MIP,
    /** Bounds from branching on what spans the horizon. It finds no schedules. */
    OUTLINE,
    /** Constraint programming. */
    CP,
    /** Shortest paths for each machine, tied together by prices. */
    PATHS,
    /** The linear relaxation for a bound, made whole window by window for a schedule. */
    RELAX,
    /** One shortest path through slots, states and stock levels. */
    DP,
    /** A beam search on the order of one machine's lots, with a bound from prices. */
    LOTS;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
