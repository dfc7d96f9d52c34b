package org.kilotakt.language.scoping;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.impl.ResourceImpl;
import org.kilotakt.language.plan.PlanFactory;
import org.kilotakt.language.plan.Predefined;
import org.kilotakt.model.Measure;

/** The names that every plan knows. */
public final class PredefinedNames {
    public static final String RATE = "rate";
    public static final String SPEED = "speed";

    private static final List<Predefined> ALL = create();

    private PredefinedNames() {}

    public static List<Predefined> all() {
        return ALL;
    }

    private static List<Predefined> create() {
        List<Predefined> all = Stream.concat(
                        Stream.of(RATE, SPEED), Measure.inPlans().map(Measure::key))
                .map(name -> {
                    Predefined predefined = PlanFactory.eINSTANCE.createPredefined();
                    predefined.setName(name);
                    return predefined;
                })
                .toList();
        new ResourceImpl(URI.createURI("kilotakt:/predefined")).getContents().addAll(all);
        return all;
    }
}
