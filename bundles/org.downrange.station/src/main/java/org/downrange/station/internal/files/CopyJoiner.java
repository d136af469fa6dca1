package org.downrange.station.internal.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.station.service.JoinedFile;
import org.downrange.wire.RangeSet;
import org.jspecify.annotations.Nullable;

/** Joins incomplete copies of one file, when together they are whole and the checksum agrees. */
public final class CopyJoiner {
  /** Bounds the guesses at which copies belong together. */
  private static final int MOST_GUESSES = 64;

  private final KeptStore store;
  private final Listener listener;

  /** The copies that did not make a file, which need not be read again. */
  private Set<List<KeptIndex.Item>> tried = Set.of();

  /** Hears of each joined file. */
  interface Listener {
    /** It is about to take its name. */
    default void naming(FilestoreRoot root, Path draft, Path target, String peer) {}

    default void named(Path file, String peer) throws IOException {}
  }

  /** A file that copies may be of. */
  private record Wanted(String peer, String name, long size, int checksumType, long checksum) {}

  /** For a workspace whose station need not run. */
  public CopyJoiner(KeptStore store) {
    this(store, new Listener() {});
  }

  CopyJoiner(KeptStore store, Listener listener) {
    this.store = store;
    this.listener = listener;
  }

  /**
   * Delivers each file that can be made, and removes this workspace's copies of it. Slow.
   *
   * @param others the kept files of other stations, which are only read
   * @param hidden what no name in the filestore may reach
   */
  public synchronized List<JoinedFile> join(List<KeptStore> others, List<Path> hidden)
      throws IOException {
    List<IncompleteCopy> copies = IncompleteCopy.of(store);
    for (KeptStore other : others) {
      copies.addAll(IncompleteCopy.of(other));
    }
    List<JoinedFile> joined = new ArrayList<>();
    Set<List<KeptIndex.Item>> failed = new HashSet<>();
    for (Map.Entry<Wanted, List<IncompleteCopy>> family : families(copies).entrySet()) {
      for (List<IncompleteCopy> guess : guesses(family.getValue())) {
        List<KeptIndex.Item> items = guess.stream().map(IncompleteCopy::item).toList();
        JoinedFile file = tried.contains(items) ? null : attempt(family.getKey(), guess, hidden);
        if (file != null) {
          joined.add(file);
          break;
        }
        failed.add(items);
      }
    }
    tried = failed;
    return joined;
  }

  /**
   * The files of which there may be enough. Metadata gives a copy its name, and EOF its checksum;
   * either may have been lost.
   */
  private Map<Wanted, List<IncompleteCopy>> families(List<IncompleteCopy> copies) {
    Map<Wanted, List<IncompleteCopy>> families = new LinkedHashMap<>();
    Map<List<Object>, List<IncompleteCopy>> unnamed =
        copies.stream()
            .filter(copy -> !copy.isNamed())
            .collect(Collectors.groupingBy(CopyJoiner::kin));
    for (List<IncompleteCopy> named :
        copies.stream()
            .filter(IncompleteCopy::isNamed)
            .collect(
                Collectors.groupingBy(
                    copy ->
                        List.of(
                            kin(copy),
                            copy.entry().name(),
                            requireNonNull(copy.original().checksumType())),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()) {
      IncompleteCopy first = named.get(0);
      List<IncompleteCopy> related =
          Stream.concat(
                  named.stream(),
                  unnamed.getOrDefault(kin(first), List.of()).stream().limit(MOST_GUESSES))
              .toList();
      for (long checksum :
          related.stream()
              .flatMap(copy -> Stream.ofNullable(copy.original().checksum()))
              .distinct()
              .limit(MOST_GUESSES)
              .toList()) {
        List<IncompleteCopy> family =
            related.stream()
                .filter(
                    copy -> requireNonNullElse(copy.original().checksum(), checksum) == checksum)
                .toList();
        if (family.size() > 1
            && family.stream().anyMatch(IncompleteCopy::isNamed)
            && family.stream().mapToLong(copy -> copy.entry().size()).sum()
                >= first.original().size()) {
          families.put(
              new Wanted(
                  first.entry().peer(),
                  first.entry().name(),
                  first.original().size(),
                  requireNonNull(first.original().checksumType()),
                  checksum),
              family);
        }
      }
    }
    return families;
  }

  private static List<Object> kin(IncompleteCopy copy) {
    return List.of(copy.entry().peer(), copy.original().size());
  }

  /**
   * All of them, with the sure ones first. A copy with no checksum may be of another version, so
   * then each of those by itself.
   */
  private static List<List<IncompleteCopy>> guesses(List<IncompleteCopy> family) {
    List<IncompleteCopy> sure =
        family.stream().filter(copy -> copy.original().checksum() != null).toList();
    List<IncompleteCopy> unsure =
        family.stream().filter(copy -> copy.original().checksum() == null).toList();
    return Stream.concat(Stream.of(unsure), unsure.stream().limit(MOST_GUESSES).map(List::of))
        .map(more -> Stream.concat(sure.stream(), more.stream()).toList())
        .distinct()
        .toList();
  }

  private @Nullable JoinedFile attempt(
      Wanted wanted, List<IncompleteCopy> copies, List<Path> hidden) throws IOException {
    Map<IncompleteCopy, RangeSet> parts = parts(copies, wanted.size());
    ChecksumType type = ChecksumType.of(wanted.checksumType());
    if (parts.isEmpty() || type == null || type == ChecksumType.NULL) {
      return null;
    }
    DurableFiles.requireRoom(store.index().folder(), wanted.size(), wanted.size());
    try (JoinedDraft draft = new JoinedDraft(store.draft())) {
      List<IncompleteCopy> used = new ArrayList<>();
      for (Map.Entry<IncompleteCopy, RangeSet> part : parts.entrySet()) {
        if (draft.take(part.getKey().data(), part.getValue())) {
          used.add(part.getKey());
        }
      }
      List<IncompleteCopy> own = used.stream().filter(copy -> copy.store().equals(store)).toList();
      if (own.isEmpty()
          || used.stream().noneMatch(IncompleteCopy::isNamed)
          || !draft.verify(wanted.size(), type, wanted.checksum())) {
        return null;
      }
      Path path = deliver(draft.path, store.filestoreOf(own.get(0).item(), hidden), wanted);
      if (path == null) {
        return null;
      }
      for (IncompleteCopy copy : own) {
        store.delete(copy.item());
      }
      return new JoinedFile(
          path,
          wanted.size(),
          wanted.peer(),
          own.stream().map(copy -> copy.entry().number()).sorted().toList(),
          used.size());
    }
  }

  /** What each copy that is still there holds; empty unless that is all of the file. */
  private static Map<IncompleteCopy, RangeSet> parts(List<IncompleteCopy> copies, long size)
      throws IOException {
    Map<IncompleteCopy, RangeSet> parts = new LinkedHashMap<>();
    RangeSet all = new RangeSet();
    for (IncompleteCopy copy : copies) {
      RangeSet held = Files.isRegularFile(copy.data()) ? copy.held() : null;
      if (held != null && held.end() <= size) {
        parts.put(copy, held);
        held.ranges().forEach(part -> all.add(part.start(), part.end()));
      }
    }
    return all.total() == size ? parts : Map.of();
  }

  /**
   * It replaces nothing, since a file of that name may be a later version. Null for a name that the
   * filestore refuses.
   */
  private @Nullable Path deliver(Path draft, FilestoreRoot root, Wanted wanted) throws IOException {
    for (int copy = 1; ; copy++) {
      Path target;
      try {
        target =
            root.fileEntry(copy == 1 ? wanted.name() : DiskFilestore.numbered(wanted.name(), copy));
      } catch (IOException refused) {
        return null;
      }
      synchronized (NameLocks.of(target)) {
        if (!Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
          listener.naming(root, draft, target, wanted.peer());
          DurableFiles.move(draft, target);
          listener.named(target, wanted.peer());
          return target;
        } else if (DurableFiles.isSame(draft, target)) {
          return target;
        }
      }
    }
  }
}
