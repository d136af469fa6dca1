package org.downrange.remote.internal.api;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import org.downrange.station.service.ConflictException;
import org.downrange.station.service.DiskFullException;
import org.downrange.station.service.ForbiddenException;
import org.downrange.wire.Words;

/** An answer that is not a success: its HTTP status, and its cause in words. */
public final class Refusal extends IOException {
  /** With a file's size in it, asks whether the file would be taken, and sends none. */
  public static final String TRIAL = "Downrange-Trial";

  private static final long serialVersionUID = 1;

  private final int status;

  public Refusal(int status, String cause) {
    super(cause);
    this.status = status;
  }

  public static Refusal of(Exception failure) {
    if (failure instanceof Refusal refusal) {
      return refusal;
    }
    int status =
        failure instanceof IllegalArgumentException
            ? 400
            : failure instanceof ForbiddenException
                ? 403
                : failure instanceof NoSuchFileException
                    ? 404
                    : failure instanceof ConflictException
                        ? 409
                        : failure instanceof DiskFullException
                            ? 507
                            : failure instanceof IOException ? 422 : 500;
    return new Refusal(status, status == 500 ? "internal error: " + failure : Words.cause(failure));
  }

  public int status() {
    return status;
  }

  /** Throws what the service threw, as nearly as the status tells. */
  public void raise() throws IOException {
    String cause = Words.cause(this);
    switch (status) {
      case 400 -> throw new IllegalArgumentException(cause);
      case 401, 403 -> throw new ForbiddenException(cause);
      case 409 -> throw new ConflictException(cause);
      case 507 -> throw new DiskFullException(cause);
      default -> throw this;
    }
  }
}
