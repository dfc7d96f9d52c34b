package org.kilotakt.study.solve;

import java.io.IOException;
import java.nio.file.Path;
import org.kilotakt.exchange.dispatch.ReadSchedule;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Study;
import org.kilotakt.study.optimize.NamedBaseline;
import org.kilotakt.study.replanning.SavedSchedule;
import org.kilotakt.study.request.BaselineChoice;
import org.kilotakt.study.request.InvalidPlanException;
import org.kilotakt.study.request.InvalidRequestException;
import org.kilotakt.study.request.PlanResolver;
import org.kilotakt.study.request.PreparedStudy;
import org.kilotakt.study.request.SolveRequest;

/** Reads the baseline that a user names. */
final class BaselineReader {
    private BaselineReader() {}

    /** @param own what is solved */
    static NamedBaseline read(BaselineChoice choice, PlanResolver file, SolveRequest options, PreparedStudy own)
            throws InvalidPlanException, IOException {
        file.needsHorizon("a baseline");
        Study study = own.study();
        if (study.solvesSeveralPlans()) {
            throw new InvalidRequestException(
                    "study " + study.name() + " solves several plans, so one baseline does not fit it; name another");
        } else if (!options.remarks()) {
            throw new InvalidRequestException(
                    "a saving is a remark, so a baseline cannot be named where remarks are off");
        }
        return choice instanceof BaselineChoice.Variant variant
                ? ofVariant(variant.name(), file, options, own.plan())
                : ofSchedule((BaselineChoice.Saved) choice, file, options);
    }

    private static NamedBaseline ofVariant(String name, PlanResolver file, SolveRequest options, Plan plan)
            throws InvalidPlanException {
        PreparedStudy other = new PreparedStudy(file, options.withVariant(name));
        if (!other.plan().currency().equals(plan.currency())) {
            throw new InvalidRequestException("variant " + name + " is billed in "
                    + other.plan().currency() + ", so it is no baseline for a plan in " + plan.currency());
        }
        return new NamedBaseline.Variant(name, other.plan(), other.study());
    }

    private static NamedBaseline ofSchedule(BaselineChoice.Saved choice, PlanResolver file, SolveRequest options)
            throws InvalidPlanException, IOException {
        Path path = choice.path();
        String run = choice.run();
        // What really ran keeps to no step, so it is priced in slots of its own.
        SavedSchedule saved = new SavedSchedule(path, run);
        Plan fitting = saved.planFor(saved.onItsGrid(options, file), file);
        ReadSchedule read = saved.readFor(fitting);
        return new NamedBaseline.Given(
                path.toAbsolutePath().normalize().getFileName() + (run == null ? "" : ", run " + run),
                fitting,
                read.schedule(),
                read.assumptions());
    }
}
