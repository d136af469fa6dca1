package org.downrange.station.internal.queue;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.station.internal.transfer.RequestListener;
import org.downrange.station.internal.transfer.TransferEntry;
import org.downrange.station.service.Mirror;
import org.downrange.station.service.MirrorStatus;

/** The station's mirrored folders. It belongs to the driver's thread. */
public final class Mirrors implements RequestListener {
  private final MirrorSite site;
  private Map<String, FolderMirror> mirrors = new LinkedHashMap<>();
  private boolean running;

  public Mirrors(MirrorSite site) {
    this.site = site;
    site.index()
        .keepTransfers(number -> site.book().find(number).anyMatch(entry -> !entry.hasEnded()));
  }

  /** Takes the mirrors of another MIB. What is known of each file outlasts its mirror. */
  public void configure(List<Mirror> next) {
    Map<String, FolderMirror> before = mirrors;
    Map<String, Mirror> wanted = new LinkedHashMap<>();
    next.forEach(each -> wanted.put(RemotePaths.key(each.peer(), each.remoteFolder()), each));
    before.forEach(
        (key, old) -> {
          Mirror now = wanted.get(key);
          if (now == null || !now.equals(old.settings)) {
            old.withdrawAll(
                now == null
                    ? "The folder is no longer mirrored"
                    : "The mirror's settings have changed");
          }
        });
    site.index()
        .keepTransfers(number -> site.book().find(number).anyMatch(entry -> !entry.hasEnded()));
    mirrors = new LinkedHashMap<>();
    wanted.forEach(
        (key, settings) -> {
          FolderMirror old = before.get(key);
          FolderMirror mirror =
              old != null
                      && old.settings.equals(settings)
                      && (old instanceof PlayedMirror) == isCommanded(settings)
                  ? old
                  : open(key, settings);
          if (old != null) {
            mirror.succeed(old);
          }
          mirrors.put(key, mirror);
        });
    mirrors
        .values()
        .forEach(
            mirror -> {
              if (mirror instanceof ListedMirror listed) {
                listed.resume();
              }
            });
  }

  private boolean isCommanded(Mirror settings) {
    return requireNonNull(site.ways().policy(settings.peer())).commanded();
  }

  private FolderMirror open(String key, Mirror settings) {
    return isCommanded(settings)
        ? new PlayedMirror(site, settings)
        : new ListedMirror(site, settings, name -> hasInnerMirror(key, settings.peer(), name));
  }

  /** A folder inside a mirrored one may have a mirror of its own, and its files are that one's. */
  private boolean hasInnerMirror(String outer, long peer, String name) {
    return mirrors.keySet().stream()
        .anyMatch(
            inner ->
                inner.length() > outer.length()
                    && inner.startsWith(outer)
                    && RemotePaths.key(peer, name).startsWith(inner));
  }

  /** Until then they only note what comes: a command that runs for one job lists nothing. */
  public void start() {
    running = true;
  }

  public void turn(long wall) {
    if (running) {
      mirrors.values().forEach(mirror -> mirror.turn(wall));
    }
  }

  /** Whether the next turn should come at once. */
  public boolean isEager() {
    return running
        && !mirrors.isEmpty()
        && mirrors.values().stream().anyMatch(FolderMirror::isEager);
  }

  public void refresh() {
    mirrors.values().forEach(FolderMirror::refresh);
  }

  public List<MirrorStatus> status() {
    return mirrors.values().stream().map(mirror -> mirror.status(running)).toList();
  }

  private Stream<FolderMirror> of(TransferEntry entry) {
    return mirrors.values().stream().filter(mirror -> mirror.peer == entry.record().peer());
  }

  @Override
  public void queued(TransferEntry get) {
    of(get).forEach(mirror -> mirror.queued(get));
  }

  @Override
  public void brought(TransferEntry get, StatusReport file) {
    of(get).forEach(mirror -> mirror.brought(get, file));
  }

  @Override
  public void ended(TransferEntry entry) {
    of(entry).forEach(mirror -> mirror.ended(entry));
  }
}
