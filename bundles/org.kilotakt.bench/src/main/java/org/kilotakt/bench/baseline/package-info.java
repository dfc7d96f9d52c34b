/** Dispatch rules and a plain CP-SAT model for plans with jobs. They share no code with the product's search. */
@NullMarked
package org.kilotakt.bench.baseline;

import org.jspecify.annotations.NullMarked;
