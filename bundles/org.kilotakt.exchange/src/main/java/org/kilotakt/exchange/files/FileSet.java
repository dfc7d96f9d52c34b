package org.kilotakt.exchange.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Files that belong together, such as an export. They replace the earlier set of that name as a whole.
 *
 * @param contents by their paths, which begin with the folder's
 * @param alike other files that a reader could take for a part of the set
 * @param mark is found near the beginning of a file of such a set
 */
public record FileSet(Path folder, String name, Map<Path, byte[]> contents, List<Path> alike, Pattern mark) {}
