/** A plan as a program: one class for each topic, one method for each family of rows. */
@NullMarked
package org.kilotakt.solver.formulation;

import org.jspecify.annotations.NullMarked;
