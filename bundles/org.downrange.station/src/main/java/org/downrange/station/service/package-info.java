/**
 * A station as views and commands see it, whether it runs in their process or in another.
 *
 * <p>Any thread may call. A method that throws no {@code IOException} reads a snapshot, at most a
 * fifth of a second old, and never waits. A refusal is an {@code IllegalArgumentException}.
 */
@NullMarked
package org.downrange.station.service;

import org.jspecify.annotations.NullMarked;
