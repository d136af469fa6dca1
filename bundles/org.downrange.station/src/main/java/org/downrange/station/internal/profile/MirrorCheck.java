package org.downrange.station.internal.profile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.downrange.cfdp.service.RefusedException;
import org.downrange.model.io.Problem;
import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.MirroredFolder;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.station.FileOperation;
import org.downrange.station.RemoteRequest;
import org.downrange.station.SendOptions;
import org.downrange.station.service.Mirror;
import org.downrange.wire.Words;
import org.eclipse.emf.ecore.EAttribute;

/** Finds what is wrong with a peer's mirrored folders. */
public final class MirrorCheck {
  private static final MibPackage MODEL = MibPackage.eINSTANCE;

  private MirrorCheck() {}

  /** For a peer that has its profile's defaults, and whose values are well formed. */
  public static List<Problem> problems(RemoteEntity peer) {
    List<Problem> problems = new ArrayList<>();
    Set<List<String>> seen = new HashSet<>();
    for (MirroredFolder folder : peer.getMirroredFolders()) {
      Mirror mirror = Mirror.of(peer, folder);
      BiConsumer<EAttribute, String> add =
          (attribute, reason) -> problems.add(Problem.of(folder, attribute, reason));
      List<String> here = Mirror.parts(mirror.folderHere());
      if (Mirror.parts(mirror.remoteFolder()).contains("..")) {
        add.accept(MODEL.getMirroredFolder_RemoteFolder(), "write it without \"..\"");
      } else if (!seen.add(Mirror.parts(mirror.remoteFolder()))) {
        add.accept(MODEL.getMirroredFolder_RemoteFolder(), "this folder is mirrored already");
      } else if (here.isEmpty() || here.contains("..")) {
        add.accept(
            MODEL.getMirroredFolder_LocalFolder(),
            "it must be a folder inside the filestore, such as downlink");
      } else if (peer.getProfile() != null && Profiles.of(peer) != null) {
        checkProfile(PeerRules.of(peer), mirror, add);
      }
    }
    return problems;
  }

  private static void checkProfile(
      PeerRules rules, Mirror mirror, BiConsumer<EAttribute, String> add) {
    if (rules.isCommanded() && !"*".equals(mirror.pattern())) {
      add.accept(MODEL.getMirroredFolder_Pattern(), "a playback sends every file of the folder");
    }
    try {
      rules.check(
          rules.isCommanded()
              ? RemoteRequest.proxyPutFolder(0, mirror.remoteFolder(), mirror.folderHere())
              : RemoteRequest.list(mirror.remoteFolder(), ""),
          SendOptions.DEFAULT,
          0);
      if (mirror.delete() && !rules.isCommanded()) {
        rules.checkPut(
            0,
            SendOptions.DEFAULT.withRequests(
                List.of(new FileOperation(FileOperation.Action.DELETE_FILE, "file", ""))));
      }
    } catch (RefusedException e) {
      add.accept(MODEL.getMirroredFolder_RemoteFolder(), Words.cause(e));
    }
  }
}
