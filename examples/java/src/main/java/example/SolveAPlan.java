package example;

import java.nio.file.Path;
import java.time.Duration;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.api.Solving;
import org.kilotakt.model.result.Run;

/** Checks and solves the plan that it is given. */
public final class SolveAPlan {
    private SolveAPlan() {}

    public static void main(String[] arguments) throws Exception {
        Kilotakt kilotakt = Kilotakt.create();
        PlanFile plan = kilotakt.open(Path.of(arguments[0]));
        plan.check().forEach(fault -> System.err.println(fault.location() + ": " + fault.message()));

        SolveOptions options = SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(60));
        // Solving.stop(), from any thread, would end it with the best schedule so far.
        Solving solving = kilotakt.solve(plan, options, progress -> System.err.print('.'));
        for (Run run : solving.await().runs()) {
            System.out.println(run.name() + ": " + run.status().key() + ", " + run.value());
        }
    }
}
