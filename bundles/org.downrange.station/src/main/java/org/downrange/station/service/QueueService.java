package org.downrange.station.service;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.downrange.station.SendOptions;
import org.downrange.station.SendQueue;
import org.jspecify.annotations.Nullable;

/** The files that wait to be sent or fetched, and the mirrored folders that add to them. */
public interface QueueService {
  /**
   * Queues each of the caller's files under its remote name, and returns the transfers' numbers.
   */
  List<Long> add(long peer, Map<Path, String> files, SendOptions options, SendQueue.When when)
      throws IOException;

  /** The same, but a file that an earlier run left half sent to the same place goes on instead. */
  List<Long> send(long peer, Map<Path, String> files, SendOptions options) throws IOException;

  /**
   * Queues files and folders of the station's filestore.
   *
   * @param target as {@link RemoteNames#of} takes it
   */
  List<Long> addFromFilestore(
      long peer, List<String> names, String target, SendOptions options, SendQueue.When when)
      throws IOException;

  /** Stores the content in the workspace and queues it. Both then outlast a power cut. */
  long upload(
      long peer, String remoteName, Content content, SendOptions options, SendQueue.When when)
      throws IOException;

  /**
   * Queues a get of each name, or none if any is refused. A name that ends in a slash is a folder
   * of a commanded peer.
   *
   * @param target the name here for one file; or a folder, ending in a slash; or empty for their
   *     own names
   */
  List<Long> addGets(
      long peer, List<String> names, String target, SendOptions options, SendQueue.When when)
      throws IOException;

  /** Sets when they should have ended; null for no deadline. */
  void setDeadline(List<Long> numbers, @Nullable Instant time) throws IOException;

  /** Sets whether they keep their places, even where another order would use a pass better. */
  void setFixedOrder(List<Long> numbers, boolean fixed) throws IOException;

  /** The mirrored folders, and how each stands. */
  List<MirrorStatus> mirrors() throws IOException;

  /** Puts a mirrored folder in the MIB, in the place of any other of that folder. */
  void mirror(Mirror mirror) throws IOException;

  /** Takes one out of the MIB. Its gets that have not begun leave the queue. */
  void unmirror(long peer, String remoteFolder) throws IOException;

  /** Has each mirrored folder listed as soon as its peer is in contact. */
  void refreshMirrors() throws IOException;

  /** Higher goes first. It is also the flow label, which shares out the link. */
  void setPriority(List<Long> numbers, int priority) throws IOException;

  /** Null lets them go at any time. */
  void setNotBefore(List<Long> numbers, @Nullable Instant time) throws IOException;

  /** Moves files to just before another, or else just after it. They take its priority. */
  void move(List<Long> numbers, long beside, boolean before) throws IOException;

  /** Moves files to the head of the queue, or else to its tail. */
  void moveToEnd(List<Long> numbers, boolean head) throws IOException;

  /** Counts the changes that a forecast could not have foreseen. */
  long edition();
}
