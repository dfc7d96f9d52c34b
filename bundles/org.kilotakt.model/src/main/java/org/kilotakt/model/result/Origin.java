package org.kilotakt.model.result;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The plan that a result came from.
 *
 * @param plan the file's absolute path; the result file has it relative to itself
 * @param digest of the resolved plan and its data, so comments and layout do not count
 * @param inputs null in a file that does not carry them
 */
public record Origin(String plan, String digest, @Nullable Inputs inputs) implements Serializable {}
