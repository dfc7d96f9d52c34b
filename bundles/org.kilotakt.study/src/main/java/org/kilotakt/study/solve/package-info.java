/** Starts a solve or an audit. */
@NullMarked
package org.kilotakt.study.solve;

import org.jspecify.annotations.NullMarked;
