package org.kilotakt.language;

import com.google.inject.Injector;

/** Sets the language up without Eclipse's extension registry. */
public class PlanStandaloneSetup extends PlanStandaloneSetupGenerated {
    /** The injector that this process shares. */
    public static Injector injector() {
        return Shared.INJECTOR;
    }

    private static final class Shared {
        static final Injector INJECTOR = new PlanStandaloneSetup().createInjectorAndDoEMFRegistration();
    }
}
