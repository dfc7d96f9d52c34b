package org.kilotakt.bench;

import java.io.IOException;

/** What a user would do without Kilotakt, or with a part of it. */
interface Baseline {
    /** @return a finding that is met unless the baseline wins */
    ReportLine beside(Rig.Trial ours, Rig rig) throws IOException, InterruptedException;
}
