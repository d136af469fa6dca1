/** Conditions as standards word them, such as "M if SLP-2 else N/A". */
@NullMarked
package org.downrange.pics.condition;

import org.jspecify.annotations.NullMarked;
