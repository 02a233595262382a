package org.ardent.cli.commands.tools;

import java.io.PrintWriter;
import java.util.List;
import java.util.function.Supplier;
import org.ardent.cli.backend.Processors;
import org.ardent.cli.commands.Invocation;
import org.ardent.cli.commands.Workflow;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.core.Numbers;
import org.ardent.core.backend.BackendUnavailableException;
import org.ardent.core.backend.Backends;
import org.ardent.gpu.Device;
import org.ardent.gpu.Devices;

/** {@code ardent devices}. */
public final class DevicesWorkflow implements Workflow {
  private final Supplier<Devices> finder;

  public DevicesWorkflow() {
    this(Devices::find);
  }

  DevicesWorkflow(Supplier<Devices> finder) {
    this.finder = finder;
  }

  @Override
  public List<Option<?>> options() {
    return List.of();
  }

  @Override
  public void validate(OptionValues options) {}

  @Override
  public int run(Invocation call) {
    PrintWriter out = call.out();
    String onCpu = "available, threads: " + Processors.allotted();
    out.println("scalar  " + onCpu);
    out.println(
        "simd    "
            + Backends.simdObstacle()
                .map(obstacle -> "unavailable: " + obstacle + "; use --backend scalar")
                .orElse(onCpu));
    try {
      list(finder.get(), out);
    } catch (BackendUnavailableException e) {
      out.println("gpu     unavailable: " + e.getMessage());
    }
    return 0;
  }

  private static void list(Devices devices, PrintWriter out) {
    List<Device.Specification> all = devices.specifications();
    out.println("gpu     devices: " + all.size());
    for (int number = 0; number < all.size(); number++) {
      Device.Specification device = all.get(number);
      out.println();
      out.println("device " + number + ": " + device.name());
      out.println("  driver            " + device.platform());
      out.println("  kind              " + (device.isCpu() ? "CPU" : "GPU or accelerator"));
      out.println("  compute units     " + device.computeUnits());
      out.println(
          "  memory            " + Numbers.rounded(device.memoryBytes() / 0x1p30, 3) + " GiB");
      out.println("  double precision  " + (device.doublePrecision() ? "yes" : "no"));
      out.flush();
      Devices.Verdict verdict = devices.verdict(number);
      out.println(
          "  self-check        "
              + (verdict.usable() ? "passed: " : "unusable: it ")
              + verdict.detail());
    }
  }
}
