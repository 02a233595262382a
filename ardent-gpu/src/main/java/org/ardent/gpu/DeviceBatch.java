package org.ardent.gpu;

import static org.ardent.core.nbody.WisdomHolman.NO_EVENT;
import static org.ardent.gpu.Slot.LOAD_FROM;
import static org.ardent.gpu.Slot.LOAD_LENGTH;
import static org.ardent.gpu.Slot.MAX_STEPS;
import static org.ardent.gpu.Slot.order;

import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Semaphore;
import java.util.function.ObjIntConsumer;
import java.util.function.ToLongFunction;
import org.ardent.core.Limits;
import org.ardent.core.Workers;
import org.ardent.core.nbody.Corrector;
import org.ardent.core.nbody.RunningIntegration;
import org.jspecify.annotations.Nullable;

/**
 * The host's side of one integrator kernel on one device. An integration is sent once per slice and
 * stays in its {@link Slot} from launch to launch. When it finishes, the next one takes the slot.
 */
final class DeviceBatch implements AutoCloseable {
  /** The general kernel's arrays hold a full width of systems this large, and fewer of larger. */
  private static final int USUAL_PLANETS = 8;

  /** The input has room for one slot in so many, since most launches bring few newcomers. */
  private static final int SLOTS_PER_NEWCOMER = 8;

  /** Enough for a group of the largest systems; and on a narrow device, for many samples. */
  private static final int MIN_LENGTH = 64 * Slot.rows(Limits.MAX_PLANETS);

  /** So many slots are worth handing to another thread. */
  private static final int SLOTS_PER_TASK = 1024;

  private static final double[] CORRECTOR = Corrector.toReal();

  private final Device.Specification device;
  private final Buffers buffers;
  private final Launcher launcher;
  private final Pacer pacer = new Pacer();

  /** Of the integrations that were last prepared for: the most planets, and how many fit. */
  private int planets;

  private int room;

  /**
   * What the batches of a slice of time share.
   *
   * @param workers the threads that write orders and read reports
   * @param deadline by {@link System#nanoTime}
   * @param lastStep no integration goes beyond it
   */
  record Slice(Workers workers, long deadline, ToLongFunction<RunningIntegration> lastStep) {
    boolean isDone(RunningIntegration running) {
      return running.finished() || running.step() >= lastStep.applyAsLong(running);
    }
  }

  DeviceBatch(Device target, Kernel kernel) {
    device = target.specification();
    int usual = kernel == Kernel.ENSEMBLE ? USUAL_PLANETS : kernel.planets;
    buffers =
        new Buffers(
            order(device.width()),
            length(IntegrationCodec.loadLength(usual) / SLOTS_PER_NEWCOMER + 1),
            length(Slot.rows(usual)),
            length(IntegrationCodec.shortestReport(usual)));
    launcher = new Launcher(target, kernel, buffers);
    System.arraycopy(CORRECTOR, 0, buffers.input, 0, CORRECTOR.length);
    buffers.control[Slot.SEQUENCE_LENGTH] = CORRECTOR.length;
    buffers.control[Slot.LANES] = device.lanes();
  }

  private int length(int perSlot) {
    return device.fit(Math.max(MIN_LENGTH, device.width() * perSlot));
  }

  /**
   * Lays the arrays out for any of these integrations, and returns how many can then run at once.
   */
  int prepare(List<RunningIntegration> integrations) {
    planets =
        integrations.stream().mapToInt(running -> running.integration().planets()).max().orElse(1);
    int rows = Slot.rows(planets);
    buffers.control[Slot.ROWS] = rows;
    int reports = buffers.output.length / IntegrationCodec.shortestReport(planets);
    int fit = Math.min(buffers.residentLength / rows, reports);
    if (fit < device.lanes()
        || CORRECTOR.length + IntegrationCodec.loadLength(planets) > buffers.input.length) {
      throw launcher.failure("has too little memory for " + planets + " planets; choose another");
    }
    room = Math.min(device.width(), fit / device.lanes() * device.lanes());
    return room;
  }

  /**
   * Integrates the first integrations, no more than {@link #prepare} allowed, and then those that
   * wait, until none is left or the slice is over.
   *
   * @param places the backend's free places, which all batches share. An integration with no
   *     successor here leaves its place to another kernel.
   */
  void integrate(
      List<RunningIntegration> first,
      Queue<RunningIntegration> waiting,
      Semaphore places,
      Slice slice) {
    @Nullable RunningIntegration[] slots = first.toArray(new RunningIntegration[room]);
    boolean[] onDevice = new boolean[room];
    int used = first.size();
    while (used > 0) {
      int items = Math.ceilDiv(used, device.lanes()) * device.lanes();
      buffers.control[Slot.REPORT_LENGTH] = buffers.output.length / items;
      while (!board(slots, onDevice, items)) {
        launch(items);
      }
      step(slots, items, slice);
      if (System.nanoTime() - slice.deadline() >= 0) {
        return;
      }
      used = 0;
      for (int slot = 0; slot < room; slot++) {
        RunningIntegration running = slots[slot];
        if (running == null ? !waiting.isEmpty() && places.tryAcquire() : slice.isDone(running)) {
          slots[slot] = waiting.poll();
          onDevice[slot] = false;
          if (slots[slot] == null) {
            places.release();
          }
        }
        used = slots[slot] == null ? used : slot + 1;
      }
    }
  }

  /** Gives fresh orders to load the newcomers. Returns whether the input had room for them all. */
  private boolean board(@Nullable RunningIntegration[] slots, boolean[] onDevice, int items) {
    Arrays.fill(buffers.control, order(0), order(items), 0);
    int length = IntegrationCodec.loadLength(planets);
    int at = CORRECTOR.length;
    for (int slot = 0; slot < items; slot++) {
      RunningIntegration running = slots[slot];
      if (running != null && !onDevice[slot]) {
        if (at + length > buffers.input.length) {
          return false;
        }
        IntegrationCodec.write(running, buffers.input, at);
        buffers.control[order(slot) + LOAD_FROM] = at;
        buffers.control[order(slot) + LOAD_LENGTH] = length;
        onDevice[slot] = true;
        at += length;
      }
    }
    return true;
  }

  /** Moves every integration on by one launch. */
  private void step(@Nullable RunningIntegration[] slots, int items, Slice slice) {
    int integrations = 0;
    for (int slot = 0; slot < items; slot++) {
      integrations += slots[slot] == null ? 0 : 1;
    }
    buffers.control[Slot.MAX_PASSES] = pacer.rounds(integrations * cost());
    forEach(
        slots,
        items,
        slice,
        (running, slot) ->
            IntegrationCodec.order(
                running, buffers.control, slot, slice.lastStep().applyAsLong(running)));

    long nanos = launch(items);

    forEach(slots, items, slice, this::read);
    double longest = 0;
    double all = 0;
    for (int slot = 0; slot < items; slot++) {
      double passes = buffers.output[report(slot) + Slot.REPORT_PASSES];
      longest = Math.max(longest, passes);
      all += passes;
    }
    pacer.took(longest, all * cost(), nanos);
  }

  private void read(RunningIntegration running, int slot) {
    double steps = buffers.output[report(slot) + Slot.REPORT_STEPS];
    boolean ended = buffers.output[report(slot) + Slot.REPORT_EVENT] != NO_EVENT;
    launcher.require(steps >= (ended ? 0 : 1) && steps <= buffers.control[order(slot) + MAX_STEPS]);
    launcher.require(
        IntegrationCodec.read(
            buffers.output, report(slot), buffers.control[Slot.REPORT_LENGTH], running));
  }

  private static void forEach(
      @Nullable RunningIntegration[] slots,
      int items,
      Slice slice,
      ObjIntConsumer<RunningIntegration> job) {
    slice
        .workers()
        .forEach(
            Math.ceilDiv(items, SLOTS_PER_TASK),
            task -> {
              int end = Math.min(items, (task + 1) * SLOTS_PER_TASK);
              for (int slot = task * SLOTS_PER_TASK; slot < end; slot++) {
                RunningIntegration running = slots[slot];
                if (running != null) {
                  job.accept(running, slot);
                }
              }
            });
  }

  private long launch(int items) {
    long nanos = launcher.launch(items, Slot.LAUNCH);
    for (int slot = 0; slot < items; slot++) {
      launcher.requireEcho(report(slot) + Slot.REPORT_LAUNCH);
    }
    return nanos;
  }

  private int report(int slot) {
    return slot * buffers.control[Slot.REPORT_LENGTH];
  }

  /** The most work in a step, in pairs of planets. A Kepler drift costs about as much as eight. */
  private double cost() {
    return planets * (8 + (planets - 1) / 2.0);
  }

  @Override
  public void close() {
    launcher.close();
  }
}
