import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Writes the specialised kernels from the templates beside this file. A device keeps a value in a
 * register only if it is a local variable, so every loop over the planets has to be written out.
 *
 * <p>In a template, the lines between {@code #for k RANGE} and its {@code #end} are repeated with
 * each value of the range in place of {@code $k}. Those after {@code #if single} or {@code #if
 * double} are kept in that precision. The arguments are the folder of the templates and the folder
 * to write to.
 */
final class KernelGenerator {
  private static final int FEWEST_PLANETS = 2, MOST_PLANETS = 6;

  private KernelGenerator() {}

  public static void main(String[] args) throws IOException {
    Path templates = Path.of(args[0]);
    Path target = Path.of(args[1]);
    List<String> kernel = Files.readAllLines(templates.resolve("Kernel.template"));
    List<String> entry = Files.readAllLines(templates.resolve("Entry.template"));
    for (int planets = FEWEST_PLANETS; planets <= MOST_PLANETS; planets++) {
      for (String kind : List.of("Newtonian", "Relativistic", "Single")) {
        String name = kind + planets;
        boolean single = kind.equals("Single");
        write(
            target.resolve("kernels/org/ardent/gpu/" + name + "Kernel.java"),
            expand(kernel, planets, single)
                .replace("$NAME", name)
                .replace("$PLANETS", Integer.toString(planets))
                .replace("$RELATIVITY", Boolean.toString(kind.equals("Relativistic")))
                .replace("$SINGLE", Boolean.toString(single))
                .replace("$REAL", single ? "float" : "double")
                .replace("$CAST", single ? "(float) " : "")
                .replace("$MATH", single ? "FloatMath" : "DoubleMath"));
        write(
            target.resolve("tornado/org/ardent/gpu/tornado/" + name + "Entry.java"),
            expand(entry, planets, single).replace("$NAME", name));
      }
    }
  }

  private static String expand(List<String> lines, int planets, boolean single) {
    var text = new StringBuilder();
    int at = 0;
    while (at < lines.size()) {
      String[] words = lines.get(at).strip().split(" ", 3);
      if (words[0].equals("#for")) {
        int end = endOfBlock(lines, at);
        List<String> body = lines.subList(at + 1, end);
        for (Object value : range(words[2], planets)) {
          List<String> pass =
              body.stream().map(line -> line.replace("$" + words[1], value.toString())).toList();
          text.append(expand(pass, planets, single));
        }
        at = end;
      } else if (words[0].equals("#if")) {
        int end = endOfBlock(lines, at);
        if (words[1].equals("single") == single) {
          text.append(expand(lines.subList(at + 1, end), planets, single));
        }
        at = end;
      } else {
        text.append(lines.get(at)).append('\n');
      }
      at++;
    }
    return text.toString();
  }

  private static int endOfBlock(List<String> lines, int start) {
    int at = start + 1;
    while (!lines.get(at).strip().equals("#end")) {
      at = 1 + (lines.get(at).strip().startsWith("#") ? endOfBlock(lines, at) : at);
    }
    return at;
  }

  private static List<?> range(String name, int planets) {
    return switch (name) {
      case "axes" -> List.of("X", "Y", "Z");
      case "outwards" -> below(planets);
      case "inwards" -> below(planets).reversed();
      default -> below(Integer.parseInt(name.replace("inside ", "")));
    };
  }

  private static List<Integer> below(int end) {
    return IntStream.range(0, end).boxed().toList();
  }

  /** Leaves an unchanged file alone, so that it is not compiled again. */
  private static void write(Path file, String text) throws IOException {
    if (!Files.exists(file) || !Files.readString(file).equals(text)) {
      Files.createDirectories(file.getParent());
      Files.writeString(file, text);
    }
  }
}
