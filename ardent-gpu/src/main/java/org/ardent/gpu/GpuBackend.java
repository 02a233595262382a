package org.ardent.gpu;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.ardent.core.Workers;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.OrbitBatch;
import org.ardent.core.nbody.Precision;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.periodogram.PeakSearch;
import org.ardent.core.periodogram.Peaks;
import org.ardent.core.schedule.StepRate;

/**
 * Spreads the work over one or more devices. Each kernel on each device is driven by a thread of
 * its own, so that the kernels of a mixed queue run side by side.
 */
public final class GpuBackend implements Backend {
  private static final int LAUNCHES_PER_SLICE = 20;
  private static final int SPINNING_THREADS = 3;

  /**
   * Double precision takes a data centre's card twice as long as single, and others 16 to 64 times.
   */
  private static final double SLOW_IN_DOUBLE = 6;

  private final List<Accelerator> devices;
  private final Workers drivers;
  private final Workers workers;

  private final Consumer<Kernel> check;
  private final Set<Kernel> checked = EnumSet.noneOf(Kernel.class);

  /** Trusts the devices. */
  GpuBackend(List<Accelerator> devices, int threads) {
    this(devices, threads, _ -> {});
  }

  /**
   * Uses a kernel that is compiled on demand only after {@code check} has taken it without
   * throwing.
   */
  GpuBackend(List<Accelerator> devices, int threads, Consumer<Kernel> check) {
    this.devices = List.copyOf(devices);
    this.check = check;
    workers = new Workers(threads);
    drivers = new Workers(devices.size() * Kernel.values().length);
  }

  @Override
  public String name() {
    return "gpu";
  }

  /** Whether double precision is far slower here than single, by a trial of some seconds. */
  public boolean isSlowInDouble() {
    return devices.stream().anyMatch(device -> !device.specification.isCpu())
        && StepRate.measure(this, Precision.DOUBLE, 3).perStep()
            > SLOW_IN_DOUBLE * StepRate.measure(this, Precision.SINGLE, 3).perStep();
  }

  /** The names of the devices in use. */
  public List<String> deviceNames() {
    return devices.stream().map(device -> device.specification.name()).toList();
  }

  @Override
  public int threads() {
    // NVIDIA's driver spins while it waits for a kernel, and two or three usually run at once.
    long cards = devices.stream().filter(device -> !device.specification.isCpu()).count();
    return workers.threads() - (int) Math.min(SPINNING_THREADS * cards, workers.threads() / 4);
  }

  @Override
  public Peaks highestPeaks(PeakSearch search) {
    int[] widths = widths();
    int families = search.families().size();
    var peaks = new Peaks(search);
    drivers.onEach(
        devices.size(),
        d -> {
          int from = shareStart(families, widths, d);
          int to = shareStart(families, widths, d + 1);
          devices.get(d).scanner.scan(search, from, to, peaks);
        });
    return peaks;
  }

  /** A batch is too small to share among devices. */
  @Override
  public double[][] sums(OrbitBatch batch) {
    requireChecked(Kernel.ORBITS);
    return devices.getFirst().summer.sums(batch);
  }

  private synchronized void requireChecked(Kernel kernel) {
    if (!checked.contains(kernel)) {
      check.accept(kernel);
      checked.add(kernel);
    }
  }

  @Override
  public int batchWidth(Precision precision) {
    return width();
  }

  private int width() {
    return sum(widths(), devices.size());
  }

  @Override
  public Duration slice() {
    return Pacer.TARGET.multipliedBy(LAUNCHES_PER_SLICE);
  }

  @Override
  public void advance(List<RunningIntegration> queue, Duration slice) {
    advance(queue, slice, _ -> Long.MAX_VALUE);
  }

  /** Takes no integration beyond its last step. One that is there gives up its place. */
  void advance(
      List<RunningIntegration> queue, Duration slice, ToLongFunction<RunningIntegration> lastStep) {
    Map<Kernel, List<RunningIntegration>> open = new EnumMap<>(Kernel.class);
    Map<Kernel, Integer> inFront = new EnumMap<>(Kernel.class);
    int front = width();
    for (RunningIntegration running : queue) {
      // An integration that starts at an event has no state that a kernel could use.
      if (!running.finished()
          && running.step() < lastStep.applyAsLong(running)
          && !(running.step() == 0 && running.endsNow())) {
        Kernel kernel = Kernel.of(running);
        open.computeIfAbsent(kernel, _ -> new ArrayList<>()).add(running);
        inFront.merge(kernel, front-- > 0 ? 1 : 0, Integer::sum);
      }
    }
    Kernel.SPECIALISED.stream().filter(open::containsKey).forEach(this::requireChecked);
    var shared = new DeviceBatch.Slice(workers, System.nanoTime() + slice.toNanos(), lastStep);
    var places = new Semaphore(width());
    List<Runnable> jobs = new ArrayList<>();
    open.forEach((kernel, integrations) ->
        jobs.addAll(jobs(kernel, integrations, inFront.getOrDefault(kernel, 0), places, shared)));
    if (!jobs.isEmpty()) {
      drivers.onEach(jobs.size(), job -> jobs.get(job).run());
    }
  }

  /**
   * One kernel's work on each device. It starts with its integrations from the front of the queue,
   * and with one at least, so that it is there to take the places that others give up.
   */
  private List<Runnable> jobs(
      Kernel kernel,
      List<RunningIntegration> integrations,
      int inFront,
      Semaphore places,
      DeviceBatch.Slice slice) {
    List<DeviceBatch> batches = devices.stream().map(device -> device.batch(kernel)).toList();
    int[] room = batches.stream().mapToInt(batch -> batch.prepare(integrations)).toArray();
    int wanted = Math.min(integrations.size(), Math.max(inFront, room.length));
    int starters = Math.min(wanted, sum(room, room.length));
    places.release(Math.max(0, places.drainPermits() - starters));
    Queue<RunningIntegration> waiting =
        new ConcurrentLinkedQueue<>(integrations.subList(starters, integrations.size()));
    List<Runnable> jobs = new ArrayList<>();
    for (int d = 0; d < room.length; d++) {
      DeviceBatch batch = batches.get(d);
      List<RunningIntegration> first =
          integrations.subList(shareStart(starters, room, d), shareStart(starters, room, d + 1));
      jobs.add(() -> batch.integrate(first, waiting, places, slice));
    }
    return jobs;
  }

  private int[] widths() {
    return devices.stream().mapToInt(device -> device.specification.width()).toArray();
  }

  /** Where a device's share of so many things starts, if shares go by these weights. */
  private static int shareStart(int things, int[] weights, int device) {
    return (int) Math.ceilDiv((long) things * sum(weights, device), sum(weights, weights.length));
  }

  private static int sum(int[] values, int count) {
    return Arrays.stream(values, 0, count).sum();
  }

  /** Ends the threads but leaves the devices ready, for another backend to use. */
  void releaseThreads() {
    drivers.close();
    workers.close();
  }

  @Override
  public void close() {
    releaseThreads();
    devices.forEach(Accelerator::close);
  }
}
