package org.downrange.station.internal.queue;

import java.time.Clock;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.internal.files.DiskFilestore;
import org.downrange.station.internal.files.Listings;
import org.downrange.station.internal.transfer.TransferBook;
import org.downrange.station.internal.transfer.TransferControl;
import org.downrange.station.internal.transfer.WordingContext;

/**
 * The parts of the station that a mirror works with, on the driver's thread.
 *
 * @param listings gives the listing that answered a request
 * @param audit takes what is deleted on board, in words
 */
public record MirrorSite(
    TransferControl transfers,
    TransferBook book,
    QueuedFiles queue,
    PeerReachability ways,
    MirrorIndex index,
    DiskFilestore filestore,
    LongFunction<Listings.Parsed> listings,
    WordingContext names,
    EventLog log,
    Consumer<String> audit,
    Clock clock) {}
