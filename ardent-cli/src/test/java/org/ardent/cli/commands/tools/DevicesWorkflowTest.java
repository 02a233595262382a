package org.ardent.cli.commands.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import org.ardent.cli.commands.Invocation;
import org.ardent.cli.options.OptionValues;
import org.ardent.gpu.Buffers;
import org.ardent.gpu.Device;
import org.ardent.gpu.Devices;
import org.ardent.gpu.Kernel;
import org.junit.jupiter.api.Test;

class DevicesWorkflowTest {
  /** A device whose launches do nothing. */
  private record Dead(String name, boolean doublePrecision) implements Device, Device.Program {
    @Override
    public Specification specification() {
      return new Specification(name, "OpenCL, Acme", false, doublePrecision, 3L << 29, 1 << 24, 1);
    }

    @Override
    public Program load(Kernel kernel, Buffers buffers) {
      return this;
    }

    @Override
    public void launch(int items, int groupSize) {}

    @Override
    public void close() {}
  }

  private static String output(DevicesWorkflow command) {
    var text = new StringWriter();
    var out = new PrintWriter(text, true);
    assertThat(
            command.run(
                new Invocation(
                    "devices", OptionValues.of(List.of(), Map.of()), List.of(), out, out, false)))
        .isZero();
    return text.toString();
  }

  @Test
  void saysHowToGetAGpuBackend() {
    assertThat(output(new DevicesWorkflow()))
        .containsSubsequence("scalar  available", "simd", "gpu     unavailable", "TORNADOVM_HOME");
  }

  @Test
  void describesAndChecksEachDevice() {
    var devices = new Devices(List.of(new Dead("Laptop", false), new Dead("Broken", true)));

    assertThat(output(new DevicesWorkflow(() -> devices)))
        .containsSubsequence(
            "device 0: Laptop",
            "1.5 GiB",
            "double precision  no",
            "has no double precision",
            "device 1: Broken",
            "double precision  yes",
            "failed the self-check");
  }
}
