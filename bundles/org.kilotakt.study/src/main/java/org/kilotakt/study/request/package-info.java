/** What a user asks for, and the plans that it takes. */
@NullMarked
package org.kilotakt.study.request;

import org.jspecify.annotations.NullMarked;
