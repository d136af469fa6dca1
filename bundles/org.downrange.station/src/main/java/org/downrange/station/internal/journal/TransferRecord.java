package org.downrange.station.internal.journal;

import java.util.List;
import java.util.stream.Stream;
import org.downrange.station.Fact;
import org.downrange.station.QueuePlace;
import org.downrange.station.RemoteRequest;
import org.downrange.station.SendOptions;
import org.downrange.station.Transfer;
import org.downrange.station.TransferDetails;
import org.downrange.station.internal.files.DiskSourceFile;
import org.jspecify.annotations.Nullable;

/**
 * What the journal keeps of a transfer, as JSON. The names of these components, and of the records
 * that they hold, are the stored format.
 *
 * @param transaction empty until it has begun
 * @param peer the entity at the far end, beyond any waypoints
 * @param started in milliseconds since 1970
 * @param source the file being sent
 * @param ours whether the operator here asked for it
 * @param request the user operation whose answer ends it
 * @param notes what answers and reports have added to its details
 * @param result null until its own transaction has an outcome, or an answer has come
 * @param place where it stands or last stood in the queue; null for what was never queued
 * @param ended in milliseconds since 1970; 0 if it has not, or the time is not known
 */
public record TransferRecord(
    long number,
    String transaction,
    boolean sending,
    long peer,
    long started,
    DiskSourceFile.@Nullable Identity source,
    SendOptions options,
    boolean ours,
    @Nullable RemoteRequest request,
    List<Fact> notes,
    @Nullable Result result,
    @Nullable QueuePlace place,
    long ended) {

  private static final int MAX_NOTES = 300;

  /** How a transfer ended or, in the state WAITING, how it stands until its answer comes. */
  public record Result(
      Transfer.State state,
      int condition,
      String reason,
      String title,
      boolean auxiliary,
      String localName,
      String remoteName,
      long size,
      long octets,
      long resent,
      long nanoseconds,
      TransferDetails details,
      Transfer.@Nullable Kept kept) {

    public static Result of(Transfer now, TransferDetails details) {
      return new Result(
          now.state(),
          now.condition(),
          now.reason(),
          now.title(),
          now.auxiliary(),
          now.localName(),
          now.remoteName(),
          now.size(),
          now.octets(),
          now.resent(),
          now.elapsed().toNanos(),
          details,
          now.kept());
    }

    public Result with(Transfer.State next, int code, String why) {
      return new Result(
          next,
          code,
          why,
          title,
          auxiliary,
          localName,
          remoteName,
          size,
          octets,
          resent,
          nanoseconds,
          details,
          kept);
    }
  }

  /** The record of a transfer that is new. */
  public static TransferRecord of(
      long number,
      String transaction,
      boolean sending,
      long peer,
      long started,
      DiskSourceFile.@Nullable Identity source,
      SendOptions options,
      boolean ours,
      @Nullable RemoteRequest request) {
    return new TransferRecord(
        number,
        transaction,
        sending,
        peer,
        started,
        source,
        options,
        ours,
        request,
        List.of(),
        null,
        null,
        0);
  }

  public TransferRecord withResult(Result outcome, long time) {
    return new TransferRecord(
        number,
        transaction,
        sending,
        peer,
        started,
        source,
        options,
        ours,
        request,
        notes,
        outcome,
        place,
        outcome.state().hasEnded() ? time : 0);
  }

  public TransferRecord requeued(SendOptions next, QueuePlace moved) {
    return new TransferRecord(
        number,
        transaction,
        sending,
        peer,
        started,
        source,
        next,
        ours,
        request,
        notes,
        result,
        moved,
        ended);
  }

  public TransferRecord withNote(Fact note) {
    return new TransferRecord(
        number,
        transaction,
        sending,
        peer,
        started,
        source,
        options,
        ours,
        request,
        Stream.concat(notes.stream(), Stream.of(note)).limit(MAX_NOTES).toList(),
        result,
        place,
        ended);
  }
}
