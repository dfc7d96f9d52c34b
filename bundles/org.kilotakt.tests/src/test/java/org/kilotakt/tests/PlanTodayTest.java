package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.kilotakt.api.Internals;
import org.kilotakt.api.PlanToday;
import org.kilotakt.api.PlanToday.Standing;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.model.Location;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Subject;
import org.kilotakt.study.solve.SolveTask;

class PlanTodayTest {
    private static final String PLAN = Plans.HORIZON.formatted(3) + """
            let order = 5 pcs
            tariff grid { buy at 1 EUR/kWh }
            product bolt { demand exactly order  rate 5 pcs/h }
            machine press { makes bolt }
            job fix { operation on press takes 1 h }
            variant small { }
            variant large { set order = 10 pcs }
            objective cost = minimize energy_cost
            study once = optimize cost
            study sizes = sweep once { variants small, large }
            """;

    @Test
    void commentsAndOtherStudiesAreNoChange() throws Exception {
        assertThat(standing("once", "// new\n" + PLAN + "study more = optimize cost"))
                .isEqualTo(Standing.UNCHANGED);
        assertThat(standing("once", PLAN.replace("1 EUR", "2 EUR"))).isEqualTo(Standing.CHANGED);
    }

    @Test
    void aVariantCountsOnlyWhereItIsSolved() throws Exception {
        String changed = PLAN.replace("10 pcs", "15 pcs");

        assertThat(standing("once", changed)).isEqualTo(Standing.UNCHANGED);
        assertThat(standing("sizes", changed)).isEqualTo(Standing.CHANGED);
        assertThat(standing("sizes", PLAN)).isEqualTo(Standing.UNCHANGED);
    }

    @Test
    void aPlanThatIsBrokenOrHasLostTheStudyIsUnsolvable() throws Exception {
        assertThat(standing("once", PLAN + "}")).isEqualTo(Standing.UNSOLVABLE);
        assertThat(standing("once", PLAN.replace("once", "twice"))).isEqualTo(Standing.UNSOLVABLE);
    }

    @Test
    void placesAreThoseOfTodaysText() throws Exception {
        PlanToday plan = PlanToday.of(result("once"), Plans.file("\n\n" + PLAN));

        assertThat(plan.placeOf(new Subject(Subject.Kind.JOB, "fix", "1")).map(Location::line))
                .contains(8);
        assertThat(plan.placeOf(new Subject(Subject.Kind.PRODUCT, "bolt")).map(Location::line))
                .contains(6);
        assertThat(plan.placeOf(new Subject(Subject.Kind.MACHINE, "gone"))).isEmpty();
    }

    @Test
    void anOperationKeepsItsNumberAfterThoseThatAreDone() throws Exception {
        String begun = "job fix { done 1 operation\noperation on press takes 1 h\noperation on press takes 1 h }";
        PlanToday plan = PlanToday.of(
                result("once"), Plans.file(PLAN.replace("job fix { operation on press takes 1 h }", begun)));

        assertThat(plan.placeOf(new Subject(Subject.Kind.JOB, "fix", "2")).map(Location::line))
                .contains(8);
    }

    private static Standing standing(String study, String text) throws Exception {
        return PlanToday.of(result(study), Plans.file(text)).standing();
    }

    private static Result result(String study) throws Exception {
        SolveTask task =
                Internals.task(Plans.file(PLAN), SolveOptions.defaults().withStudy(study));
        return task.request(Instant.now())
                .result(List.of(), Result.Ending.STOPPED, null, Insights.NONE)
                .from(task.origin(), List.of());
    }
}
