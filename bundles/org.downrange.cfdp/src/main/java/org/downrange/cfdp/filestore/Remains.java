package org.downrange.cfdp.filestore;

import java.util.List;
import org.downrange.wire.Range;

/**
 * What has come of a file that does not get its name.
 *
 * @param name the name that it was to have, or one made of its transaction's
 * @param holes what is missing, up to the size that its sender gave
 * @param verified whether it is whole, and its checksum agrees
 * @param why the reason, in words
 */
public record Remains(String name, List<Range> holes, boolean verified, String why) {}
