package org.ardent.cli.commands.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ardent.cli.commands.Console;
import org.ardent.cli.commands.Invocation;
import org.ardent.cli.commands.Workflow;
import org.ardent.cli.commands.star.FoundSystem;
import org.ardent.cli.input.rv.RvData;
import org.ardent.cli.input.rv.RvReader;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.options.DataOptions;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.options.RvOptions;
import org.ardent.cli.results.Folders;
import org.ardent.core.BadInputException;
import org.ardent.core.fit.Discovery;
import org.ardent.core.orbit.Star;
import org.ardent.core.rv.DataKind;

/** {@code ardent init}. */
public final class InitWorkflow implements Workflow {

  @Override
  public List<Option<?>> options() {
    return Option.all(
        RvOptions.ALL,
        DataOptions.RV.describedAs("FILE", "A velocity file."),
        DataOptions.STAR_MASS,
        RunOptions.OUT.describedAs("FILE", "A new file to write. Default: standard output."));
  }

  @Override
  public void validate(OptionValues options) {
    DataOptions.validate(options);
  }

  @Override
  public int run(Invocation call) {
    OptionValues options = call.options();
    List<Path> files = call.files();
    Path out = options.find(RunOptions.OUT).orElse(null);
    Path target =
        out == null
            ? Path.of("system.toml")
            : Files.isDirectory(out) ? out.resolve("system.toml") : out;
    List<Path> systems = files.stream().filter(SystemFile::isSystemFile).toList();
    if (systems.size() > 1) {
      throw new BadInputException(
          systems.get(0) + " and " + systems.get(1) + " both describe a system; give one");
    }
    List<Path> velocities = new ArrayList<>(files);
    velocities.removeAll(systems);
    velocities.addAll(options.all(DataOptions.RV));
    SystemFile system =
        DataOptions.over(
            options,
            systems.isEmpty()
                ? SystemFile.of(target, Star.ofMass(1))
                : SystemFile.read(systems.getFirst()));
    List<String> remarks = new ArrayList<>();
    if (systems.isEmpty() && !options.isGiven(DataOptions.STAR_MASS)) {
      remarks.add("Replace mass_sun = 1 with the star's mass: every limit depends on it.");
      new Console(call.err(), true)
          .warn("mass_sun = 1 is a placeholder; edit it, or give --star-mass");
    }
    var found = new FoundSystem(FoundSystem.withReading(system, options), List.of());
    if (!velocities.isEmpty()) {
      found = withVelocities(found.file().withData(system.data().withRv(velocities)), call);
    }
    remarks.addAll(found.remarks());
    String text = new FoundSystem(found.file(), remarks).toToml(target);
    if (out == null) {
      call.out().print(text);
    } else {
      Folders.create(target, text.getBytes(UTF_8));
      call.out().println("wrote " + target);
    }
    return 0;
  }

  /** Reads the velocities, so that a file that would be refused later is refused now. */
  private static FoundSystem withVelocities(SystemFile system, Invocation call) {
    OptionValues options = call.options();
    RvData data = RvReader.read(system.data().rv(), RvOptions.request(options));
    var console = new Console(call.err(), false);
    data.assumptions().forEach(console::assume);
    data.warnings().forEach(console::warn);
    if (system.data().kind() == DataKind.SCHEDULE) {
      return new FoundSystem(system, List.of());
    }
    if (system.planets().isEmpty()) {
      FoundSystem found = FoundSystem.of(system, data, options, console.progress("search"));
      console.clear();
      return found;
    }
    boolean isRaw =
        system.data().kind() == DataKind.RAW
            || Discovery.showsPlanets(system.system(), data.series());
    return new FoundSystem(
        system.withData(system.data().withKind(isRaw ? DataKind.RAW : DataKind.RESIDUALS)),
        List.of(
            isRaw
                ? "The velocities still hold the known planets."
                : "The known planets do not show in the velocities, so those are taken for residuals."));
  }
}
