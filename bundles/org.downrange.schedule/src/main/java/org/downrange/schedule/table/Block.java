package org.downrange.schedule.table;

import java.util.List;

/**
 * The rows under one header, with what the lines above it say of them.
 *
 * @param heading the last line above it that is not understood, or its sheet's name
 */
record Block(
    Header header,
    String heading,
    String spacecraft,
    String site,
    ZoneNotes notes,
    List<Row> rows) {}
