package org.downrange.station.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** How much of the filestore each peer with a quota takes up: its files, kept or on their way. */
final class Quotas {
  /** What a read-only peer may send, in all, before Metadata shows that it was asked for. */
  private static final long UNCLAIMED = 64 << 20;

  private final Path folder;
  private final KeptStore kept;
  private final Map<Long, Account> accounts = new HashMap<>();
  private final Map<Long, Tally> unclaimed = new HashMap<>();
  private final Map<Path, String> stranded = new HashMap<>();

  /** Keeps a list of each such peer's files in the folder. */
  Quotas(Path folder, KeptStore kept) {
    this.folder = folder;
    this.kept = kept;
  }

  private static final class Tally {
    final Map<RightsCheck, Long> lengths = new HashMap<>();
    long total;
  }

  private final class Account {
    private final String peer;
    private final Path list;
    private final Map<Path, Long> files = new HashMap<>();
    private final Map<RightsCheck, Long> reserved = new HashMap<>();
    private long used;
    private long inKept;

    Account(long id) throws IOException {
      peer = Long.toUnsignedString(id);
      list = folder.resolve("quota-" + peer);
      if (Files.exists(list)) {
        Files.readAllLines(list).stream()
            .map(line -> URLDecoder.decode(line.replaceFirst("%.?$", ""), UTF_8))
            .forEach(name -> files.put(Path.of(name), 0L));
      }
      recount();
    }

    /** The operator may have deleted files, and so made room. */
    void recount() throws IOException {
      files.keySet().removeIf(file -> !Files.isRegularFile(file));
      files.replaceAll((file, size) -> file.toFile().length());
      inKept =
          kept.present(
                      kept.index().items().values().stream()
                          .filter(item -> item.entry().isRemainsFrom(peer)))
                  .mapToLong(item -> item.entry().size())
                  .sum()
              + stranded.entrySet().stream()
                  .filter(each -> each.getValue().equals(peer))
                  .mapToLong(each -> each.getKey().toFile().length())
                  .sum();
      used =
          inKept
              + Stream.concat(files.values().stream(), reserved.values().stream())
                  .mapToLong(Long::longValue)
                  .sum();
    }
  }

  private Account account(long peer) throws IOException {
    Account account = accounts.get(peer);
    if (account == null) {
      account = new Account(peer);
      accounts.put(peer, account);
    }
    return account;
  }

  /**
   * Sets aside room for a transaction, or fails.
   *
   * @param replaced the file whose room it will take over, or null
   */
  synchronized void reserve(
      long peer, long quota, RightsCheck id, long size, @Nullable Path replaced)
      throws IOException {
    Account account = account(peer);
    long more = size - account.reserved.getOrDefault(id, 0L);
    if (more <= 0) {
      return;
    }
    if (account.used + more > quota) {
      account.recount();
    }
    long others =
        account.used
            - account.reserved.getOrDefault(id, 0L)
            - account.files.getOrDefault(replaced, 0L);
    if (others + size > quota) {
      throw new IOException(
          "it would pass the peer's quota of "
              + Words.size(quota)
              + ", of which "
              + Words.size(others)
              + " are used"
              + (account.inKept > 0
                  ? ", " + Words.size(account.inKept) + " of them by kept files"
                  : ""));
    }
    account.reserved.put(id, size);
    account.used += more;
  }

  /** Counts what has just been kept of a file of the peer's. */
  synchronized void kept(String peer, long size) {
    for (Account account : accounts.values()) {
      if (account.peer.equals(peer)) {
        account.used += size;
        account.inKept += size;
      }
    }
  }

  /** Counts a partial file that could not be moved to the workspace. */
  synchronized void stranded(String peer, Path file) {
    stranded.put(file, peer);
    kept(peer, file.toFile().length());
  }

  /** Sets aside room for a read-only peer's data that has no Metadata yet, or fails. */
  synchronized void reserveUnclaimed(long peer, RightsCheck id, long length) throws IOException {
    Tally tally = unclaimed.computeIfAbsent(peer, any -> new Tally());
    if (tally.total - tally.lengths.getOrDefault(id, 0L) + length > UNCLAIMED) {
      throw new IOException(
          "the MIB makes this peer read-only, and it has sent "
              + Words.size(UNCLAIMED)
              + " with no Metadata to show that it was asked for");
    }
    countUnclaimed(peer, id, length);
  }

  synchronized void countUnclaimed(long peer, RightsCheck id, long length) {
    Tally tally = unclaimed.computeIfAbsent(peer, any -> new Tally());
    tally.total += length - requireNonNullElse(tally.lengths.put(id, length), 0L);
  }

  synchronized void releaseUnclaimed(long peer, RightsCheck id) {
    Tally tally = unclaimed.get(peer);
    if (tally != null) {
      tally.total -= requireNonNullElse(tally.lengths.remove(id), 0L);
    }
  }

  synchronized void release(long peer, RightsCheck id) {
    releaseUnclaimed(peer, id);
    Account account = accounts.get(peer);
    if (account != null) {
      account.used -= requireNonNullElse(account.reserved.remove(id), 0L);
    }
  }

  /** Counts the file, or every file in the folder, as the peer's. */
  synchronized void hold(long peer, Path path) throws IOException {
    Account account = account(peer);
    try (Stream<Path> all = Files.walk(path)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        Long before = account.files.put(file, Files.size(file));
        account.used += Files.size(file) - requireNonNullElse(before, 0L);
        if (before == null) {
          Files.writeString(
              account.list,
              "\n" + URLEncoder.encode(file.toString(), UTF_8),
              StandardOpenOption.CREATE,
              StandardOpenOption.APPEND);
        }
      }
    }
  }
}
