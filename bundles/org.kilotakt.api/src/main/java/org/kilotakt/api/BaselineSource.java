package org.kilotakt.api;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Study;
import org.kilotakt.study.NamedBaseline;

/** Where the baseline that a user names comes from. */
sealed interface BaselineSource {
    /** @param own what is solved */
    default NamedBaseline read(PlanFile file, SolveOptions options, Preparation own) throws PlanException, IOException {
        file.needsHorizon("a baseline");
        Study study = own.study();
        if (study instanceof Study.Sweep || study instanceof Study.Compare || study instanceof Study.Settle) {
            throw new UsageException(
                    "study " + study.name() + " solves several plans, so one baseline does not fit it; name another");
        } else if (!options.approach().remarks()) {
            throw new UsageException("a saving is a remark, so a baseline cannot be named where remarks are off");
        }
        return open(file, options, own.plan());
    }

    NamedBaseline open(PlanFile file, SolveOptions options, Plan plan) throws PlanException, IOException;

    record Variant(String name) implements BaselineSource {
        @Override
        public NamedBaseline open(PlanFile file, SolveOptions options, Plan plan) throws PlanException {
            Preparation other = new Preparation(file, options.withVariant(name));
            if (!other.plan().currency().equals(plan.currency())) {
                throw new UsageException("variant " + name + " is billed in "
                        + other.plan().currency() + ", so it is no baseline for a plan in " + plan.currency());
            }
            return new NamedBaseline.Variant(name, other.plan(), other.study());
        }
    }

    record Saved(Path path, @Nullable String run) implements BaselineSource {
        @Override
        public NamedBaseline open(PlanFile file, SolveOptions options, Plan plan) throws PlanException, IOException {
            // What really ran keeps to no step, so it is priced in slots of its own.
            SavedSchedule saved = new SavedSchedule(path, run);
            Plan fitting = saved.planFor(saved.onItsGrid(options, file), file);
            SavedSchedule.Read read = saved.readFor(fitting);
            return new NamedBaseline.Given(
                    path.toAbsolutePath().normalize().getFileName() + (run == null ? "" : ", run " + run),
                    fitting,
                    read.schedule(),
                    read.assumptions());
        }
    }
}
