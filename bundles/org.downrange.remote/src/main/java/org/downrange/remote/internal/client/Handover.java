package org.downrange.remote.internal.client;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.downrange.station.SendOptions;
import org.downrange.station.SendQueue;
import org.downrange.station.connection.Use;
import org.downrange.station.service.Content;
import org.downrange.station.service.StationServices;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Gives the caller's files to a station that cannot open them by their paths. */
record Handover(StationServices station) {
  /** The filestore's folder for the files that connections are to send. */
  private static final String FOLDER = "uploaded/";

  List<Long> queue(long peer, Map<Path, String> files, SendOptions options, SendQueue.When when)
      throws IOException {
    for (Path file : files.keySet()) {
      Content.of(file).close();
    }
    List<Long> numbers = new ArrayList<>();
    for (Map.Entry<Path, String> file : files.entrySet()) {
      try (Content content = Content.of(file.getKey())) {
        numbers.add(station.queue().upload(peer, file.getValue(), content, options, when));
      } catch (IOException | IllegalArgumentException e) {
        if (numbers.isEmpty()) {
          throw e;
        }
        throw new IOException(
            file.getKey()
                + ": "
                + Words.cause(e)
                + "; the files before it are queued, as "
                + SendQueue.words(numbers),
            e);
      }
    }
    return numbers;
  }

  /** The arguments of a call on connections, with each file to be sent put in the filestore. */
  List<@Nullable Object> withFilesUploaded(List<@Nullable Object> arguments) throws IOException {
    List<@Nullable Object> changed = new ArrayList<>();
    for (Object each : arguments) {
      changed.add(
          each instanceof Path file ? upload(file) : each instanceof Use use ? upload(use) : each);
    }
    return changed;
  }

  private Use upload(Use use) throws IOException {
    if (use instanceof Use.Exchange both && both.send() != null) {
      return new Use.Exchange(upload(both.send()), both.script(), both.save(), both.quiet());
    }
    return use instanceof Use.SendFile send ? new Use.SendFile(upload(send.file())) : use;
  }

  private Path upload(Path file) throws IOException {
    if (!file.isAbsolute()) {
      return file;
    }
    String name = FOLDER + UUID.randomUUID().toString().substring(0, 8) + "-" + file.getFileName();
    try (Content content = Content.of(file)) {
      station.files().write(name, content);
    }
    return Path.of(name);
  }
}
