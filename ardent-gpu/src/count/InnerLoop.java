import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds, among a disassembled kernel's loops that hold no other, the one with most arithmetic. */
final class InnerLoop {
  /** The opcodes of double-precision arithmetic and comparisons. */
  static final String FP64 = "DFMA|DMUL|DADD|DSETP";

  /** Those of single precision, and of its roots and reciprocals. */
  static final String FP32 = "FFMA|FMUL|FADD|FSETP|MUFU";

  private static final Pattern LINE =
      Pattern.compile(
          "(?m)^(?<label>\\.L\\w+):|/\\*\\p{XDigit}+\\*/\\s+(@\\S+ )?(?<opcode>\\w+)"
              + "([^;`]*`\\((?<target>\\S+)\\))?");

  private InnerLoop() {}

  /** The loop's opcodes, from its head to the jump back. */
  static List<String> of(String listing) {
    List<String> opcodes = new ArrayList<>();
    Map<String, Integer> labels = new HashMap<>();
    List<String> heaviest = List.of();
    int lastLoopEnd = 0;
    for (Matcher line = LINE.matcher(listing); line.find(); ) {
      if (line.group("label") != null) {
        labels.put(line.group("label"), opcodes.size());
        continue;
      }
      opcodes.add(line.group("opcode"));
      Integer head = labels.get(line.group("target"));
      if (head != null && opcodes.getLast().equals("BRA")) {
        List<String> loop = List.copyOf(opcodes.subList(head, opcodes.size()));
        if (head >= lastLoopEnd && arithmetic(loop) > arithmetic(heaviest)) {
          heaviest = loop;
        }
        lastLoopEnd = opcodes.size();
      }
    }
    return heaviest;
  }

  private static long arithmetic(List<String> opcodes) {
    return opcodes.stream().filter(opcode -> opcode.matches(FP64 + "|" + FP32)).count();
  }
}
