package org.downrange.cfdp;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.zip.Checksum;
import org.downrange.cfdp.filestore.Filestore;
import org.downrange.cfdp.filestore.Remains;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.Metadata;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.FileStatus;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionStatus;
import org.downrange.cfdp.service.Checkpoint;
import org.downrange.cfdp.service.Outcome;
import org.downrange.cfdp.service.Phase;
import org.downrange.wire.Range;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Verifies a whole file, names it and runs its filestore requests, or disposes of it. */
final class Delivery {
  private final Receiver receiver;
  private final Reassembly file;
  private final TransactionTimers.Timer reassurance;
  private boolean verified;
  private boolean busy;
  private boolean disposed;
  private @Nullable DeliveredCopy copy;
  private @Nullable Runnable interruption;
  private @Nullable Runnable afterWork;

  Delivery(Receiver receiver, Reassembly file) {
    this.receiver = receiver;
    this.file = file;
    reassurance =
        receiver.timers.create(
            "Repeat ACK",
            () -> receiver.peer.settings.timers().inactivity().dividedBy(4),
            this::reassure);
  }

  /** A large file takes long to verify, and the sender must not take that for inactivity. */
  private void reassure() {
    if (busy && receiver.header.isAcknowledged()) {
      receiver.answer(Body.Ack.of(requireNonNull(file.eof()), TransactionStatus.ACTIVE));
      reassurance.start();
    }
  }

  /** Whether the file is being verified or named. */
  boolean isAtWork() {
    return receiver.phase == Phase.VERIFYING || receiver.phase == Phase.DELIVERING;
  }

  /** Sets what is to be done once the work is over. */
  void afterWork(Runnable then) {
    afterWork = then;
  }

  /** Ends the transaction now or, if the file is being read, as soon as it is ours to keep. */
  void interrupt(Runnable ending) {
    if (busy) {
      interruption = ending;
    } else {
      ending.run();
    }
  }

  /** The file that was delivered, if one was. */
  @Nullable DeliveredCopy copy() {
    return copy;
  }

  /** The file that an earlier run delivered, if it did. */
  static @Nullable DeliveredCopy copyOf(Filestore filestore, Checkpoint saved) {
    Metadata metadata = saved.metadata();
    Eof eof = saved.eof();
    return metadata == null || eof == null || !metadata.hasFile()
        ? null
        : new DeliveredCopy(filestore, metadata.deliveryName(), eof.fileSize());
  }

  // 4.1.6.1.2.8
  void start(Metadata metadata) {
    if (!metadata.hasFile()) {
      receiver.verified(metadata);
      return;
    }
    Eof eof = requireNonNull(file.eof());
    ChecksumType known = ChecksumType.of(metadata.checksumType());
    // Only a fault that is ignored lets the null checksum stand in.
    if (known == null
        && !receiver.fault(
            Condition.UNSUPPORTED_CHECKSUM_TYPE,
            "the file has checksum type " + metadata.checksumType())) {
      return;
    }
    ChecksumType type = requireNonNullElse(known, ChecksumType.NULL);
    reassurance.start();
    receiver.phase = Phase.VERIFYING;
    inBackground(
        () -> {
          Checksum checksum = type.start();
          file.content.sum(eof.fileSize(), checksum);
          return checksum.getValue();
        },
        sum -> {
          verified = type == ChecksumType.NULL || sum == eof.checksum();
          if (interruption != null) {
            interruption.run();
          } else if (verified
              && !receiver.header.isAcknowledged()
              && receiver.isEndSystem()
              && MetadataCheck.misfits(metadata, eof)) {
            fail(
                Condition.FILE_SIZE_ERROR,
                "Metadata gives the size as "
                    + metadata.fileSize()
                    + " and EOF as "
                    + eof.fileSize()
                    + ", so the name may be another file's");
          } else if (verified) {
            receiver.verified(metadata);
          } else {
            fail(
                Condition.FILE_CHECKSUM_FAILURE,
                String.format("the data sums to %08X, and EOF says %08X", sum, eof.checksum()));
          }
        });
  }

  // Once the intent is recorded, a restart that finds the file gone knows that it has its name.
  void deliver(Metadata metadata) {
    try {
      // Asked again, since a peer's override can have had the first refusal ignored.
      receiver.accept(metadata);
    } catch (IOException e) {
      fail(Condition.FILESTORE_REJECTION, Words.cause(e));
      return;
    }
    receiver.phase = Phase.DELIVERING;

    receiver.context.recorder.whenRecorded(receiver.id(), () -> nameAndExecute(metadata));
  }

  /** Ends a delivery that a crash cut short. A request such as append must not run twice. */
  void restoreDelivered(Checkpoint saved, Metadata metadata) {
    restoreEnded(saved, true);
    List<Tlv.FilestoreResponse> responses =
        metadata.options(Tlv.FilestoreRequest.class).stream()
            .map(
                request ->
                    Tlv.FilestoreResponse.fitted(
                        request,
                        Tlv.FilestoreResponse.NOT_PERFORMED,
                        "may have run before a restart"))
            .toList();
    receiver.delivered(
        new Outcome(
            Condition.NO_ERROR, true, status(metadata), responses, "", metadata.deliveryName()));
  }

  /** Lets go of a file that is needed no longer. */
  void release() {
    if (!disposed && !busy) {
      file.content.discard();
    }
    disposed = true;
  }

  void restoreEnded(Checkpoint saved, boolean complete) {
    release();
    if (complete) {
      file.delivered();
      copy = receiver.isEndSystem() ? copyOf(receiver.context.filestore, saved) : null;
    }
  }

  private static FileStatus status(Metadata metadata) {
    return metadata.hasFile() ? FileStatus.RETAINED : FileStatus.UNREPORTED;
  }

  private record Named(Outcome outcome, @Nullable DeliveredCopy copy) {}

  private void nameAndExecute(Metadata metadata) {
    long size = file.endOfScope();
    inBackground(
        () -> {
          String name = "";
          DeliveredCopy named = null;
          if (metadata.hasFile()) {
            name = file.content.deliver(metadata.deliveryName());
            named = new DeliveredCopy(receiver.context.filestore, name, size);
          } else {
            file.content.discard();
          }
          List<Tlv.FilestoreResponse> responses = execute(metadata);
          // A file that its own requests have moved on is not missing, and they must not run twice.
          return new Named(
              new Outcome(
                  Condition.NO_ERROR,
                  true,
                  status(metadata),
                  responses,
                  name.equals(metadata.deliveryName()) ? "" : "saved as " + name,
                  name),
              named != null && (responses.isEmpty() || named.isThere()) ? named : null);
        },
        result -> {
          disposed = true;
          copy = result.copy();
          if (!otherResponses().isEmpty()) {
            receiver.log(
                false,
                "A filestore request is not performed, since its action is not in table 5-16");
          }
          receiver.delivered(result.outcome());
        });
  }

  /** The responses to the requests whose action is unknown. */
  List<Tlv.Unknown> otherResponses() {
    Metadata metadata = receiver.metadata;
    return metadata == null
        ? List.of()
        : metadata.options(Tlv.Unknown.class).stream()
            .filter(Tlv.Unknown::isFilestoreRequest)
            .map(Tlv.Unknown::notPerformed)
            .toList();
  }

  // 4.1.9.3 to 4.1.9.5
  private List<Tlv.FilestoreResponse> execute(Metadata metadata) {
    List<Tlv.FilestoreResponse> responses = new ArrayList<>();
    boolean failed = false;
    for (Tlv option : metadata.options()) {
      failed |= option instanceof Tlv.Unknown unknown && unknown.isFilestoreRequest();
      if (!(option instanceof Tlv.FilestoreRequest request)) {
        continue;
      }
      Tlv.FilestoreResponse response =
          failed
              ? new Tlv.FilestoreResponse(request, Tlv.FilestoreResponse.NOT_PERFORMED, "")
              : receiver.context.filestore.execute(receiver.id(), receiver.peer.id(), request);
      failed = response.status() != Tlv.FilestoreResponse.SUCCESSFUL;
      responses.add(response);
    }
    return List.copyOf(responses);
  }

  // Even when the fault is ignored, a file that is not sound does not get its name.
  private void fail(Condition condition, String detail) {
    receiver.phase = Phase.AWAITING_MISSING;
    if (receiver.fault(condition, detail)) {
      Outcome kept =
          dispose(condition, detail, condition == Condition.FILE_CHECKSUM_FAILURE, ".unverified");
      receiver.delivered(
          new Outcome(
              Condition.NO_ERROR,
              false,
              kept.fileStatus(),
              List.of(),
              kept.detail(),
              "",
              kept.kept()));
    }
  }

  /** Discards or retains the incomplete file (4.1.11.1.2.2 b), and returns the outcome. */
  Outcome cancelled(Condition condition, String detail) {
    return dispose(
        condition,
        detail,
        receiver.peer.settings.retainIncomplete() && file.octets() > 0,
        ".incomplete");
  }

  private Outcome dispose(Condition condition, String detail, boolean retain, String suffix) {
    boolean rejected = condition == Condition.FILESTORE_REJECTION;
    Outcome.Kept kept = null;
    if (!disposed && !busy && (file.octets() > 0 || verified)) {
      disposed = true;
      kept = retain && !rejected && receiver.isEndSystem() ? retain(suffix) : null;
      kept = kept != null ? kept : setAside(condition, detail);
    }
    release();
    return new Outcome(
        condition,
        false,
        kept != null && kept.inFilestore()
            ? FileStatus.RETAINED
            : rejected ? FileStatus.REJECTED : FileStatus.DISCARDED,
        List.of(),
        kept == null ? detail : (detail.isEmpty() ? "" : detail + "; ") + "kept as " + kept.place(),
        "",
        kept);
  }

  private String name() {
    Metadata metadata = receiver.metadata;
    return metadata == null || !metadata.hasFile()
        ? "transaction-" + receiver.id().toString().replace(':', '-')
        : metadata.deliveryName();
  }

  private Outcome.@Nullable Kept retain(String suffix) {
    try {
      receiver.accept(
          requireNonNullElse(
              receiver.metadata,
              new Metadata(false, false, 0, file.progress(), "", name(), List.of())));
      return new Outcome.Kept(file.content.retain(name() + suffix), true, file.holes());
    } catch (IOException e) {
      receiver.log(
          false, "The incomplete file could not be kept in the filestore: " + Words.cause(e));
      return null;
    }
  }

  private Outcome.@Nullable Kept setAside(Condition condition, String detail) {
    List<Range> holes = file.holes();
    String why =
        condition == Condition.NO_ERROR
            ? detail
            : condition.words() + (detail.isEmpty() ? "" : ": " + detail);
    try {
      String place = file.content.setAside(new Remains(name(), holes, verified, why, original()));
      return place == null ? null : new Outcome.Kept(place, false, holes);
    } catch (IOException e) {
      receiver.log(true, "What has come of the file could not be set aside: " + Words.cause(e));
      return null;
    }
  }

  /** An EOF that cancels describes only what had been sent. */
  private Remains.@Nullable Original original() {
    Metadata metadata = receiver.metadata;
    Integer type = metadata == null ? null : Integer.valueOf(metadata.checksumType());
    Eof eof = file.eof();
    if (eof != null && eof.condition() == Condition.NO_ERROR) {
      return new Remains.Original(eof.fileSize(), type, eof.checksum());
    }
    return metadata == null ? null : new Remains.Original(metadata.fileSize(), type, null);
  }

  private <T> void inBackground(Callable<T> work, Consumer<T> then) {
    FutureTask<T> task = new FutureTask<>(work);
    busy = true;
    receiver.context.background.run(
        task,
        () -> {
          busy = false;
          try {
            if (disposed) {
              file.content.discard();
            } else {
              then.accept(task.get());
            }
          } catch (ExecutionException | InterruptedException e) {
            failInWork(Words.cause(requireNonNullElse(e.getCause(), e)));
          }
          endWork();
        });
  }

  private void failInWork(String cause) {
    if (interruption != null) {
      interruption.run();
    } else if (receiver.phase == Phase.DELIVERING) {
      // While the intent stands recorded, a restart would take a file set aside for a delivered
      // one.
      receiver.phase = Phase.VERIFYING;
      busy = true;
      receiver.context.recorder.whenRecorded(
          receiver.id(),
          () -> {
            busy = false;
            failInWork(cause);
            endWork();
          });
    } else {
      fail(Condition.FILESTORE_REJECTION, cause);
    }
  }

  private void endWork() {
    Runnable then = afterWork;
    if (then != null && !isAtWork()) {
      afterWork = null;
      then.run();
    }
  }
}
