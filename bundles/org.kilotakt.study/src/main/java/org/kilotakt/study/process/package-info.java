/** Studies run in a child process, so that a solver that crashes or will not stop costs neither the caller nor the best schedule. */
@NullMarked
package org.kilotakt.study.process;

import org.jspecify.annotations.NullMarked;
