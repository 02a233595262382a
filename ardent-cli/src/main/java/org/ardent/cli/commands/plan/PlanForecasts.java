package org.ardent.cli.commands.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.ardent.cli.commands.Console;
import org.ardent.cli.options.OptionValues;
import org.ardent.core.Words;
import org.ardent.core.analysis.AnalysisResult;
import org.ardent.core.planning.Outlook;
import org.ardent.core.planning.Planner;
import org.ardent.core.rv.Observation;

/** Makes the forecasts that a plan needs, each one once. */
final class PlanForecasts {
  private final Planner planner;
  private final Nights nights;
  private final int least;
  private final Console console;
  private final NavigableMap<Integer, Outlook> made = new TreeMap<>();

  /** No forecast can be made for fewer nights than {@code least}. */
  PlanForecasts(Planner planner, Nights nights, int least, Console console) {
    this.planner = planner;
    this.nights = nights;
    this.least = least;
    this.console = console;
  }

  Plan plan(String star, AnalysisResult today, NavigableSet<Integer> asked, OptionValues options) {
    Optional<Plan.Target> target =
        options
            .find(PlanOptions.TARGET)
            .map(mass ->
                new Plan.Target(mass, Planner.fewest(mass, least, nights.most(), this::after)));
    NavigableSet<Integer> counts = new TreeSet<>(asked);
    target.map(found -> found.outlook().nights()).filter(count -> count > 0).ifPresent(counts::add);
    boolean chooses = PlanOptions.choosesNights(options) && !counts.isEmpty();
    List<Outlook> outlooks = new ArrayList<>(List.of(planner.today()));
    outlooks.addAll(
        chooses && nights instanceof EvenNights even
            ? chosen(even, counts)
            : counts.stream().map(this::after).toList());
    return new Plan(
        star,
        today.known(),
        today.stabilityLimits().isPresent(),
        outlooks,
        target,
        chooses ? Optional.of(after(counts.last())) : Optional.empty(),
        counts.isEmpty()
            ? List.of()
            : Arrays.stream(planner.shareOfTheStar(outlooks.getLast())).boxed().toList());
  }

  /** The outlooks of the best nights, or the even ones if those do no better in the end. */
  private List<Outlook> chosen(EvenNights even, NavigableSet<Integer> counts) {
    List<List<Observation>> best = even.best(counts, planner);
    List<Outlook> outlooks = counts.stream().map(count -> after(best.subList(0, count))).toList();
    return outlooks.getLast().typicalEarth(0.5) < after(counts.last()).typicalEarth(0.5)
        ? outlooks
        : counts.stream().map(this::after).toList();
  }

  /**
   * A plan's outlooks with all others of the same nights, which are enough to draw a curve through.
   */
  List<Outlook> curve(Plan plan) {
    if (plan.even().isPresent()) {
      return plan.outlooks();
    }
    int last = plan.last().nights();
    if (made.size() < 3) {
      IntStream.of(last / 4, last / 2)
          .filter(count -> count >= least)
          .forEach(count -> {
            var _ = after(count);
          });
    }
    made.put(0, plan.today());
    return List.copyOf(made.headMap(last, true).values());
  }

  private Outlook after(int count) {
    return made.computeIfAbsent(count, _ -> after(nights.first(count)));
  }

  private Outlook after(List<List<Observation>> planned) {
    return planner.after(planned, console.progress(Words.count(planned.size(), "night")));
  }
}
