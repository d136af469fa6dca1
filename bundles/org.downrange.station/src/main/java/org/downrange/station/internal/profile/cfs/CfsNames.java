package org.downrange.station.internal.profile.cfs;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.downrange.cfdp.service.RefusedException;
import org.downrange.station.RemoteRequest;
import org.downrange.station.internal.profile.FileNames;
import org.downrange.wire.Words;

/** The names that cFS takes: whole paths under a volume, with limits in octets. */
record CfsNames(String folder, int longestPath, int longestName) implements FileNames {
  @Override
  public String destination(String name) {
    String path = whole(name);
    String last = path.substring(path.lastIndexOf('/') + 1);
    if (last.isEmpty()) {
      throw new RefusedException("\"" + name + "\" does not name a file");
    }
    if (path.lastIndexOf('/') == 0) {
      throw new RefusedException(
          "cFS keeps files only under a volume; write " + folder + last + " for \"" + name + "\"");
    }
    limit(last, longestName, "file names");
    return limit(path, longestPath, "paths");
  }

  /** CF refuses the whole Metadata for a long source name, which it has no use for. */
  @Override
  public String source(String name) {
    String cut = name;
    while (octets(cut) > longestPath) {
      cut = cut.substring(0, cut.offsetByCodePoints(cut.length(), -1));
    }
    return cut;
  }

  @Override
  public RemoteRequest get(RemoteRequest request) {
    String subject;
    if (request.isFolder()) {
      // CF leaves room for a slash and any file's name, and cuts the folder's to fit.
      int room = longestPath - longestName - 1;
      subject = whole(request.subject());
      if (subject.equals("/")) {
        throw new RefusedException("cFS keeps files only under a volume, such as " + folder);
      }
      limit(bare(subject), room, "folder names");
      limit(bare(request.name()), room, "local folder names in its commands");
    } else {
      subject = destination(request.subject());
      limit(request.name(), longestPath, "local names in its commands");
    }
    return new RemoteRequest(request.kind(), request.beneficiary(), subject, request.name());
  }

  /** A folder's name as CF takes it, with no slash at the end. */
  static String bare(String name) {
    return name.replaceFirst("/+$", "");
  }

  private String whole(String name) {
    String path = (name.startsWith("/") ? name : folder + name).replaceAll("/+", "/");
    if (path.matches("(?s).*/\\.\\.?(/.*)?")) {
      throw new RefusedException("cFS takes no . or .. in a path, as in \"" + name + "\"");
    }
    return path;
  }

  private static String limit(String name, int most, String what) {
    if (name.chars().anyMatch(Character::isISOControl)) {
      throw new RefusedException(
          "cFS takes no control characters in a name, as in \"" + Words.printable(name) + "\"");
    }
    if (octets(name) > most) {
      throw new RefusedException(
          "\""
              + name
              + "\" has "
              + octets(name)
              + " octets, and cFS takes "
              + what
              + " of at most "
              + most);
    }
    return name;
  }

  private static int octets(String name) {
    return name.getBytes(UTF_8).length;
  }
}
