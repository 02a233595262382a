import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Compiles the specialised kernels that TornadoVM printed with nvcc, and prints a table of their
 * inner loops. The arguments are the printed text, the header that makes it CUDA, and the GPU's
 * architecture.
 */
final class Count {
  private static final Pattern KERNEL =
      Pattern.compile("(?s)__kernel void run(\\w+)\\(.*?// +kernel");
  private static final Pattern GLOBAL =
      Pattern.compile("\\(\\(__global (\\w+) \\*\\) (ul_\\d+)\\)");

  private Count() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Path printed = Path.of(args[0]);
    Matcher kernels = KERNEL.matcher(Files.readString(printed));
    Set<String> seen = new HashSet<>();
    System.out.println(
        "| kernel | registers | spilled bytes | instructions | FP64 | FP32 | global loads, stores"
            + " | spill loads, stores | branches |\n|---|---|---|---|---|---|---|---|---|");
    while (kernels.find()) {
      String name = kernels.group(1);
      if (seen.add(name)) {
        Path source = printed.resolveSibling(name + ".cu");
        Files.writeString(source, GLOBAL.matcher(kernels.group()).replaceAll("global<$1>($2)"));
        System.out.println("| " + name + " | " + row(source, args[1], args[2]) + " |");
      }
    }
    if (seen.isEmpty()) {
      System.err.println("ardent: no kernel was compiled; " + printed + " says why");
      System.exit(3);
    }
  }

  private static String row(Path source, String header, String architecture)
      throws IOException, InterruptedException {
    String binary = source + "bin";
    // OpenCL, unlike CUDA, does not round a float's quotient and root correctly by default.
    String log =
        output(
            "nvcc",
            "-w",
            "-cubin",
            "-arch=" + architecture,
            "-prec-div=false",
            "-prec-sqrt=false",
            "-Xptxas=-v",
            "-include",
            header,
            "-o",
            binary,
            source.toString());
    String listing = output("nvdisasm", "-c", binary);
    Files.writeString(Path.of(source + ".sass"), listing);
    List<String> loop = InnerLoop.of(listing);
    return String.join(
        " | ",
        number("Used (\\d+) registers", log),
        number("(\\d+) bytes spill stores", log),
        count(loop, ".*"),
        count(loop, InnerLoop.FP64),
        count(loop, InnerLoop.FP32),
        count(loop, "LDG?") + ", " + count(loop, "STG?"),
        count(loop, "LDL") + ", " + count(loop, "STL"),
        count(loop, "BRA|BRX|CALL"));
  }

  private static String count(List<String> opcodes, String pattern) {
    return Long.toString(opcodes.stream().filter(opcode -> opcode.matches(pattern)).count());
  }

  private static String number(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().findFirst().orElseThrow().group(1);
  }

  private static String output(String... command) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String text = process.inputReader().readAllAsString();
    if (process.waitFor() != 0) {
      throw new IOException(command[0] + " failed: " + text);
    }
    return text;
  }
}
