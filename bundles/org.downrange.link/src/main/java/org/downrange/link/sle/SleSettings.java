package org.downrange.link.sle;

import java.time.Duration;
import org.downrange.link.Address;
import org.jspecify.annotations.Nullable;

/**
 * What a user and a provider have agreed, but for the passwords.
 *
 * @param version of the services, from 2 to 5
 * @param heartbeat how long either end may be silent; zero for ever
 * @param deadFactor how many heartbeats may be missed
 * @param returnTimeout how long the provider may take to connect or answer
 */
public record SleSettings(
    String initiator,
    String responder,
    int version,
    Authentication authentication,
    Hash hash,
    Duration heartbeat,
    int deadFactor,
    Duration returnTimeout,
    @Nullable Return down,
    @Nullable Instance up) {

  /** Which operations carry credentials. */
  public enum Authentication {
    NONE,
    BIND,
    ALL
  }

  /** What protects the password in credentials. */
  public enum Hash {
    SHA_1,
    SHA_256
  }

  /**
   * A service instance, and where it is offered.
   *
   * @param port the responder port identifier, which is a name
   * @param id such as {@code sagr=1.spack=TEST.rsl-fg=1.raf=onlc1}
   */
  public record Instance(Address address, String port, String id) {}

  /**
   * A return service: RCF if it has a channel, and otherwise RAF.
   *
   * @param allFrames whether RAF is asked for erred frames too, which are then counted
   */
  public record Return(Instance instance, @Nullable Channel channel, boolean allFrames) {}

  /**
   * A global virtual channel identifier.
   *
   * @param frameVersion the version number in the frames' headers
   * @param virtualChannel null for the whole master channel
   */
  public record Channel(int spacecraftId, int frameVersion, @Nullable Integer virtualChannel) {}

  public SleSettings {
    if (down == null && up == null) {
      throw new IllegalArgumentException("it needs a return service, a forward service or both");
    }
  }

  /** Refuses what is no identifier of so many visible characters. */
  public static void checkIdentifier(String text, int shortest, int longest) {
    if (!text.matches("[!-~]{" + shortest + "," + longest + "}")) {
      throw new IllegalArgumentException(
          "it must have " + shortest + " to " + longest + " ASCII characters, and no space");
    }
  }

  /**
   * Refuses what is no service instance identifier.
   *
   * @param service "raf", "rcf" or "cltu"
   */
  public static void checkInstance(String id, String service) {
    boolean forward = service.equals("cltu");
    String form = "sagr=%s.spack=%s." + (forward ? "f" : "r") + "sl-fg=%s." + service + "=%s";
    if (!id.matches(form.replace(".", "\\.").replace("%s", "[ -~&&[^.=]]{1,256}"))) {
      throw new IllegalArgumentException(
          "it is no service instance identifier such as "
              + form.formatted("1", "PASS", "1", forward ? "cltu1" : "onlc1"));
    }
  }
}
