package org.kilotakt.bench;

import java.io.IOException;

/** What a user would do without Kilotakt, or with a part of it. */
interface ReferenceMethod {
    /** @return a finding that is met unless the baseline wins where a target forbids it */
    ReportLine beside(CaseRunner.Trial ours, CaseRunner runner) throws IOException, InterruptedException;

    default String name() {
        return "baseline";
    }

    /** One that does not search takes little time, and runs even where the others are left out. */
    default boolean searches() {
        return true;
    }
}
