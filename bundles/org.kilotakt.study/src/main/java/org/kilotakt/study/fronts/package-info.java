/** Studies of several objectives: fronts, compromises, and how two fronts compare. */
@NullMarked
package org.kilotakt.study.fronts;

import org.jspecify.annotations.NullMarked;
