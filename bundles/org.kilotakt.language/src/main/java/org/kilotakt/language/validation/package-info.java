/** Rules that hold whatever the values are. Rules about values are checked as the plan is lowered. */
@NullMarked
package org.kilotakt.language.validation;

import org.jspecify.annotations.NullMarked;
