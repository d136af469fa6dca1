/** Tables of passes: delimited, aligned or in a workbook. */
@NullMarked
package org.downrange.schedule.table;

import org.jspecify.annotations.NullMarked;
