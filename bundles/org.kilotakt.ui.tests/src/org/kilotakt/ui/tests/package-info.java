/** Tests that use the running workbench as a planner would. */
@NullMarked
package org.kilotakt.ui.tests;

import org.jspecify.annotations.NullMarked;
