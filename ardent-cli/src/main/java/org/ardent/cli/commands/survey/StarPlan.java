package org.ardent.cli.commands.survey;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.ardent.cli.commands.Invocation;
import org.ardent.cli.input.catalogue.Source;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.input.table.Cells;
import org.ardent.cli.results.StageFingerprint;
import org.ardent.core.schedule.Workload;
import org.ardent.core.stability.CompletenessMap.Grid;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a star before any work on it. Its velocities are not kept.
 *
 * @param ready null if it cannot be run
 * @param system with times on the velocities' clock; null if it could not be read
 * @param fault why it cannot be run, or ""
 * @param fingerprint all that decides its results
 * @param files the inputs that a message might name
 */
record StarPlan(
    Source source,
    Path folder,
    @Nullable SystemFile system,
    @Nullable Ready ready,
    String fault,
    StageFingerprint fingerprint,
    List<Path> files) {
  /**
   * What it takes to run a star.
   *
   * @param call {@code run --map}, with the survey's options over the star's own
   * @param grid its map's cells; null if its period range follows from the star
   * @param velocities a checksum that only the same star has; "" for a schedule
   * @param workload depends on the inputs and options alone
   */
  record Ready(
      Invocation call,
      List<String> warnings,
      @Nullable Grid grid,
      int observations,
      String velocities,
      Supplier<Workload> workload) {}

  boolean canRun() {
    return ready != null;
  }

  Ready whenReady() {
    return Objects.requireNonNull(ready);
  }

  Workload workload() {
    return ready == null ? Workload.NONE : ready.workload().get();
  }

  /** The star's name, fit for a message. */
  String title() {
    return Cells.shown(source.name());
  }
}
