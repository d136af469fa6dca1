package org.downrange.station.internal.journal;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.downrange.station.history.PassReport.Fault;
import org.downrange.station.history.PassReport.Traffic;
import org.downrange.station.pass.PassPeer;
import org.downrange.wire.Unsigned;
import org.jspecify.annotations.Nullable;

/** The journal's record of traffic and faults, from which pass reports are made. */
final class TrafficTables {
  /** Each row is a second in which a peer had traffic, so this is eleven days of contact. */
  private static final int MOST_TRAFFIC = 1_000_000;

  private static final int MOST_FAULTS = 50_000;

  private final Connection database;

  TrafficTables(Connection database) {
    this.database = database;
  }

  void create(Statement sql) throws SQLException {
    sql.execute(
        "CREATE TABLE IF NOT EXISTS traffic (time INTEGER, peer INTEGER, sent INTEGER, received INTEGER, resent INTEGER)");
    sql.execute("CREATE TABLE IF NOT EXISTS fault (time INTEGER, id TEXT, text TEXT)");
    // Endpoints' peers have tables of their own, which leaves the journal's version as it is.
    sql.execute(
        "CREATE TABLE IF NOT EXISTS endpoint_traffic (time INTEGER, peer TEXT, sent INTEGER, received INTEGER, resent INTEGER)");
    sql.execute("CREATE TABLE IF NOT EXISTS endpoint_fault (time INTEGER, peer TEXT, text TEXT)");
  }

  void add(TrafficSample sample) throws SQLException {
    List<List<Object>> entities = new ArrayList<>();
    List<List<Object>> others = new ArrayList<>();
    sample
        .traffic()
        .forEach(
            (peer, counts) ->
                (PassPeer.isEntity(peer) ? entities : others)
                    .add(
                        List.of(
                            sample.time(),
                            stored(peer),
                            counts.sent(),
                            counts.received(),
                            counts.resent())));
    insert("traffic", MOST_TRAFFIC, entities);
    insert("endpoint_traffic", MOST_TRAFFIC, others);
    insert(
        "fault",
        MOST_FAULTS,
        sample.faults().stream()
            .map(each -> List.<Object>of(each.time(), each.transaction(), each.text()))
            .toList());
    List<List<Object>> failures = new ArrayList<>();
    sample
        .failures()
        .forEach(
            (peer, own) ->
                own.forEach(each -> failures.add(List.of(each.time(), peer, each.text()))));
    insert("endpoint_fault", MOST_FAULTS, failures);
  }

  private static Object stored(String peer) {
    return PassPeer.isEntity(peer) ? Long.valueOf(Unsigned.parse(peer)) : peer;
  }

  private void insert(String table, int most, List<List<Object>> rows) throws SQLException {
    if (rows.isEmpty()) {
      return;
    }
    try (PreparedStatement insert =
            database.prepareStatement(
                "INSERT INTO "
                    + table
                    + " VALUES (?"
                    + ", ?".repeat(rows.get(0).size() - 1)
                    + ")");
        Statement prune = database.createStatement()) {
      for (List<Object> row : rows) {
        for (int i = 0; i < row.size(); i++) {
          insert.setObject(i + 1, row.get(i));
        }
        insert.executeUpdate();
      }
      prune.execute("DELETE FROM " + table + " WHERE rowid <= last_insert_rowid() - " + most);
    }
  }

  TrafficExtract extract(String peer, long from, long to) throws SQLException {
    boolean entity = PassPeer.isEntity(peer);
    long id = entity ? Unsigned.parse(peer) : 0;
    return new TrafficExtract(
        select(
            entity ? "traffic" : "endpoint_traffic",
            stored(peer),
            from,
            to,
            row -> new Traffic(row.getLong(1), id, row.getLong(3), row.getLong(4), row.getLong(5))),
        select(
            entity ? "fault" : "endpoint_fault",
            entity ? null : peer,
            from,
            to,
            row -> new Fault(row.getLong(1), entity ? row.getString(2) : "", row.getString(3))));
  }

  private interface Reader<T> {
    T read(ResultSet row) throws SQLException;
  }

  private <T> List<T> select(
      String table, @Nullable Object peer, long from, long to, Reader<T> reader)
      throws SQLException {
    try (PreparedStatement select =
        database.prepareStatement(
            "SELECT * FROM "
                + table
                + " WHERE time >= ? AND time < ?"
                + (peer == null ? "" : " AND peer = ?")
                + " ORDER BY rowid")) {
      select.setLong(1, from);
      select.setLong(2, to);
      if (peer != null) {
        select.setObject(3, peer);
      }
      List<T> all = new ArrayList<>();
      try (ResultSet rows = select.executeQuery()) {
        while (rows.next()) {
          all.add(reader.read(rows));
        }
      }
      return all;
    }
  }
}
