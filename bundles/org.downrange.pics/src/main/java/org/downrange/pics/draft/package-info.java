/** Makes a proforma of a standard's requirements list. */
@NullMarked
package org.downrange.pics.draft;

import org.jspecify.annotations.NullMarked;
