package org.downrange.remote.internal.api;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.downrange.remote.ProcessService;
import org.downrange.station.service.ConnectionService;
import org.downrange.station.service.EventService;
import org.downrange.station.service.FileService;
import org.downrange.station.service.KeptService;
import org.downrange.station.service.LinkService;
import org.downrange.station.service.LoanService;
import org.downrange.station.service.MibService;
import org.downrange.station.service.PassService;
import org.downrange.station.service.PassSourceService;
import org.downrange.station.service.QueueService;
import org.downrange.station.service.TransferService;

/** Every route. The server, the client and the OpenAPI description are all made from this table. */
public final class Routes {
  private static final List<Route> ALL = new ArrayList<>();

  static {
    feed("GET openapi.json", Route.Feed.DESCRIPTION, "This description.");
    feed(
        "GET transfers",
        Route.Feed.TRANSFERS,
        "Every transfer, with the keys of the command line's transfer event.");
    feed(
        "GET events",
        Route.Feed.EVENTS,
        "Results, faults and warnings as --json prints them. Last-Event-ID resumes.");
    feed("GET capture", Route.Feed.CAPTURE, "The links' traffic from now on, as pcapng.");
    feed(
        "GET /metrics",
        Route.Feed.METRICS,
        "Rates, silence, the queue's depth and faults, for Prometheus.");
    feed(
        "GET client/watch",
        Route.Feed.WATCH,
        "For Downrange's own clients: all that views show, then what changes.");
    feed("GET client/packets", Route.Feed.PACKETS, "For Downrange's own clients: every packet.");
    feed(
        "GET client/sample",
        Route.Feed.SAMPLE,
        "For Downrange's own clients: the packets, or of a flood the newest.");
    feed(
        "GET client/held",
        Route.Feed.HELD,
        "For Downrange's own clients: the packets that are held for the streams.");
    add(
        ProcessService.class,
        """
      GET station | about() | The process, and how it sees the caller.
      POST station/stop | stop() | Stops the station. Only the owner may.
      """);
    add(
        TransferService.class,
        """
      GET transfers/snapshot | now() | Every transfer, in full.
      GET transfers/{number}/details | details(number) | A transfer's gap map and facts.
      POST transfers/{number}/action | act(number, action) number | Acts on a transfer. A retry has a new number.
      POST transfers/{number}/report | report(number) text | Reports on an open transfer, in the events too.
      POST transfers/{number}/prompt | prompt(number, keepAlive) | Prompts for a NAK or a Keep Alive.
      GET transfers/{number}/answer | answer(number) text | The listing or report that answered a request.
      GET transfers/{number}/listing | listing(number) | The entries of the listing that answered a request.
      POST transfers/clear | clearEnded() | Forgets the transfers that have ended.
      POST transfers/metadata | sendMetadata(to, *) number | Sends messages and filestore requests with no file.
      POST transfers/request | request(to, request, *) number | Asks a peer for a user operation, such as a get.
      POST transfers/sample | sampleDownlink(spacecraft, size) text | Has a built-in spacecraft send down a sample.
      """);
    add(
        QueueService.class,
        """
      POST queue | upload(to, as, content, *, *) number | Stores the body as a file, and queues it.
      POST queue/filestore | addFromFilestore(to, names, as?, *, *) | Queues files and folders of the filestore.
      POST queue/paths | add(to, files, *, *) | Queues files by their paths, with their remote names. Only the owner may.
      POST queue/send | send(to, files, *) | The same, but goes on with a file that was left half sent.
      POST queue/priority | setPriority(numbers, priority) | Sets the priority of transfers.
      POST queue/not-before | setNotBefore(numbers, time) | Sets when they may go; null for any time.
      POST queue/gets | addGets(from, names, as?, *, *) | Queues gets of files, or of a cFS's folders.
        POST queue/deadline | setDeadline(numbers, time) | Sets when they should have ended; null for no deadline.
        POST queue/fixed-order | setFixedOrder(numbers, fixed) | Sets whether they keep their places.
        GET mirrors | mirrors() | The mirrored folders, and how each stands.
        POST mirrors | mirror(*) | Mirrors a folder on board, or changes how.
        POST mirrors/remove | unmirror(peer, remoteFolder) | Stops mirroring a folder.
        POST mirrors/refresh | refreshMirrors() | Lists each mirrored folder as soon as there is contact.
        POST queue/move | move(numbers, beside, before) | Moves them next to another.
      POST queue/move-to-end | moveToEnd(numbers, head) | Moves them to the head or the tail.
      """);
    add(
        PassService.class,
        """
      GET passes | schedule() | The passes, and the links that are put up or down by hand.
      POST passes | replace(removed, added) | Takes some passes out and puts others in.
      GET passes/peers | peers() | Whom passes can be with.
      POST passes/link | force(peer, up) | Puts a link up or down; null hands it back to the passes.
      GET passes/timers | timerAdvice() | The peers whose timers are too short for the light time.
      GET passes/forecast | forecast() | Rehearses the unfinished transfers against the passes.
      GET passes/report | report(pass) | What happened in a pass.
      """);
    add(
        PassSourceService.class,
        """
      GET passes/sources | sources() | The named sites, and the watched schedules and orbits.
      POST passes/sites | putSite(site) | Adds or changes a site.
      POST passes/sites/remove | removeSite(name) | Removes a site.
      POST passes/watch-schedule | watchSchedule(file, options, replace) | Imports each revision of a file. For the owner alone.
      POST passes/watch-orbit | watchOrbit(file, options, ahead, replace) | Keeps passes predicted from a file. For the owner alone.
      POST passes/watch-schedule/preview | previewSchedule(file, options, replace) | What watching it would change.
      POST passes/watch-orbit/preview | previewOrbit(file, options, ahead, replace) | What watching it would change.
      POST passes/unwatch | unwatch(name) | Stops watching a file. Its passes stay.
      """);
    add(
        LinkService.class,
        """
      GET links | status() | The entity, its links and its peers.
      GET links/traits | traits() | Each peer's profile and remote folder.
      GET links/throughput | throughput(link) | A link's traffic in the last half hour.
      GET links/layers | layers(link) | A link's layers with their counts, its COP-1 and the last CLCW.
        POST links/cop1 | directCop1(link, directive, number) | Starts or stops COP-1, or sends Unlock or Set V(R).
        GET links/emulated | emulated() | The emulated links.
      POST links/emulated/conditions | change(link, *) | Changes an emulated link's rate, delay or loss.
      POST links/emulated/preset | usePreset(link, preset) | Gives it a preset, and its peers that light time.
      POST links/emulated/outage | setOutage(link, begins) | Begins or ends an outage.
      POST links/emulated/drop | drop(link, kind, count) | Has it drop the next packets of a kind.
      POST links/emulated/clear | clearRules(link) | Clears what it was told to drop.
      """);
    add(
        ConnectionService.class,
        """
      GET endpoints | endpoints() | The SCPS-TP and CAT_TP endpoints.
      GET connections | connections() | Every connection and listening port.
      POST connections | open(endpoint, host, port, options, use) number | Opens a connection.
      POST connections/listen | listen(endpoint, port, options, use) number | Listens on a port.
      GET connections/{number}/details | details(number) | A connection's facts, graphs and latest data.
      POST connections/{number}/file | sendFile(number, file) | Sends a file of the filestore.
      POST connections/{number}/message | sendMessage(number, message, urgent) | Sends one SDU or record.
      POST connections/{number}/script | runScript(number, script) | Sends SDUs, each when the one before has its answer.
        GET connections/{number}/transcript | transcript(number, after) | The scripts' SDUs and answers, after so many.
        POST connections/{number}/action | act(number, action) | Probes, closes or aborts.
      POST connections/clear | clearEnded() | Forgets the connections that have ended.
      """);
    add(
        LoanService.class,
        """
        POST loans/entity | borrowEntity(entity) | Borrows the PDUs of a remote CFDP entity, to test it.
        POST loans/host | borrowHost(endpoint, host) | Borrows the packets of an endpoint's peer.
        POST loans/{number}/send | send(number, packets) | Queues packets for the borrowed peer.
        POST loans/{number}/take | take(number, wait) | Takes the packets that have left and arrived, and renews the loan.
        POST loans/{number}/command | commandSend(number, file, name, acknowledged) | Has the peer's profile command it to send a file.
        POST loans/{number}/end | giveBack(number) | Ends a loan.
        """);
    add(
        FileService.class,
        """
      GET files/{name} | read(name) | A file of the filestore.
      PUT files/{name} | write(name, content) | Stores the body under a name that is free.
      GET filestore | list(directory?) | The entries of a folder of the filestore.
      POST filestore | execute(*) | Creates, deletes, renames, appends or replaces.
      GET filestore/path | path(name) path | Where a name leads on the station's machine.
      """);
    add(
        KeptService.class,
        """
      GET kept | list() | The files that came in part, or were replaced or deleted.
      GET kept/{number}/holes | holes(number) | What a kept file lacks.
      GET kept/{number}/data | read(number) | A kept file's octets.
      POST kept/{number}/restore | restore(number, name) | Moves a kept file to its filestore.
      POST kept/join | join(workspaces) | Joins incomplete copies into whole files. Only the owner may name other workspaces.
        POST kept/{number}/remove | remove(number) | Deletes a kept file for good.
      """);
    add(
        MibService.class,
        """
      GET mib | read() | The MIB as it is stored, with its revision.
      PUT mib | replace(text, revision) | Runs and stores another MIB, unless that revision is out of date.
      GET mib/running | running() | The MIB as it runs.
      POST mib/reload | reload() | Runs the MIB's file as it is now.
      """);
    add(
        EventService.class,
        """
      GET events/recent | recent() | The latest indications, warnings and faults.
      GET audit | audit() | Who did what.
      POST audit | record(action, details) | Enters something that the caller did outside the station.
      """);
  }

  private Routes() {}

  private static void feed(String target, Route.Feed feed, String summary) {
    ALL.add(new Route(target, summary, null, feed));
  }

  private static void add(Class<?> service, String table) {
    table
        .lines()
        .map(line -> line.split("\\|", -1))
        .forEach(
            cells ->
                ALL.add(
                    new Route(
                        cells[0].strip(),
                        cells[2].strip(),
                        new Call(service, cells[1].strip()),
                        null)));
  }

  public static List<Route> all() {
    return Collections.unmodifiableList(ALL);
  }

  public static Route of(Route.Feed feed) {
    return ALL.stream().filter(each -> each.feed() == feed).findFirst().orElseThrow();
  }

  /** The route that calls a service's method, if one does. */
  public static Optional<Route> of(Method method) {
    return ALL.stream()
        .filter(each -> each.call() != null && each.call().method().equals(method))
        .findFirst();
  }
}
