package org.kilotakt.model.result;

import java.io.Serializable;

/**
 * The plan that a result came from.
 *
 * @param plan the file's absolute path; the result file has it relative to itself
 * @param digest of the resolved plan and its data, so comments and layout do not count
 */
public record Origin(String plan, String digest) implements Serializable {}
