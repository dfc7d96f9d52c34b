/** Lot sizing on one machine: which product it makes in each slot, between changeovers and dated demands. */
@NullMarked
package org.kilotakt.solver.lots;

import org.jspecify.annotations.NullMarked;
