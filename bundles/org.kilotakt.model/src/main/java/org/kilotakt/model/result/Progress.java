package org.kilotakt.model.result;

import java.time.Duration;

/**
 * Where a solve stands.
 *
 * @param run the current run, with its best schedule so far; its last stage is the one being worked on
 */
public record Progress(Run run, Duration elapsed) {}
