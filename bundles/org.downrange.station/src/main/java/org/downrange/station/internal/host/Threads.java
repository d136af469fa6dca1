package org.downrange.station.internal.host;

import java.util.concurrent.ExecutorService;

/**
 * Makes the threads that slow work runs on. In virtual time there are none, and it runs at once.
 */
public interface Threads {

  ExecutorService pool(String name, int count);
}
