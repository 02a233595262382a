package org.ardent.core.planning;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.BadInputException;
import org.ardent.core.Progress;
import org.ardent.core.Seeds;
import org.ardent.core.Setting;
import org.ardent.core.analysis.AnalysisResult;
import org.ardent.core.analysis.DataLimits;
import org.ardent.core.analysis.KnownPlanets;
import org.ardent.core.detection.CellLimits;
import org.ardent.core.detection.LimitForecast;
import org.ardent.core.detection.PeriodLimits;
import org.ardent.core.detection.SearchData;
import org.ardent.core.rv.Observation;

/** Forecasts a star's limits after further nights, from one analysis of what is known today. */
public final class Planner {
  /** The most nights of a plan, and the most that are chosen one by one. */
  public static final int MOST_NIGHTS = 2000, MOST_BEST_NIGHTS = 500;

  /** Those are chosen among about so many, for so many frequencies of each cell. */
  private static final int MOST_CANDIDATES = 1200, FREQUENCIES_PER_CELL = 3;

  /** The search for the fewest nights starts from so many. */
  private static final int FIRST_NIGHTS = 32;

  /** In m/s, an error that stands for none. */
  private static final double NO_ERROR = 1e-2;

  private final KnownPlanets known;
  private final DataLimits today;
  private final boolean refit;

  private final List<Double> unstableFromEarth;

  /** So many of a plan's first observations were the schedule that was analysed. */
  private final int analysed;

  /**
   * Starts from an analysis that has a limit curve, and perhaps dynamical limits.
   *
   * @param refit whether its search refitted the known planets
   * @param isPlanned whether its observations are the first of every plan, for want of any others
   */
  public Planner(AnalysisResult result, boolean refit, boolean isPlanned) {
    known = result.known();
    today = result.dataLimits().orElseThrow();
    this.refit = refit;

    analysed = isPlanned ? known.velocities().orElseThrow().series().size() : 0;
    unstableFromEarth =
        today.cellLimits().orElseThrow().cells().stream()
            .map(cell ->
                result
                    .stabilityLimits()
                    .map(limits -> limits.unstableFrom(cell.periodDays()))
                    .orElse(Double.POSITIVE_INFINITY))
            .toList();
    if (unstableFromEarth.stream().allMatch(mass -> mass == 0)) {
      throw new BadInputException(
              "stability already rules out any further planet at these periods, so no night is needed; choose others")
          .of(Setting.PERIODS);
    }
  }

  /** The limits with no further night. */
  public Outlook today() {
    CellLimits limits = today.cellLimits().orElseThrow();
    if (analysed > 0) {
      var none = new PeriodLimits.Size(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
      limits =
          new CellLimits(
              limits.cells().stream()
                  .map(cell ->
                      new PeriodLimits(
                          cell.loDays(), cell.hiDays(), cell.periodDays(), none, none, none))
                  .toList(),
              limits.limit());
    }
    return new Outlook(0, List.of(), LimitForecast.certain(limits), unstableFromEarth);
  }

  /** The limits after these nights' observations, which follow all others in the order of time. */
  public Outlook after(List<List<Observation>> nights, Progress progress) {
    if (nights.isEmpty()) {
      return today();
    }
    List<Observation> planned = nights.stream().flatMap(List::stream).toList();
    return new Outlook(
        nights.size(),
        planned,
        LimitForecast.of(
            searchData(planned),
            today.settings(),
            today.recovery().backend(),
            today.host(),
            progress),
        unstableFromEarth);
  }

  private SearchData searchData(List<Observation> planned) {
    return known.searchData(refit, planned.subList(analysed, planned.size()));
  }

  /**
   * The outlook of the fewest nights whose median limits rule a mass out in every open cell; or
   * that of the most nights, if even they do not.
   *
   * @param outlooks by their number of nights, from {@code least} to {@code most}
   */
  public static Outlook fewest(
      double msiniEarth, int least, int most, IntFunction<Outlook> outlooks) {
    Predicate<Outlook> suffices = outlook -> outlook.limitEarth(outlook.worstCell()) <= msiniEarth;
    int tooFew = least - 1;
    Outlook enough = outlooks.apply(least);
    while (!suffices.test(enough) && enough.nights() < most) {
      tooFew = enough.nights();
      enough = outlooks.apply(Math.min(most, Math.max(FIRST_NIGHTS, 3 * tooFew)));
    }
    while (suffices.test(enough) && enough.nights() - tooFew > 1) {
      Outlook middle = outlooks.apply((tooFew + enough.nights()) / 2);
      if (suffices.test(middle)) {
        enough = middle;
      } else {
        tooFew = middle.nights();
      }
    }
    return enough;
  }

  /**
   * By cell, the share of an outlook's limit that would be left if its instrument had no error. It
   * is near 1 where the star's own noise sets the limit.
   */
  public double[] shareOfTheStar(Outlook outlook) {
    double[] flawless =
        errors(
            outlook.planned().stream()
                .map(o -> new Observation(o.timeDays(), 0, NO_ERROR, o.instrument()))
                .toList(),
            outlook);
    double[] stated = errors(outlook.planned(), outlook);
    Arrays.setAll(flawless, cell -> flawless[cell] / stated[cell]);
    return flawless;
  }

  /** The error of a sinusoid's amplitude in each cell, but for a common factor. */
  private double[] errors(List<Observation> planned, Outlook outlook) {
    SearchData data = searchData(planned);
    return data.linearModel()
        .fit(data.noise())
        .amplitudeErrors(
            outlook.cells().stream().mapToDouble(cell -> 1 / cell.periodDays()).toArray());
  }

  /**
   * The nights that say most about the periods where a planet can exist. Each count ends no later
   * than it does in an even plan, and holds the counts before it.
   *
   * @param possible every night up to the last of the even plan, which are among them
   * @param counts rising
   */
  public List<Observation> best(
      List<Observation> even, List<Observation> possible, List<Integer> counts) {
    if (even.size() == analysed) {
      return even;
    }
    Set<Observation> usual = Set.copyOf(even);
    double afterDays = analysed == 0 ? Double.NEGATIVE_INFINITY : even.get(analysed - 1).timeDays();
    int apart = Math.ceilDiv(possible.size(), MOST_CANDIDATES);
    List<Observation> candidates =
        IntStream.range(0, possible.size())
            .filter(i -> i % apart == 0 || usual.contains(possible.get(i)))
            .mapToObj(possible::get)
            .filter(night -> night.timeDays() > afterDays)
            .toList();
    var choice =
        new BestNights(
            known.searchData(refit, candidates).gls(), candidates.size(), openFrequencies());
    int done = analysed;
    int from = 0;
    for (int count : counts) {
      int to = candidates.indexOf(even.get(count - 1)) + 1;
      choice.choose(count - done, from, to);
      done = count;
      from = to;
    }
    return Stream.concat(even.stream().limit(analysed), choice.chosen().mapToObj(candidates::get))
        .toList();
  }

  private double[] openFrequencies() {
    Outlook now = today();
    RandomGenerator random = Seeds.stream(today.settings().seed(), Seeds.Use.FORECAST);
    return now.open()
        .mapToObj(now.cells()::get)
        .flatMapToDouble(
            cell -> random.doubles(FREQUENCIES_PER_CELL, 1 / cell.hiDays(), 1 / cell.loDays()))
        .toArray();
  }
}
