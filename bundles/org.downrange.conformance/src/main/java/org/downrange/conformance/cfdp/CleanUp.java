package org.downrange.conformance.cfdp;

import static org.downrange.cfdp.pdu.FilestoreAction.DELETE_FILE;
import static org.downrange.cfdp.pdu.FilestoreAction.DENY_DIRECTORY;
import static org.downrange.cfdp.pdu.FilestoreAction.DENY_FILE;
import static org.downrange.cfdp.pdu.FilestoreAction.REMOVE_DIRECTORY;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.FilestoreAction;
import org.downrange.cfdp.pdu.ReservedMessage.ListingRequest;
import org.downrange.cfdp.pdu.ReservedMessage.ListingResponse;
import org.downrange.cfdp.pdu.Tlv.FilestoreResponse;
import org.downrange.wire.Octets;
import org.downrange.wire.Words;

/** Removes from the peer what the run has put there, and says what is left. */
final class CleanUp {
  /** What a filestore response adds to a name, with room for a short message. */
  private static final int RESPONSE = 24;

  private static final int LONGEST_PDU = 480;

  private CleanUp() {}

  static void run(Trial trial) {
    Session session = trial.session;
    Setup setup = trial.setup;
    boolean able = trial.peer.filestore;
    boolean gone = session.files.isEmpty() || (able && remove(trial, DENY_FILE, session.files));
    gone &= session.folders.isEmpty() || (able && remove(trial, DENY_DIRECTORY, session.folders));
    if (gone && able && !session.files.isEmpty() && !trial.peer.lacksListings) {
      gone = remove(trial, DENY_FILE, listed(trial));
    }
    if (!gone) {
      trial.exchange.remark(
          "The peer does not delete files on request, so the tester's files "
              + setup.folder()
              + session.prefix
              + "* are still there.");
    } else if (trial.peer.madeFolder
        && !Preparation.succeeded(
            trial.execute(
                List.of(FilestoreCases.request(REMOVE_DIRECTORY, Preparation.ownFolder(setup)))))) {
      trial.exchange.remark("The peer did not remove the folder " + setup.folder() + ".");
    }
    // What the peer still sends is answered, so that it is left with nothing open.
    for (int heard = -1, round = 0; session.arrivals.size() > heard && round < 6; round++) {
      heard = session.arrivals.size();
      trial.exchange.sleep(setup.timer().dividedBy(4));
    }
    if (!session.foreign().isEmpty()) {
      trial.exchange.remark(
          "The peer began "
              + Words.count(session.foreign().size(), "transaction")
              + " of its own, such as "
              + session.foreign().iterator().next()
              + ". The tester did not answer; the PDUs are in the capture.");
    }
  }

  /** A peer may keep a faulty file under a longer name of its own making. */
  private static List<String> listed(Trial trial) {
    Upload request =
        trial.ask(any -> {}, new ListingRequest(trial.setup.folderName(), trial.session.name()));
    Download listing = UserOperationCases.reply(trial, request, ListingResponse.class);
    if (listing == null || listing.awaitEof() == null) {
      return List.of();
    }
    return Pattern.compile(trial.session.prefix + "\\d[\\w.~-]*")
        .matcher(Octets.of(listing.content()).text())
        .results()
        .map(name -> trial.setup.folder() + name.group())
        .distinct()
        .toList();
  }

  private static boolean remove(Trial trial, FilestoreAction action, List<String> names) {
    Deque<String> left = new ArrayDeque<>(names);
    int longest = names.stream().mapToInt(name -> Octets.ofText(name).length()).max().orElse(0);
    int batch =
        Math.max(
            1, (Math.min(LONGEST_PDU, trial.setup.pdu().maxPdu()) - 40) / (longest + RESPONSE));
    boolean all = true;
    for (int silences = 0; !left.isEmpty(); ) {
      Heard<Finished> end =
          trial.execute(
              left.stream()
                  .limit(batch)
                  .map(name -> FilestoreCases.request(action, name))
                  .toList());
      List<FilestoreResponse> responses = end == null ? List.of() : end.body().responses();
      silences = responses.isEmpty() ? silences + 1 : 0;
      if (silences == 3) {
        return false;
      }
      // 4.1.9.5: those after a failure were not tried.
      for (FilestoreResponse each : responses.subList(0, Math.min(responses.size(), left.size()))) {
        String name = left.remove();
        if (each.status() != FilestoreResponse.SUCCESSFUL) {
          all &= delete(trial, action == DENY_FILE ? DELETE_FILE : REMOVE_DIRECTORY, name);
          break;
        }
      }
    }
    return all;
  }

  /** Status 1 says that there is no such thing (table 5-18). */
  private static boolean delete(Trial trial, FilestoreAction action, String name) {
    Heard<Finished> end = trial.execute(List.of(FilestoreCases.request(action, name)));
    return end != null && end.body().responses().stream().anyMatch(each -> each.status() <= 1);
  }
}
