package org.ardent.gpu.tornado;

import static uk.ac.manchester.tornado.api.enums.DataTransferMode.EVERY_EXECUTION;
import static uk.ac.manchester.tornado.api.enums.DataTransferMode.FIRST_EXECUTION;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.ardent.core.backend.BackendUnavailableException;
import org.ardent.gpu.Buffers;
import org.ardent.gpu.Device;
import org.ardent.gpu.EnsembleKernel;
import org.ardent.gpu.Kernel;
import org.ardent.gpu.OrbitKernel;
import org.ardent.gpu.PeakKernel;
import uk.ac.manchester.tornado.api.GridScheduler;
import uk.ac.manchester.tornado.api.ImmutableTaskGraph;
import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.TaskGraph;
import uk.ac.manchester.tornado.api.TornadoExecutionPlan;
import uk.ac.manchester.tornado.api.WorkerGrid;
import uk.ac.manchester.tornado.api.WorkerGrid1D;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.common.TornadoFunctions.Task5;
import uk.ac.manchester.tornado.api.exceptions.TornadoBailoutRuntimeException;
import uk.ac.manchester.tornado.api.exceptions.TornadoExecutionPlanException;
import uk.ac.manchester.tornado.api.exceptions.TornadoInternalError;

/** One kernel as a task graph. Its grid can change from launch to launch without recompiling. */
final class TornadoProgram implements Device.Program {
  /** In TornadoVM's messages: colours, and the promise of a fallback that we have turned off. */
  private static final Pattern NOISE =
      Pattern.compile("\\e\\[[0-9;]*m|\\[WARNING]|\\.? Deoptimizing to sequential execution\\.");

  private static final AtomicInteger GRAPHS = new AtomicInteger();

  private final WorkerGrid grid = new WorkerGrid1D(1);
  private final GridScheduler scheduler;
  private final ImmutableTaskGraph snapshot;
  private final TornadoExecutionPlan plan;

  /** TornadoVM opens a command queue for every thread that runs a plan, and keeps it for good. */
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(Thread.ofPlatform().daemon().name("ardent-gpu").factory());

  TornadoProgram(TornadoDevice device, Kernel kernel, Buffers buffers) {
    String name = "ardent" + GRAPHS.incrementAndGet();
    try {
      TaskGraph graph =
          switch (kernel) {
            case PEAKS -> inFloats(name, TornadoProgram::peaks, buffers);
            default -> inDoubles(name, body(kernel), buffers);
          };
      snapshot = graph.snapshot();
      scheduler = new GridScheduler(name + ".task", grid);
      plan = new TornadoExecutionPlan(snapshot);
      plan.withDevice(device);
    } catch (RuntimeException | TornadoInternalError e) {
      throw failure(e);
    }
  }

  private static Task5<KernelContext, int[], double[], double[], double[]> body(Kernel kernel) {
    return switch (kernel) {
      case PEAKS -> throw new IllegalArgumentException(kernel + " is in single precision");
      case ORBITS -> TornadoProgram::orbits;
      case ENSEMBLE -> TornadoProgram::ensemble;
      case NEWTONIAN_2 -> Newtonian2Entry::runNewtonian2;
      case NEWTONIAN_3 -> Newtonian3Entry::runNewtonian3;
      case NEWTONIAN_4 -> Newtonian4Entry::runNewtonian4;
      case NEWTONIAN_5 -> Newtonian5Entry::runNewtonian5;
      case NEWTONIAN_6 -> Newtonian6Entry::runNewtonian6;
      case RELATIVISTIC_2 -> Relativistic2Entry::runRelativistic2;
      case RELATIVISTIC_3 -> Relativistic3Entry::runRelativistic3;
      case RELATIVISTIC_4 -> Relativistic4Entry::runRelativistic4;
      case RELATIVISTIC_5 -> Relativistic5Entry::runRelativistic5;
      case RELATIVISTIC_6 -> Relativistic6Entry::runRelativistic6;
      case SINGLE_2 -> Single2Entry::runSingle2;
      case SINGLE_3 -> Single3Entry::runSingle3;
      case SINGLE_4 -> Single4Entry::runSingle4;
      case SINGLE_5 -> Single5Entry::runSingle5;
      case SINGLE_6 -> Single6Entry::runSingle6;
    };
  }

  private static TaskGraph inFloats(
      String name, Task5<KernelContext, int[], float[], float[], float[]> body, Buffers buffers) {
    float[] resident = new float[buffers.residentLength];
    return graph(name, body, buffers.control, buffers.floatInput, resident, buffers.floatOutput);
  }

  private static TaskGraph inDoubles(
      String name,
      Task5<KernelContext, int[], double[], double[], double[]> body,
      Buffers buffers) {
    double[] resident = new double[buffers.residentLength];
    return graph(name, body, buffers.control, buffers.input, resident, buffers.output);
  }

  private static <A> TaskGraph graph(
      String name,
      Task5<KernelContext, int[], A, A, A> body,
      int[] control,
      A input,
      A resident,
      A output) {
    return new TaskGraph(name)
        .transferToDevice(FIRST_EXECUTION, resident, output)
        .transferToDevice(EVERY_EXECUTION, control, input)
        .task("task", body, new KernelContext(), control, input, resident, output)
        .transferToHost(EVERY_EXECUTION, output);
  }

  private static void peaks(
      KernelContext context, int[] control, float[] input, float[] resident, float[] output) {
    PeakKernel.run(context.globalIdx, control, input, resident, output);
  }

  private static void orbits(
      KernelContext context, int[] control, double[] input, double[] resident, double[] output) {
    OrbitKernel.run(context.globalIdx, control, input, output);
  }

  private static void ensemble(
      KernelContext context, int[] control, double[] input, double[] resident, double[] output) {
    EnsembleKernel.run(context.globalIdx, control, input, resident, output);
  }

  @Override
  public void launch(int items, int groupSize) {
    onOwnThread(() -> {
      grid.setGlobalWork(items, 1, 1);
      grid.setLocalWork(groupSize, 1, 1);
      try {
        // A plan keeps the result of every execution, so each has a derived plan of its own.
        plan.withGridScheduler(scheduler).execute();
      } catch (TornadoBailoutRuntimeException e) {
        Workarounds.throwSwallowedCause(snapshot);
        throw e;
      }
    });
  }

  @Override
  public void close() {
    try (thread) {
      onOwnThread(() -> {
        try {
          plan.close();
        } catch (TornadoExecutionPlanException e) {
          throw new CompletionException(e);
        }
      });
    }
  }

  private void onOwnThread(Runnable job) {
    try {
      CompletableFuture.runAsync(job, thread).join();
    } catch (CompletionException e) {
      throw failure(e);
    }
  }

  private static BackendUnavailableException failure(Throwable fault) {
    return new BackendUnavailableException(
        "TornadoVM could not run a kernel ("
            + reason(fault)
            + "); try a newer driver or SDK, or use --backend simd",
        fault);
  }

  /** The innermost cause, on one line. */
  static String reason(Throwable fault) {
    Throwable cause = fault.getCause();
    if (cause != null) {
      return reason(cause);
    }
    String message = fault.getMessage();
    return message == null
        ? fault.toString()
        : NOISE.matcher(message).replaceAll("").replaceAll("\\s+", " ").strip();
  }
}
