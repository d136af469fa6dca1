package org.downrange.cli.pass;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.downrange.model.mib.Mib;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.PassBook;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.PassSchedule;
import org.downrange.station.pass.TimerAdvice;
import org.downrange.station.service.Background;
import org.downrange.station.service.ScheduleService;
import org.jspecify.annotations.Nullable;

/** A workspace's schedule while no station runs there. */
record StoredSchedule(PassBook book, Background.Call<Mib> mib) implements ScheduleService {
  @Override
  public PassSchedule schedule() throws IOException {
    return book.read();
  }

  @Override
  public List<PassPeer> peers() throws IOException {
    return PassPeer.of(mib.make());
  }

  @Override
  public void replace(List<Pass> removed, List<Pass> added) throws IOException {
    book.replace(removed, added);
  }

  @Override
  public void force(PassPeer peer, @Nullable Boolean up) throws IOException {
    book.force(peer, up);
  }

  @Override
  public List<TimerAdvice> timerAdvice() throws IOException {
    return TimerAdvice.of(mib.make(), book.read(), Instant.now());
  }
}
