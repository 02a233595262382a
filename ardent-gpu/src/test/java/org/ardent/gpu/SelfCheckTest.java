package org.ardent.gpu;

import static org.ardent.core.nbody.Fate.Outcome.ENCOUNTER;
import static org.ardent.core.nbody.Fate.Outcome.ESCAPE;
import static org.ardent.core.nbody.Fate.Outcome.SURVIVED;
import static org.ardent.gpu.Slot.REPORT_EVENT;
import static org.ardent.gpu.Slot.REPORT_LENGTH;
import static org.ardent.gpu.Slot.REPORT_STEPS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.BackendUnavailableException;
import org.ardent.core.backend.Backends;
import org.ardent.core.nbody.Fate;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.nbody.WisdomHolman;
import org.ardent.core.periodogram.BandScan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SelfCheckTest {
  private static final Device.Specification CORE = JvmDevice.cpu(1L << 22);

  /** The ways in which a device goes wrong, and what the self-check should then complain of. */
  enum Fault {
    HALF_PRECISION_PEAKS("a peak's height"),
    SKIPS_FREQUENCIES("a peak's"),
    SINGLE_PRECISION_STATE("came out as"),
    NAN_STATE("a system's outcome"),
    IGNORES_RELATIVITY("came out as"),
    IGNORES_PRECESSION("came out as"),
    SKIPS_THE_CORRECTOR("came out as"),
    MISPLACES_WINDOWS("a system's drift"),
    ROUNDS_BY_LAUNCH("a system that halted"),
    MISSES_ENCOUNTERS("a system's"),
    MISSES_THE_STAR("a system's"),
    MISSES_ESCAPES("a system's outcome"),
    STOPS_A_STEP_EARLY("a system's last step"),
    DROPS_A_WORK_ITEM("did not complete a launch");

    final String complaint;

    Fault(String complaint) {
      this.complaint = complaint;
    }
  }

  private static final class Faulty extends JvmDevice {
    private final Fault fault;
    private final Set<Kernel> spoilt;

    Faulty(Fault fault) {
      this(fault, Set.of(Kernel.values()));
    }

    Faulty(Fault fault, Set<Kernel> spoilt) {
      super(CORE);
      this.spoilt = spoilt;
      this.fault = fault;
    }

    @Override
    void run(Kernel kernel, int item, Buffers buffers, float[] resident) {
      if (spoilt.contains(kernel)) {
        if (fault == Fault.DROPS_A_WORK_ITEM && item == 3) {
          return;
        } else if (fault == Fault.HALF_PRECISION_PEAKS) {
          for (int i = BandScan.TWIDDLES; i < BandScan.POINTS; i++) {
            buffers.floatInput[i] =
                Float.float16ToFloat(Float.floatToFloat16(buffers.floatInput[i]));
          }
        } else if (fault == Fault.SKIPS_FREQUENCIES) {
          int end = buffers.control[PeakKernel.RANGES_AT] + 2 * item + 1;
          buffers.floatInput[end] /= 2;
          super.run(kernel, item, buffers, resident);
          buffers.floatInput[end] *= 2;
          return;
        }
      }
      super.run(kernel, item, buffers, resident);
    }

    @Override
    void run(Kernel kernel, int item, Buffers buffers, double[] resident) {
      if (spoilt.contains(kernel) && fault == Fault.DROPS_A_WORK_ITEM && item == 3) {
        return;
      }
      if (!spoilt.contains(kernel) || kernel == Kernel.ORBITS) {
        super.run(kernel, item, buffers, resident);
        return;
      }
      int order = Slot.order(item);
      if (fault == Fault.MISPLACES_WINDOWS) {
        buffers.control[order + Slot.EDGES]--;
      }
      if (buffers.control[order + Slot.LOAD_LENGTH] > 0) {
        int load = buffers.control[order + Slot.LOAD_FROM];
        switch (fault) {
          case IGNORES_RELATIVITY -> buffers.input[load + Slot.INV_C2] = 0;
          case IGNORES_PRECESSION -> buffers.input[load + Slot.PRECESSION] = 0;
          case SKIPS_THE_CORRECTOR -> buffers.input[load + Slot.CORRECTS] = 0;
          case ROUNDS_BY_LAUNCH -> buffers.input[load + Slot.HEADER] *= 1 + 1e-15;
          case MISSES_ENCOUNTERS -> buffers.input[load + Slot.ENCOUNTER] = 0;
          case MISSES_THE_STAR -> buffers.input[load + Slot.STAR_RADIUS] = 0;
          case MISSES_ESCAPES -> buffers.input[load + Slot.ESCAPE] = 1e9;
          default -> {}
        }
      }
      super.run(kernel, item, buffers, resident);
      int header = item * buffers.control[Slot.ROWS];
      int state = header + Slot.HEADER;
      int report = item * buffers.control[REPORT_LENGTH];
      switch (fault) {
        case SINGLE_PRECISION_STATE -> roundToFloat(resident, state, state + WisdomHolman.VZ);
        case NAN_STATE -> resident[state] = Double.NaN;
        case STOPS_A_STEP_EARLY -> {
          if (buffers.output[report + REPORT_EVENT] > 0) {
            buffers.output[report + REPORT_STEPS] =
                Math.max(0, buffers.output[report + REPORT_STEPS] - 1);
          }
        }
        default -> {}
      }
    }

    private static void roundToFloat(double[] values, int from, int to) {
      for (int i = from; i < to; i++) {
        values[i] = (float) values[i];
      }
    }
  }

  /** Off by one unit in the last place, as a driver that fuses operations would be. */
  private static final class RoundsOtherwise extends JvmDevice {
    private final Kernel odd;

    RoundsOtherwise(Kernel odd) {
      super(CORE);
      this.odd = odd;
    }

    @Override
    void run(Kernel kernel, int item, Buffers buffers, double[] resident) {
      int order = Slot.order(item);
      if (kernel == odd && buffers.control[order + Slot.LOAD_LENGTH] > 0) {
        int starGm = buffers.control[order + Slot.LOAD_FROM] + Slot.STAR_GM;
        buffers.input[starGm] = Math.nextUp(buffers.input[starGm]);
      }
      super.run(kernel, item, buffers, resident);
    }
  }

  @Test
  void passesASoundDeviceWithEveryKernel() {
    var device = new JvmDevice(CORE);

    assertThat(new Devices(List.of(device)).verdict(0))
        .isEqualTo(new Devices.Verdict(true, "equals scalar to rounding"));
    assertThat(List.of(device.loads, device.closes)).containsOnly(Kernel.values().length);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "HALF_PRECISION_PEAKS|SKIPS_FREQUENCIES")
  void checksASpecialisedKernelBeforeItsFirstLaunch(Fault fault) {
    var device = new Faulty(fault, Set.of(Kernel.RELATIVISTIC_2));
    var running =
        new RunningIntegration(Synthetic.integration(Synthetic.system(2, 0), 100, 2, true));

    try (Backend backend = new Devices(List.of(device)).open(List.of(), 1)) {
      assertThat(device.loads).isEqualTo(2);
      for (int attempt = 0; attempt < 2; attempt++) {
        assertThatThrownBy(() -> backend.advance(List.of(running), Duration.ZERO))
            .isInstanceOf(BackendUnavailableException.class)
            .hasMessageContainingAll("device 0", "failed the self-check", fault.complaint);
      }
    }
    assertThat(running.step()).isZero();
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.MATCH_ANY,
      names = {"NAN_STATE", "IGNORES_PRECESSION", "MISPLACES_WINDOWS", "MISSES_.*", "STOPS_.*"})
  void checksAKernelInSinglePrecisionToo(Fault fault) {
    try (var device = new Accelerator(new Faulty(fault))) {
      assertThatThrownBy(() -> SelfCheck.run(device, Kernel.SINGLE_3))
          .hasMessageContaining(fault.complaint);
    }
  }

  @Test
  void takesTheCardWithTheMostComputeUnits() {
    List<Device> cards =
        Stream.of(70, 132, 84)
            .<Device>map(units ->
                new JvmDevice(
                    new Device.Specification(
                        units + " units", "", false, true, 1L << 24, 1L << 24, units)))
            .toList();
    try (GpuBackend backend = new Devices(cards).open(List.of(), 1)) {
      assertThat(backend.deviceNames()).containsExactly("132 units");
    }
  }

  @ParameterizedTest
  @EnumSource
  void rejectsADeviceWhoseAnswersAreWrong(Fault fault) {
    var device = new Faulty(fault);

    assertThatThrownBy(() -> new Devices(List.of(device)).open(List.of(), 1))
        .isInstanceOf(BackendUnavailableException.class)
        .hasMessageContainingAll("device 0", "failed the self-check", fault.complaint);
    assertThat(device.closes).isEqualTo(device.loads);
  }

  @Test
  void passesOverAFaultyDeviceUnlessItIsNamed() {
    var sound = new JvmDevice(CORE);
    var devices = new Devices(List.of(new Faulty(Fault.NAN_STATE), sound));

    devices.open(List.of(), 1).close();

    assertThat(sound.launches).isPositive();
    assertThatThrownBy(() -> devices.open(List.of(1, 0), 1)).hasMessageContaining("device 0");
    assertThatThrownBy(() -> devices.open(List.of(2), 1)).hasMessageContaining("no device 2");
    assertThat(sound.closes).isEqualTo(sound.loads);
  }

  @Test
  void rejectsSinglePrecisionWithoutCompiling() {
    var device = new JvmDevice(new Device.Specification("old", "", false, false, 1, 1, 1));

    assertThat(new Devices(List.of(device)).verdict(0).detail()).contains("no double precision");
    assertThat(device.loads).isZero();
  }

  @Test
  void acceptsOtherRoundingButDoesNotMixIt() {
    var devices = new Devices(List.of(new JvmDevice(CORE), new RoundsOtherwise(Kernel.ENSEMBLE)));

    devices.open(List.of(1), 1).close();
    assertThatThrownBy(() -> devices.open(List.of(0, 1), 1))
        .hasMessageContaining("round differently");
  }

  @Test
  void doesNotMixTheRoundingOfASpecialisedKernel() {
    var devices =
        new Devices(List.of(new JvmDevice(CORE), new RoundsOtherwise(Kernel.NEWTONIAN_2)));

    try (Backend backend = devices.open(List.of(0, 1), 1)) {
      assertThatThrownBy(
              () -> backend.advance(Synthetic.runningIntegrations(1, 2, 100, 2), Duration.ZERO))
          .hasMessageContaining("round differently");
    }
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"PEAKS", "ORBITS"})
  void triesEveryWayToEndEarly(Kernel kernel) {
    int outermost = kernel == Kernel.ENSEMBLE ? 7 : kernel.planets;
    try (Backend scalar = Backends.scalar(1)) {
      assertThat(scalar.fates(SelfCheck.integrations(kernel)))
          .filteredOn(fate -> fate.outcome() != SURVIVED)
          .allMatch(fate -> fate.steps() > 50)
          .extracting(Fate::outcome, Fate::firstBody)
          .containsOnly(tuple(ENCOUNTER, 0), tuple(ENCOUNTER, 1), tuple(ESCAPE, outermost));
    }
  }
}
