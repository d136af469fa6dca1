package org.downrange.station.internal.journal;

import java.util.List;
import org.downrange.station.history.PassReport;

/**
 * The traffic with one peer in a stretch of time.
 *
 * @param faults for a remote entity, all of the CFDP entity's; for another peer, its own
 */
public record TrafficExtract(List<PassReport.Traffic> traffic, List<PassReport.Fault> faults) {}
