/** Turns the rows of users' tables into products, machines and jobs. */
@NullMarked
package org.kilotakt.language.tables;

import org.jspecify.annotations.NullMarked;
