/** Who gets in: secrets on disk, and TLS. */
@NullMarked
package org.downrange.remote.internal.access;

import org.jspecify.annotations.NullMarked;
