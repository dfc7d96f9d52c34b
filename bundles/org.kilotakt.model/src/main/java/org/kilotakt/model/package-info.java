/** A plan as plain records, in kW, kWh, kg, hours and the plan's currency. Time is counted in slots. */
@NullMarked
package org.kilotakt.model;

import org.jspecify.annotations.NullMarked;
