package org.ardent.cli.commands.survey;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.cli.backend.KeptBackend;
import org.ardent.cli.commands.Console;
import org.ardent.cli.commands.Forecasts;
import org.ardent.cli.commands.Invocation;
import org.ardent.cli.input.catalogue.Source;
import org.ardent.cli.input.catalogue.StarColumns;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.RangeOptions;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.results.CsvTable;
import org.ardent.cli.results.Folders;
import org.ardent.cli.results.OwnFiles;
import org.ardent.cli.results.ResultKind;
import org.ardent.cli.results.ResultNames;
import org.ardent.cli.results.columns.SurveyColumns;
import org.ardent.cli.results.columns.SurveyColumns.Listed;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.Progress;
import org.ardent.core.Shard;
import org.ardent.core.Workers;
import org.ardent.core.analysis.Forecast;
import org.ardent.core.analysis.StarPeriods;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.schedule.Throughput;
import org.ardent.core.schedule.Workload;
import org.ardent.core.stability.CompletenessMap.Grid;

/**
 * The stars of one survey's folder: which have been done, which may be done again, and doing them.
 */
public final class Survey {
  static final String STARS = "stars";

  private final Path folder;
  private final int threads;
  private final List<StarWork> stars;

  /** Reads every star's inputs, and writes nothing. */
  Survey(Path folder, Invocation call, Consumer<String> warnings) {
    this.folder = folder;
    threads = RunOptions.threads(call.options());
    List<Source> sources = Source.read(call.files(), warnings);
    List<String> names = FolderNames.of(sources);
    Invocation common =
        RangeOptions.isHabitableZone(call.options()) ? overAllZones(call, sources) : call;
    stars =
        inParallel(
            sources.size(),
            i ->
                new StarWork(
                    StarPlanner.plan(
                        sources.get(i),
                        folder.toAbsolutePath().resolve(STARS).resolve(names.get(i)),
                        common)));
  }

  /** The folders, as {@code stars/NAME}, of the stars that were begun there and have not failed. */
  public static List<String> begunIn(Path folder) {
    return Folders.list(folder.resolve(STARS), ".*").stream()
        .filter(star ->
            StarOutcome.read(star).filter(o -> o.status() != StarOutcome.Status.FAILED).isPresent())
        .map(star -> STARS + "/" + Folders.name(star))
        .toList();
  }

  /** The call with one range that holds every star's habitable zone. */
  private static Invocation overAllZones(Invocation call, List<Source> sources) {
    PeriodRange all =
        sources.stream()
            .flatMap(source -> Stream.ofNullable(source.system()))
            .flatMap(system -> StarPeriods.habitable(system.star()).stream())
            .reduce((a, b) ->
                new PeriodRange(
                    Math.min(a.minDays(), b.minDays()), Math.max(a.maxDays(), b.maxDays())))
            .orElseThrow(() ->
                new BadInputException(
                    "--period-range hz needs a star of 2600 to 7200 K; give the range in days"));
    Map<String, List<String>> typed = new LinkedHashMap<>(call.options().typed());
    typed.put(RangeOptions.PERIODS.name(), List.of(all.text()));
    return call.with(OptionValues.of(call.options().accepted(), typed));
  }

  List<StarPlan> plans() {
    return stars.stream().map(StarWork::plan).toList();
  }

  /**
   * The grid that all stars share; empty if none can be run.
   *
   * @throws BadInputException if they do not share one, since their maps could not be averaged
   */
  Optional<Grid> grid() {
    List<StarPlan> runnable = plans().stream().filter(StarPlan::canRun).toList();
    for (StarPlan plan : runnable) {
      Grid grid = plan.whenReady().grid();
      Grid first = runnable.getFirst().whenReady().grid();
      if (grid == null || first == null) {
        throw new BadInputException(
            plan.title()
                + ": the period range follows from the star, but a survey's mean needs one range for all stars; give it in days, as --period-range 2,600");
      }
      if (!grid.equals(first)) {
        throw new BadInputException(
            "a survey's mean needs one grid, but "
                + runnable.getFirst().title()
                + " has "
                + words(first)
                + " and "
                + plan.title()
                + " has "
                + words(grid)
                + "; type the options that differ, and they hold for all stars");
      }
    }
    return runnable.stream().findFirst().map(plan -> plan.whenReady().grid());
  }

  private static String words(Grid grid) {
    return "--period-range "
        + grid.periods().text()
        + " --map-cells "
        + grid.periodCells()
        + ","
        + grid.massCells()
        + " --map-masses "
        + Numbers.exact(grid.minEarth())
        + ","
        + Numbers.exact(grid.maxEarth());
  }

  /** What the catalogues say of each star, so that the folder can do without them. */
  CsvTable catalogueColumns() {
    List<Map<String, String>> values =
        StarColumns.of(plans().stream().map(StarPlan::source).toList(), false);
    return CsvTable.of(
        SurveyColumns.CATALOGUE,
        IntStream.range(0, stars.size())
            .mapToObj(i ->
                new Listed(STARS + "/" + Folders.name(stars.get(i).plan().folder()), values.get(i)))
            .toList());
  }

  /** Refuses if any star's results would replace a file of the user's. */
  void reserve() {
    stars.forEach(StarWork::reserve);
  }

  /** What would replace a star's work, or drop it from the mean, in words. */
  List<String> conflicts() {
    List<String> conflicts = new ArrayList<>();
    for (StarWork star : stars) {
      StarPlan plan = star.plan();
      star.replaced()
          .filter(earlier -> earlier.status() != StarOutcome.Status.FAILED)
          .ifPresent(earlier ->
              conflicts.add(
                  plan.canRun()
                      ? "for " + plan.title() + ", " + String.join(" and ", earlier.changesTo(plan))
                      : plan.title() + " now fails (" + plan.fault() + ")"));
    }
    dropped()
        .forEach(star ->
            conflicts.add(STARS + "/" + Folders.name(star) + " is no longer among the stars"));
    return conflicts;
  }

  /** The folders of stars that were worked on here, but are not among those given now. */
  private List<Path> dropped() {
    Set<String> given =
        plans().stream()
            .map(plan -> STARS + "/" + Folders.name(plan.folder()))
            .collect(Collectors.toSet());
    return begunIn(folder).stream()
        .filter(star -> !given.contains(star))
        .map(folder::resolve)
        .toList();
  }

  /**
   * Does a shard's share of the stars, up to so many at once, and then passes on each with its
   * outcome, in their order.
   */
  void run(Shard shard, int atOnce, Console console, BiConsumer<StarWork, StarOutcome> done) {
    for (Path star : dropped()) {
      console.warn(star + " is no longer part of this survey; its files are left as they are.");
      deleteSummary();
      Folders.delete(StarOutcome.file(star));
    }
    List<StarWork> own = share(shard);
    if (own.stream().anyMatch(star -> star.replaced().isPresent())) {
      deleteSummary();
    }
    if (!own.stream()
        .allMatch(StarWork::isSettled)) { // rates from the stars so far would be of another sample
      new OwnFiles(folder).delete(ResultNames::isOfOccurrence, List.of());
    }
    StarOutcome[] outcomes = new StarOutcome[own.size()];
    try (KeptBackend backends = backendsFor(own)) {
      backends
          .queue()
          .runAll(
              IntStream.range(0, own.size())
                  .<Runnable>mapToObj(i -> () -> outcomes[i] = settle(own, i, console, backends))
                  .toList(),
              threads,
              atOnce,
              console.progress("stars"));
    }
    IntStream.range(0, own.size()).forEach(i -> done.accept(own.get(i), outcomes[i]));
  }

  /** A shard's stars. All shards deal them alike, by the time that one core would take. */
  List<StarWork> share(Shard shard) {
    if (shard.isWhole()) {
      return stars;
    }
    List<Workload> sizes = workloads(stars);
    return shard
        .select(
            IntStream.range(0, stars.size()).boxed().toList(),
            i -> Throughput.USUAL_CORE.seconds(sizes.get(i)))
        .stream()
        .map(stars::get)
        .toList();
  }

  private KeptBackend backendsFor(List<StarWork> own) {
    return new KeptBackend(() ->
        workloads(own.stream().filter(star -> !star.isSettled()).toList()).stream()
            .reduce(Workload.NONE, Workload::beside));
  }

  private List<Workload> workloads(List<StarWork> some) {
    return inParallel(some.size(), i -> some.get(i).plan().workload());
  }

  private <T> List<T> inParallel(int count, IntFunction<T> each) {
    try (var workers = new Workers(threads)) {
      return workers.map(count, each);
    }
  }

  private static StarOutcome settle(
      List<StarWork> own, int index, Console console, KeptBackend backends) {
    StarWork star = own.get(index);
    String subject = "[" + (index + 1) + "/" + own.size() + "] " + star.plan().title();
    StarOutcome outcome = star.settle(subject, console, backends);
    if (outcome.status() == StarOutcome.Status.FAILED) {
      console.warn(
          subject + ": failed: " + (star.plan().canRun() ? outcome.reason() : star.plan().fault()));
    }
    return outcome;
  }

  /** Prints what is left of a shard's share of the stars: in all, then star by star. */
  void estimate(Shard shard, Console console, Invocation call) {
    List<StarWork> own = share(shard);
    List<String> lines = new ArrayList<>();
    double seconds = 0;
    try (KeptBackend backends = backendsFor(own)) {
      Progress progress = console.progress("estimate");
      for (int i = 0; i < own.size(); i++) {
        progress.update(i, own.size() - i);
        String title = own.get(i).plan().title();

        Forecast forecast = own.get(i).forecast(title, console, backends).orElse(null);
        if (forecast != null) {
          seconds += forecast.seconds();
          lines.add(title + ": " + String.join(", ", Forecasts.byStage(forecast)));
        }
      }
    }
    console.clear();
    call.out().println(Forecasts.total(seconds, call.options()));
    lines.forEach(line -> call.out().println("  " + line));
  }

  /** Deletes a summary that no longer describes the stars' folders. */
  private void deleteSummary() {
    new OwnFiles(folder)
        .delete(
            name -> ResultKind.SURVEY.mayWrite(name) || ResultNames.isOfOccurrence(name),
            List.of());
  }
}
