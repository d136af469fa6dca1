/** What the layers share: their counts, bounded buffers, reassembly, and checks of settings. */
@NullMarked
package org.downrange.spacelink.layer;

import org.jspecify.annotations.NullMarked;
