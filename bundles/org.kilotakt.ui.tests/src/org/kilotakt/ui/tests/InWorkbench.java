package org.kilotakt.ui.tests;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.ExtendWith;

/** For tests that need the running workbench. Where the build found no Xvfb, they are reported as skipped. */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@EnabledIfSystemProperty(
        named = "kilotakt.workbench.visible",
        matches = "true",
        disabledReason = "Xvfb is not installed")
@ExtendWith(TidyWorkbench.class)
@interface InWorkbench {}
