package org.downrange.remote.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.security.MessageDigest;
import java.util.Optional;
import org.downrange.remote.Tokens;
import org.downrange.remote.internal.api.Refusal;
import org.downrange.station.service.Caller;

/** Tells who a request is from. */
final class Admission {
  private static final String SCHEME = "Bearer ";

  private final byte[] owners;
  private final Tokens tokens;

  /** One who has been let in. */
  record Visitor(Caller caller, String role) {
    boolean onlyLooks() {
      return role.equals(Tokens.Role.VIEWER.word());
    }
  }

  Admission(String ownersToken, Tokens tokens) {
    owners = ownersToken.getBytes(UTF_8);
    this.tokens = tokens;
  }

  /** The owner's token names paths of this machine, so it counts only where {@code forOwner}. */
  Visitor admit(Exchange exchange, boolean forOwner) throws IOException {
    String header = exchange.header("Authorization");
    String secret =
        header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
            ? header.substring(SCHEME.length()).strip()
            : "";
    boolean owner = MessageDigest.isEqual(owners, secret.getBytes(UTF_8));
    if (owner && forOwner) {
      return new Visitor(Caller.self(), "owner");
    }
    Optional<Tokens.Token> token = secret.isEmpty() ? Optional.empty() : tokens.find(secret);
    if (token.isEmpty()) {
      exchange.setHeader("WWW-Authenticate", "Bearer");
      throw new Refusal(
          401,
          secret.isEmpty()
              ? "give a token, in the header Authorization: Bearer TOKEN"
              : owner
                  ? "the owner's token is only for the address in station.json; use a named one here"
                  : "the station does not know this token; it may have been withdrawn");
    }
    return new Visitor(new Caller(token.get().name(), false), token.get().role().word());
  }
}
