package org.downrange.station.internal.journal;

import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.downrange.cfdp.service.Checkpoint;
import org.downrange.link.NativeFolder;
import org.downrange.station.internal.files.JournalMarks;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteErrorCode;

/** The queue, the open transactions and the history, in SQLite. One thread at a time uses it. */
public final class Journal implements Closeable {
  static final int VERSION = 1;
  private static final Gson JSON = new Gson();

  private static final int PAGE = 4096;
  private static final String CUT = "it has been cut short, and the queue with it";

  private final Path file;
  private final Connection database;
  private final TrafficTables traffic;

  /** One transfer. The checkpoint is null once nothing is left to take up. */
  public record Row(TransferRecord transfer, @Nullable Checkpoint checkpoint) {}

  public Journal(Path file) throws IOException {
    this.file = file;
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    JournalMarks marks = new JournalMarks(folder);
    if (marks.wasUsed() && !Files.exists(file)) {
      marks.noteLoss();
    }
    boolean expected = marks.wasUsed() && !marks.isLost();
    boolean logged = new File(file + "-wal").length() > 0;
    long size = file.toFile().length();
    // SQLite would take an empty file for a new one, and read the end of a page as zeros.
    if (expected && (size < PAGE || (size % PAGE != 0 && !logged))) {
      throw damaged(new IOException(size == 0 ? "it is empty, and the queue is gone" : CUT));
    }
    boolean runnable = NativeFolder.provide("org.sqlite.tmpdir", List.of(folder));
    SQLiteDataSource source = new SQLiteDataSource();
    source.setUrl(url(file.toUri()));
    try {
      database = source.getConnection();
      traffic = new TrafficTables(database);
    } catch (SQLException e) {
      throw runnable || e.getErrorCode() != 0
          ? failure(e)
          : failure(
              new IOException(
                  "SQLite needs a folder that can be written to and is not mounted noexec;"
                      + " name one in XDG_CACHE_HOME",
                  e));
    }
    try {
      prepare(expected, logged, marks.tag());
      marks.used(tag());
    } catch (SQLException e) {
      close();
      throw failure(e);
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  /** SQLite takes no host in a URI, so a UNC path's goes after an empty one. */
  static String url(URI file) {
    return "jdbc:sqlite:"
        + (file.getRawAuthority() == null
            ? file
            : "file:////" + file.getRawAuthority() + file.getRawPath());
  }

  /**
   * Checks the journal, or makes it.
   *
   * @param expected whether the workspace has had a journal, which this should be
   * @param logged whether a crash left a log, which can hide that the file has been cut
   * @param earlierTag a new journal takes it over, so that it knows the old one's partial files
   */
  private void prepare(boolean expected, boolean logged, Optional<String> earlierTag)
      throws SQLException, IOException {
    try (Statement sql = database.createStatement()) {
      // The workspace's lock keeps others out, so the log needs no shared memory.
      sql.execute("PRAGMA locking_mode = EXCLUSIVE");
      int version = Integer.parseInt(query("PRAGMA user_version"));
      if (version > VERSION) {
        throw new SQLException(
            "it has version "
                + version
                + ", from a later Downrange; this one reads version "
                + VERSION);
      }
      if (expected && (version == 0 || (logged && !query("PRAGMA quick_check(1)").equals("ok")))) {
        throw damaged(new IOException("part of it is missing or damaged"));
      }
      sql.execute("PRAGMA journal_mode = WAL");
      // In WAL mode only FULL syncs at each commit.
      sql.execute("PRAGMA synchronous = FULL");
      // On macOS a plain fsync stops at the drive's cache.
      sql.execute("PRAGMA fullfsync = ON");
      database.setAutoCommit(false);
      if (version == 0) {
        sql.execute(
            "CREATE TABLE transfer (number INTEGER PRIMARY KEY, record TEXT NOT NULL, checkpoint BLOB)");
        sql.execute("CREATE TABLE workspace (tag TEXT NOT NULL)");
        sql.execute(
            "INSERT INTO workspace VALUES ("
                + earlierTag.map(hex -> "'" + hex + "'").orElse("lower(hex(randomblob(4)))")
                + ")");
        sql.execute("PRAGMA user_version = " + VERSION);
      }
      traffic.create(sql);
      sql.execute(
          "CREATE TABLE IF NOT EXISTS mirrored (name TEXT PRIMARY KEY, record TEXT NOT NULL)");
      database.commit();
    }
  }

  private String query(String text) throws SQLException {
    try (Statement sql = database.createStatement();
        ResultSet result = sql.executeQuery(text)) {
      return result.next() ? result.getString(1) : "";
    }
  }

  /** What tells this workspace's partial files from another's. */
  public String tag() throws IOException {
    try {
      return query("SELECT tag FROM workspace");
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** Every transfer, oldest first. */
  public List<Row> read() throws IOException {
    List<Row> rows = new ArrayList<>();
    try (Statement sql = database.createStatement();
        ResultSet result =
            sql.executeQuery("SELECT record, checkpoint FROM transfer ORDER BY number")) {
      while (result.next()) {
        byte[] checkpoint = result.getBytes(2);
        rows.add(
            new Row(
                JSON.fromJson(result.getString(1), TransferRecord.class),
                checkpoint == null ? null : CheckpointCodec.decode(checkpoint)));
      }
      return rows;
    } catch (SQLException e) {
      throw failure(e);
    } catch (IOException | JsonParseException | IllegalArgumentException e) {
      throw damaged(e);
    }
  }

  /** What the mirrored folders know of each file on board. */
  public Map<String, MirroredFile> mirrored() throws IOException {
    Map<String, MirroredFile> all = new HashMap<>();
    try (Statement sql = database.createStatement();
        ResultSet result = sql.executeQuery("SELECT name, record FROM mirrored")) {
      while (result.next()) {
        all.put(result.getString(1), JSON.fromJson(result.getString(2), MirroredFile.class));
      }
      return all;
    } catch (SQLException e) {
      throw failure(e);
    } catch (JsonParseException e) {
      throw damaged(e);
    }
  }

  private void writeMirrored(Map<String, Optional<MirroredFile>> changes) throws SQLException {
    try (PreparedStatement save =
            database.prepareStatement("INSERT OR REPLACE INTO mirrored VALUES (?, ?)");
        PreparedStatement forget =
            database.prepareStatement("DELETE FROM mirrored WHERE name = ?")) {
      for (Map.Entry<String, Optional<MirroredFile>> change : changes.entrySet()) {
        PreparedStatement step = change.getValue().isPresent() ? save : forget;
        step.setString(1, change.getKey());
        if (change.getValue().isPresent()) {
          step.setString(2, JSON.toJson(change.getValue().get()));
        }
        step.executeUpdate();
      }
    }
  }

  /** Makes the changes durable, in one step. An empty value forgets a mirrored file. */
  public void commit(
      List<Row> rows, Collection<Long> forgotten, Map<String, Optional<MirroredFile>> mirrored)
      throws IOException {
    IllegalArgumentException unwritable = null;
    try (PreparedStatement save =
            database.prepareStatement("INSERT OR REPLACE INTO transfer VALUES (?, ?, ?)");
        PreparedStatement forget =
            database.prepareStatement("DELETE FROM transfer WHERE number = ?")) {
      for (Row row : rows) {
        save.setLong(1, row.transfer().number());
        save.setString(2, JSON.toJson(row.transfer()));
        try {
          save.setBytes(
              3, row.checkpoint() == null ? null : CheckpointCodec.encode(row.checkpoint()));
          save.executeUpdate();
        } catch (IllegalArgumentException e) {
          // One transaction that cannot be written must not keep the others from the disk.
          unwritable = e;
        }
      }
      if (!mirrored.isEmpty()) {
        writeMirrored(mirrored);
      }
      for (long number : forgotten) {
        forget.setLong(1, number);
        forget.executeUpdate();
      }
      database.commit();
    } catch (SQLException e) {
      restart(e);
      throw failure(e);
    }
    if (unwritable != null) {
      throw failure(unwritable);
    }
  }

  public void addTraffic(TrafficSample sample) throws IOException {
    try {
      traffic.add(sample);
      database.commit();
    } catch (SQLException e) {
      restart(e);
      throw failure(e);
    }
  }

  /** A peer's samples that began from one time and before another, in milliseconds since 1970. */
  public TrafficExtract traffic(String peer, long from, long to) throws IOException {
    try {
      return traffic.extract(peer, from, to);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  // SQLite may have rolled back by itself, as on a full disk, and then no transaction is open.
  private void restart(Exception cause) {
    for (String step : List.of("ROLLBACK", "BEGIN")) {
      try (Statement sql = database.createStatement()) {
        sql.execute(step);
      } catch (SQLException e) {
        cause.addSuppressed(e);
      }
    }
  }

  private IOException failure(Exception cause) {
    if (cause instanceof SQLException refusal
        && (refusal.getErrorCode() == SQLiteErrorCode.SQLITE_CORRUPT.code
            || refusal.getErrorCode() == SQLiteErrorCode.SQLITE_NOTADB.code)) {
      return damaged(new IOException("it has been cut short or damaged", cause));
    }
    return new IOException("cannot use the journal " + file + ": " + Words.cause(cause), cause);
  }

  private IOException damaged(Exception cause) {
    return new IOException(
        "cannot use the journal "
            + file
            + ": "
            + Words.cause(cause)
            + ". Put back a copy, or move it away, with journal.db-wal if there is one, to start"
            + " afresh; partly received files are then kept, and the queue must be made again",
        cause);
  }

  @Override
  public void close() throws IOException {
    try {
      database.close();
    } catch (SQLException e) {
      throw failure(e);
    }
  }
}
