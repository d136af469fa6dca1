/** Calls the services of another process's station. */
@NullMarked
package org.downrange.remote.internal.client;

import org.jspecify.annotations.NullMarked;
