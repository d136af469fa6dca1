package org.downrange.station.service;

import java.io.IOException;
import java.util.List;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.PassSchedule;
import org.downrange.station.pass.TimerAdvice;
import org.jspecify.annotations.Nullable;

/** The schedule of passes, which can be changed while no station runs too. */
public interface ScheduleService {
  PassSchedule schedule() throws IOException;

  /** Whom passes can be with. */
  List<PassPeer> peers() throws IOException;

  /** Takes some passes out and puts others in, in one step. */
  void replace(List<Pass> removed, List<Pass> added) throws IOException;

  /** Puts a link up or down whatever the passes say; null hands it back to them. */
  void force(PassPeer peer, @Nullable Boolean up) throws IOException;

  /** The peers whose timers are too short for the light time. */
  List<TimerAdvice> timerAdvice() throws IOException;
}
