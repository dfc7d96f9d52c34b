package org.kilotakt.language;

import com.google.inject.Injector;
import org.eclipse.emf.ecore.EPackage;
import org.kilotakt.language.plan.PlanPackage;

/** Sets the language up without Eclipse's extension registry. */
public class PlanStandaloneSetup extends PlanStandaloneSetupGenerated {
    @Override
    public void register(Injector injector) {
        EPackage.Registry.INSTANCE.put(PlanPackage.eNS_URI, PlanPackage.eINSTANCE);
        super.register(injector);
    }

    /** The injector that this process shares. */
    public static Injector injector() {
        return Shared.INJECTOR;
    }

    private static final class Shared {
        static final Injector INJECTOR = new PlanStandaloneSetup().createInjectorAndDoEMFRegistration();
    }
}
