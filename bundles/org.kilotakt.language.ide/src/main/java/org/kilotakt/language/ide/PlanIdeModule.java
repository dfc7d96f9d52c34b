package org.kilotakt.language.ide;

/** Where the editing services depart from Xtext's defaults. The generator recreates this class if it is missing. */
public class PlanIdeModule extends AbstractPlanIdeModule {}
