package org.kilotakt.language.ide;

import com.google.inject.Guice;
import com.google.inject.Injector;
import org.eclipse.xtext.util.Modules2;
import org.kilotakt.language.PlanRuntimeModule;
import org.kilotakt.language.PlanStandaloneSetup;

/**
 * Initialization support for running Xtext languages as language servers.
 */
public class PlanIdeSetup extends PlanStandaloneSetup {

    @Override
    public Injector createInjector() {
        return Guice.createInjector(Modules2.mixin(new PlanRuntimeModule(), new PlanIdeModule()));
    }
}
