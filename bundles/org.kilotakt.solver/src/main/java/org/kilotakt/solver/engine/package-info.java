/** The solvers that OR-Tools brings, behind one interface. */
@NullMarked
package org.kilotakt.solver.engine;

import org.jspecify.annotations.NullMarked;
