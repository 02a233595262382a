package org.ardent.core.backend;

import org.ardent.core.Workers;

/** What the CPU backends share: their threads. */
public abstract class CpuBackend implements Backend {
  protected final Workers workers;

  protected CpuBackend(int threads) {
    workers = new Workers(threads);
  }

  @Override
  public final int threads() {
    return workers.threads();
  }

  @Override
  public final void close() {
    workers.close();
  }
}
