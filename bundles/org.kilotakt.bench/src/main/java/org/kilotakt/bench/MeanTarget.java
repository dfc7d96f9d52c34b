package org.kilotakt.bench;

import java.util.List;
import org.kilotakt.model.Numbers;

/**
 * What a group must reach on average.
 *
 * @param percent above the best known values
 */
record MeanTarget(double seconds, double percent, ShopBaseline.Demand againstCpSat) {
    /** @param cpSat empty if that baseline was left out */
    ReportLine judge(List<ReportLine> ours, List<ReportLine> cpSat) {
        double time = ReportLine.meanSeconds(ours);
        double own = ReportLine.meanPercent(ours).orElse(0);
        double theirs = ReportLine.meanPercent(cpSat).orElse(Double.NaN);
        return new ReportLine(
                time,
                new BenchmarkCase.Finding(
                        time <= seconds && own <= percent && (cpSat.isEmpty() || againstCpSat.isMet(own, theirs)),
                        ReportLine.percent(own) + " off"
                                + (Double.isFinite(percent) ? ", target " + Numbers.plain(percent) + " %" : "")
                                + (cpSat.isEmpty() ? "" : ", CP-SAT " + ReportLine.percent(theirs))));
    }
}
