package org.downrange.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.downrange.remote.internal.access.JsonFile;
import org.downrange.remote.internal.access.Secrets;
import org.downrange.station.history.AuditLog;
import org.downrange.station.service.Caller;
import org.downrange.wire.Words;

/** A workspace's named tokens. Only their hashes are stored. A change counts at once. */
public final class Tokens {
  private static final int MOST = 1000;
  private static final Stored NONE = new Stored(1, List.of());

  private final JsonFile<Stored> file;
  private final AuditLog audit;

  /** What a token may do. */
  public enum Role {
    VIEWER,
    OPERATOR;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** One token. */
  public record Token(String name, Role role, Instant made, String sha256) {}

  /** The file's content. */
  public record Stored(int version, List<Token> tokens) {}

  public Tokens(Path workspace) {
    file = JsonFile.in(workspace, "tokens.json", Stored.class);
    audit = new AuditLog(workspace);
  }

  public List<Token> list() throws IOException {
    return file.read().orElse(NONE).tokens();
  }

  /** Makes a token and returns its secret, which cannot be had again. */
  public String add(String name, Role role) throws IOException {
    if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{N} ._@-]{0,63}")) {
      throw new IllegalArgumentException(
          "a token's name has up to 64 letters, digits, spaces and . _ @ -, and begins with a letter or a digit");
    } else if (name.equals(Caller.self().name())) {
      throw new IllegalArgumentException(
          "the audit log could not tell a token named \"" + name + "\" from the workspace's owner");
    }
    String secret = Secrets.newToken();
    Token token =
        new Token(
            name,
            role,
            Instant.now().truncatedTo(ChronoUnit.SECONDS),
            Secrets.digest(secret.getBytes(UTF_8)));
    file.edit(
        NONE,
        before -> {
          if (before.tokens().stream().anyMatch(each -> each.name().equals(name))) {
            throw new IllegalArgumentException(
                "there is a token named \"" + name + "\" already; remove it first");
          } else if (before.tokens().size() >= MOST) {
            throw new IllegalArgumentException(
                "a workspace has at most " + Words.count(MOST, "token"));
          }
          return new Stored(1, Stream.concat(before.tokens().stream(), Stream.of(token)).toList());
        });
    audit.record("Add a token", name + ", " + role.word());
    return secret;
  }

  public void remove(String name) throws IOException {
    file.edit(
        NONE,
        before -> {
          List<Token> left =
              before.tokens().stream().filter(each -> !each.name().equals(name)).toList();
          if (left.size() == before.tokens().size()) {
            throw new IllegalArgumentException("there is no token named \"" + name + "\"");
          }
          return new Stored(1, left);
        });
    audit.record("Withdraw a token", name);
  }

  /** The token that has this secret. */
  public Optional<Token> find(String secret) throws IOException {
    String digest = Secrets.digest(secret.getBytes(UTF_8));
    return list().stream().filter(each -> each.sha256().equals(digest)).findFirst();
  }
}
