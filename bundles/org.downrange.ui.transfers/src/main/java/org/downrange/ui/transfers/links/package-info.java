/** Links: choosing their layers, and watching them. */
@NullMarked
package org.downrange.ui.transfers.links;

import org.jspecify.annotations.NullMarked;
