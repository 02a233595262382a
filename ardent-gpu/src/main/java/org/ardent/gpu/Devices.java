package org.ardent.gpu;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ardent.core.backend.BackendUnavailableException;

/** This machine's devices, numbered from 0. None is handed out before it passes the self-check. */
public final class Devices {
  private static final String BINDING = "org.ardent.gpu.tornado.TornadoDevices";
  private static final String UNBOUND =
      "this build has no binding to TornadoVM; build it again with TORNADOVM_HOME set (docs/gpu.md)";

  private final List<Device> all;

  /** Whether a device can be used; and if so how well it agrees, if not why and what to do. */
  public record Verdict(boolean usable, String detail) {}

  /** Finds devices. The binding to TornadoVM implements this. */
  public interface Finder {
    List<Device> find();
  }

  /** A device whose two general kernels have passed the self-check, and what they answered. */
  private record Checked(int number, Accelerator accelerator, List<Double> answers) {}

  public Devices(List<Device> all) {
    this.all = List.copyOf(all);
  }

  /** Whether the JVM was started with a TornadoVM SDK's flags. This loads nothing. */
  public static boolean sdkPresent() {
    return System.getProperty("tornado.load.runtime.implementation") != null;
  }

  /**
   * Starts TornadoVM and lists its devices.
   *
   * @throws BackendUnavailableException if there are none
   */
  public static Devices find() {
    if (!sdkPresent()) {
      if (!System.getenv().getOrDefault("TORNADOVM_HOME", "").isEmpty()
          && Devices.class.getResource("/" + BINDING.replace('.', '/') + ".class") == null) {
        throw new BackendUnavailableException(UNBOUND);
      }
      throw new BackendUnavailableException(
          "no TornadoVM SDK is in use; install one, set TORNADOVM_HOME to it and start ardent again"
              + " (docs/gpu.md)");
    }
    return new Devices(binding().find());
  }

  static Finder binding() {
    try {
      return Class.forName(BINDING).asSubclass(Finder.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new BackendUnavailableException(UNBOUND, e);
    }
  }

  public List<Device.Specification> specifications() {
    return all.stream().map(Device::specification).toList();
  }

  /** Compiles every kernel for a device and runs the self-check, at some seconds for each. */
  public Verdict verdict(int number) {
    try {
      try (Accelerator accelerator = check(number).accelerator()) {
        Kernel.ON_DEMAND.forEach(kernel -> SelfCheck.run(accelerator, kernel));
      }
      return new Verdict(true, "equals scalar to rounding");
    } catch (BackendUnavailableException e) {
      return new Verdict(false, String.valueOf(e.getMessage()));
    }
  }

  /**
   * A backend on all of these devices or, if none is named, on the largest one that is usable. It
   * compiles and checks each further kernel when a job first needs it.
   *
   * @throws BackendUnavailableException if a named device, or every device, is not usable
   */
  public GpuBackend open(List<Integer> numbers, int threads) {
    List<Checked> chosen = new ArrayList<>();
    try {
      if (numbers.isEmpty()) {
        chosen.add(best());
      }
      for (int number : numbers) {
        chosen.add(named(number));
      }
      requireAlike(chosen, Checked::answers);
      return new GpuBackend(
          chosen.stream().map(Checked::accelerator).toList(),
          threads,
          kernel ->
              requireAlike(
                  chosen,
                  one -> naming(one.number(), () -> SelfCheck.run(one.accelerator(), kernel))));
    } catch (RuntimeException e) {
      chosen.forEach(checked -> checked.accelerator().close());
      throw e;
    }
  }

  private static void requireAlike(List<Checked> chosen, Function<Checked, List<Double>> answers) {
    List<Double> first = answers.apply(chosen.getFirst());
    for (Checked other : chosen.subList(1, chosen.size())) {
      if (!answers.apply(other).equals(first)) {
        throw new BackendUnavailableException(
            "devices "
                + chosen.getFirst().number()
                + " and "
                + other.number()
                + " round differently, so results would depend on which got a system;"
                + " choose devices of one kind");
      }
    }
  }

  private Checked best() {
    List<String> faults = new ArrayList<>();
    Comparator<Integer> largestFirst =
        Comparator.comparing((Integer number) -> all.get(number).specification().isCpu())
            .thenComparingInt(number -> -all.get(number).specification().computeUnits())
            .thenComparingLong(number -> -all.get(number).specification().memoryBytes());
    for (int number : IntStream.range(0, all.size()).boxed().sorted(largestFirst).toList()) {
      try {
        return named(number);
      } catch (BackendUnavailableException e) {
        faults.add(String.valueOf(e.getMessage()));
      }
    }
    throw new BackendUnavailableException(
        faults.isEmpty() ? "there is no device" : String.join("; ", faults));
  }

  private Checked named(int number) {
    if (number < 0 || number >= all.size()) {
      throw new BackendUnavailableException(
          "there is no device " + number + "; 'ardent devices' lists the " + all.size() + " found");
    }
    return naming(number, () -> check(number));
  }

  /** Runs a check, and names the device if it fails. */
  private <T> T naming(int number, Supplier<T> check) {
    try {
      return check.get();
    } catch (BackendUnavailableException e) {
      String name = all.get(number).specification().name();
      throw new BackendUnavailableException(
          "device " + number + " (" + name + ") " + e.getMessage(), e);
    }
  }

  private Checked check(int number) {
    Device device = all.get(number);
    if (!device.specification().doublePrecision()) {
      throw new BackendUnavailableException(
          "has no double precision, which long integrations need; use another device or the CPU");
    }
    var accelerator = new Accelerator(device);
    try {
      List<Double> answers = new ArrayList<>(SelfCheck.run(accelerator, Kernel.PEAKS));
      answers.addAll(SelfCheck.run(accelerator, Kernel.ENSEMBLE));
      return new Checked(number, accelerator, answers);
    } catch (BackendUnavailableException e) {
      accelerator.close();
      throw e;
    }
  }
}
