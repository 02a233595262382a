package org.ardent.cli.backend;

import org.ardent.core.schedule.Load;

/**
 * How fast a backend does work of one job's shape, in seconds for each unit.
 *
 * @param perProduct of a periodogram's series, observations and frequencies
 * @param perStep of one system, among enough to fill the backend
 * @param latency what one step of a system takes when it runs alone
 */
record BackendSpeed(double perProduct, double perStep, double latency) {

  /**
   * A job's time in seconds. Its integrations take the longer of two times.
   *
   * @param work that of all their steps, if there were always enough to fill the hardware
   * @param chain that of the longest chain of them, which no width shortens
   */
  record Time(double periodograms, double work, double chain) {
    double total() {
      return periodograms + Math.max(work, chain);
    }
  }

  Time alone(Workload job) {
    Load load = job.integrations();
    return new Time(
        perProduct * job.products(), perStep * load.all().total(), latency * load.chain().total());
  }

  /** On a device that hands its long integrations over to a CPU, which works beside it. */
  Time handingTo(BackendSpeed cpu, Workload job) {
    Load load = job.integrations();
    return new Time(
        perProduct * job.products(),
        Math.max(perStep * load.all().early(), cpu.perStep * load.all().late()),
        latency * load.chain().early() + cpu.latency * load.chain().late());
  }
}
