package org.ardent.cli.backend;

import java.util.List;
import java.util.Map;

/** How many processors this job may use. */
public final class Processors {
  private Processors() {}

  /** The JVM's count already respects the affinity mask and a container's quota. */
  public static int allotted() {
    return allotted(System.getenv(), Runtime.getRuntime().availableProcessors());
  }

  /** Not every cluster confines a job to what it was given, so Slurm's word counts too. */
  static int allotted(Map<String, String> environment, int visible) {
    for (String name : List.of("SLURM_CPUS_PER_TASK", "SLURM_CPUS_ON_NODE")) {
      String count = environment.getOrDefault(name, "").strip();
      if (!count.isEmpty() && count.matches("[1-9][0-9]{0,5}")) {
        return Math.min(Integer.parseInt(count), visible);
      }
    }
    return visible;
  }
}
