package org.kilotakt.language;

import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.naming.IQualifiedNameProvider;
import org.eclipse.xtext.naming.SimpleNameProvider;

/** Where the language departs from Xtext's defaults. */
public class PlanRuntimeModule extends AbstractPlanRuntimeModule {
    @Override
    public Class<? extends IValueConverterService> bindIValueConverterService() {
        return LiteralStrings.class;
    }

    @Override
    public Class<? extends IQualifiedNameProvider> bindIQualifiedNameProvider() {
        return SimpleNameProvider.class;
    }
}
