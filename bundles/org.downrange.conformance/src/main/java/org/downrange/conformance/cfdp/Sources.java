package org.downrange.conformance.cfdp;

import static org.downrange.cfdp.pdu.TransmissionMode.ACKNOWLEDGED;
import static org.downrange.cfdp.pdu.TransmissionMode.UNACKNOWLEDGED;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The files that the peer is asked to send. Flight software may not open one file twice. */
final class Sources {
  private static final Duration FOR_EVER = Duration.ofDays(365);

  /** Each file that no test has, and the time from which the peer has let go of it. */
  private final Map<String, Duration> idle = new LinkedHashMap<>();

  private String first = "";

  /** The octets of every one, if the tester has put them there. */
  private byte @Nullable [] content;

  /** Takes the user's file, or uploads the first of the tester's own. */
  void begin(Trial trial) {
    first = trial.setup.source().isEmpty() ? upload(trial) : trial.setup.source();
    idle.put(first, Duration.ZERO);
  }

  /** The file for a proxy put, whose respondent is taken to share it. */
  String first() {
    return first;
  }

  byte @Nullable [] content() {
    return content == null ? null : content.clone();
  }

  /** A file for one test, until it ends. */
  String take(Trial trial) {
    Setup setup = trial.setup;
    if (setup.way() == Way.PROXY) {
      return first;
    }
    trial.reserve(1);
    if (content == null || setup.way() == Way.OPERATOR) {
      trial.exchange.await(() -> free(trial).isPresent(), FOR_EVER);
    }
    String name = free(trial).orElseGet(() -> upload(trial));
    idle.remove(name);
    trial.atEnd(() -> idle.put(name, trial.exchange.now().plus(setup.terms().slotHold())));
    return name;
  }

  private Optional<String> free(Trial trial) {
    return idle.entrySet().stream()
        .filter(each -> each.getValue().compareTo(trial.exchange.now()) <= 0)
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private String upload(Trial trial) {
    Setup setup = trial.setup;
    Upload upload =
        trial.open(trial.peer.class2 ? ACKNOWLEDGED : UNACKNOWLEDGED, trial.session.file());
    if (content == null) {
      content = upload.pattern(setup.sourceSize());
    }
    upload.content = content;
    upload.segment = Math.max(setup.segment(), Math.min(setup.longestSegment(), 1024));
    upload.sendFile();
    if (trial.peer.class2) {
      upload.serve();
    } else {
      trial.exchange.sleep(setup.watch());
    }
    upload.close();
    return upload.name;
  }
}
