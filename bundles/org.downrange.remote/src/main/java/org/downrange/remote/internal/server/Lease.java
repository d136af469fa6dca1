package org.downrange.remote.internal.server;

import java.io.IOException;

/** A stream's right to go on. */
interface Lease {
  /** False once the server is closing. It fails once the token has been withdrawn. */
  boolean holds() throws IOException;
}
