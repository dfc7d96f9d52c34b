/** What savings are taken against. */
@NullMarked
package org.kilotakt.study.baseline;

import org.jspecify.annotations.NullMarked;
