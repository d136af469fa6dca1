package org.downrange.conformance.cfdp;

import static org.downrange.cfdp.pdu.Condition.FILESTORE_REJECTION;
import static org.downrange.cfdp.pdu.Condition.INVALID_TRANSMISSION_MODE;
import static org.downrange.cfdp.pdu.FilestoreAction.CREATE_DIRECTORY;
import static org.downrange.cfdp.pdu.FilestoreAction.CREATE_FILE;
import static org.downrange.cfdp.pdu.TransmissionMode.ACKNOWLEDGED;
import static org.downrange.cfdp.pdu.TransmissionMode.UNACKNOWLEDGED;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.Tlv.FilestoreRequest;
import org.downrange.cfdp.pdu.Tlv.FilestoreResponse;
import org.downrange.conformance.Selection;
import org.downrange.conformance.harness.Conclusion;
import org.downrange.conformance.harness.Script;
import org.downrange.conformance.harness.Stage;
import org.jspecify.annotations.Nullable;

/** The first transactions of a run: it makes the working folder, and learns what the peer does. */
final class Preparation {
  private final Session session;
  private final Setup setup;
  private final Abilities peer;
  private final Selection selection;

  Preparation(Session session, Selection selection) {
    this.session = session;
    this.selection = selection;
    setup = session.setup;
    peer = session.abilities;
  }

  Stage stage(boolean manyTests) {
    List<Consumer<Trial>> steps =
        List.of(
            this::contact,
            this::plainFile,
            this::closure,
            trial -> checkAnswered(trial, setup.way() == Way.PROXY || setup.way() == Way.NONE),
            this::filestore,
            this::source,
            this::proxyPut,
            this::sending,
            trial -> checkAnswered(trial, setup.way() != Way.OPERATOR),
            manyTests ? this::slots : trial -> {});
    return Stage.of(
        steps.stream()
            .map(
                step ->
                    Script.chore(
                        exchange -> {
                          if (peer.obstacle.isEmpty()) {
                            step.accept(new Trial(exchange, session));
                          }
                        }))
            .toList(),
        1);
  }

  private boolean claims(String item) {
    return !selection.unsupported().contains(item);
  }

  /**
   * The folder's name as a filestore request has it, or empty if it is not the tester's to make.
   */
  static String ownFolder(Setup setup) {
    return setup.folder().equals(setup.terms().folder())
        ? ""
        : setup.folder().replaceFirst("/$", "");
  }

  private void contact(Trial trial) {
    peer.class2 = claims("dst2");
    peer.lacksListings = !claims("dirrsp");
    List<FilestoreRequest> create =
        List.of(FilestoreCases.request(CREATE_DIRECTORY, ownFolder(setup)));
    if (!ownFolder(setup).isEmpty() && succeeded(trial.execute(create))) {
      // A peer that makes a folder twice would also say yes for one that was there before.
      peer.madeFolder = !succeeded(trial.execute(create));
      peer.filestore = true;
    }
  }

  static boolean succeeded(@Nullable Heard<Finished> end) {
    return end != null
        && !end.body().responses().isEmpty()
        && end.body().responses().stream()
            .allMatch(each -> each.status() == FilestoreResponse.SUCCESSFUL);
  }

  private void plainFile(Trial trial) {
    for (int attempt = 0; attempt < 2 && peer.class2; attempt++) {
      Upload upload = trial.upload();
      upload.sendFile();
      upload.serve();
      Heard<Finished> end = upload.outcome(Duration.ZERO);
      if (end != null && end.body().condition() == INVALID_TRANSMISSION_MODE) {
        peer.class2Refusal = end.packet();
        break;
      } else if (end != null) {
        checkAccepted(trial, end);
      }
      if (!upload.heard.isEmpty()) {
        return;
      }
    }
    peer.class2 = false;
  }

  private void checkAccepted(Trial trial, Heard<Finished> end) {
    if (end.body().condition() == FILESTORE_REJECTION) {
      peer.obstacle =
          "The peer refuses a file in "
              + CfdpRun.folderWords(setup)
              + ". Make that folder at the peer, or name another with --folder.";
      session.files.clear();
      trial.exchange.remark(peer.obstacle);
    }
  }

  private void closure(Trial trial) {
    for (int attempt = setup.terms().lossy() ? 3 : 1;
        attempt > 0 && setup.isIssue5() && claims("dst1") && !peer.closure;
        attempt--) {
      Upload upload = trial.open(UNACKNOWLEDGED, session.file());
      upload.closure = true;
      upload.sendFile();
      Heard<Finished> end = upload.outcome(setup.answer());
      peer.closure = end != null;
      if (end != null) {
        checkAccepted(trial, end);
      }
    }
  }

  /** A peer that only sends may yet be heard, until that has been tried too. */
  private void checkAnswered(Trial trial, boolean triedAll) {
    if (session.arrivals.isEmpty() && triedAll) {
      peer.obstacle =
          "Nothing came from "
              + setup.terms().peer().name()
              + ". Check its address, both entity IDs, and the issue of CFDP that it takes.";
      session.files.clear();
      trial.exchange.remark(peer.obstacle);
    }
  }

  private void filestore(Trial trial) {
    if (!peer.filestore && peer.class2) {
      peer.filestore =
          succeeded(trial.execute(List.of(FilestoreCases.request(CREATE_FILE, session.file()))));
    }
  }

  private void source(Trial trial) {
    if (setup.way() != Way.NONE) {
      session.sources.begin(trial);
    }
  }

  private void proxyPut(Trial trial) {
    if (setup.way() == Way.NONE || !claims("pxrsp")) {
      return;
    }
    for (int attempt = 0; attempt < 2 && !peer.proxy; attempt++) {
      Solicitation asked = new Solicitation(trial);
      Upload request = asked.askProxy(session.sources.first());
      peer.proxy = asked.hasStarted();
      peer.unansweredProxy =
          peer.proxy || !request.replies.isEmpty()
              ? null
              : request.lastPackets()[request.lastPackets().length - 1];
      peer.proxyObstacle =
          peer.proxy
              ? ""
              : request.replies.isEmpty()
                  ? "The peer does not answer a proxy put."
                  : "The peer refuses a proxy put of " + session.sources.first() + ".";
      if (!request.heard.isEmpty() && !setup.terms().lossy()) {
        return;
      }
    }
  }

  private void sending(Trial trial) {
    if (setup.way() == Way.NONE) {
      peer.sendingObstacle = "The peer is not to send in this run.";
    } else if (setup.way() == Way.PROXY && !peer.proxy) {
      peer.sendingObstacle =
          peer.proxyObstacle
              + " Name another way to have it send, with --send-by or --send-command.";
    } else if (setup.way() == Way.COMMAND || setup.way() == Way.PROFILE) {
      try {
        trial.download(claims("src2") ? ACKNOWLEDGED : UNACKNOWLEDGED).awaitEof();
      } catch (Conclusion end) {
        if (session.downloads.isEmpty()) {
          peer.sendingObstacle = end.seen();
          trial.exchange.remark(end.seen());
        }
      }
    }
  }

  /** A peer with fewer slots than the MIB says would fail tests for want of room. */
  private void slots(Trial trial) {
    int count = session.slots.count();
    if (!peer.class2 || count == 1 || setup.terms().lossy() || !setup.terms().slotHold().isZero()) {
      return;
    }
    trial.reserve(count);
    List<Upload> uploads = Stream.generate(trial::upload).limit(count).toList();
    for (Upload each : uploads) {
      each.content = each.pattern(4);
      each.send(each.metadata());
      each.sendData();
    }
    uploads.forEach(each -> each.send(each.eof()));
    LongSupplier held =
        () ->
            uploads.stream()
                .filter(
                    each ->
                        each.all(Finished.class).stream()
                            .anyMatch(end -> Upload.isSuccess(end.body())))
                .count();
    for (long before = -1; held.getAsLong() > before; ) {
      before = held.getAsLong();
      trial.exchange.await(() -> held.getAsLong() == count, setup.answer());
    }
    if (held.getAsLong() > 0 && held.getAsLong() < count) {
      session.slots.reduceTo((int) held.getAsLong());
      trial.exchange.remark(
          "The peer took "
              + held.getAsLong()
              + " of "
              + count
              + " transactions at once, so the run kept to that.");
    }
  }
}
