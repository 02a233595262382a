package org.ardent.core.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ardent.core.Require;
import org.ardent.core.Seeds;
import org.ardent.core.Setting;
import org.ardent.core.orbit.Elements;
import org.ardent.core.orbit.OrbitPrior;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;
import org.ardent.core.orbit.Units;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.stability.InjectionPlane;

/**
 * How the planet that varies from system to system is drawn: log-uniform in period and in true
 * mass, at a random longitude. A larger sample begins with the systems of a smaller one.
 */
public record Population(
    PeriodRange periods, double minEarth, double maxEarth, OrbitPrior prior, long seed) {
  public static final int MAX_SYSTEMS = 100_000;
  public static final PeriodRange PAPER_PERIODS = new PeriodRange(11, 200);

  private static final List<String> GIANT_ECC = List.of("0", "0.3", "0.7");

  public Population {
    Setting.DRAWN_MASSES.requireEnds(minEarth, maxEarth, 1e-6, 1e5);
    Setting.DRAWN_MASSES.check(
        () -> Require.between("the end of the drawn masses", maxEarth, minEarth, 1e5));
  }

  /** A known system and the planet drawn for it. */
  public record Member(String family, PlanetarySystem known, Planet drawn) {
    public PlanetarySystem system() {
      return known.with(drawn);
    }

    /** These numbers, taken as other elements. */
    public Member readAs(Elements elements) {
      return new Member(family, known.readAs(elements), drawn);
    }

    /** This system with the drawn planet in the likeliest of these planes. */
    public Member in(InjectionPlane planes) {
      return planes.at(known, drawn.periodDays()).stream()
          .findFirst()
          .map(plane ->
              new Member(
                  family,
                  known,
                  new Planet(
                      drawn.name(),
                      drawn.periodDays(),
                      drawn.massEarth(),
                      drawn.ecc(),
                      drawn.omegaDeg(),
                      plane.incDeg(),
                      plane.nodeDeg(),
                      drawn.meanLongitudeDeg())))
          .orElse(this);
    }
  }

  /**
   * The paper's three families in turn. Each has 5 Earth masses at 10 d and 5 Jupiter masses at 500
   * d around one solar mass, with the giant's eccentricity 0, 0.3 or 0.7; all angles within the
   * common plane are random.
   */
  public List<Member> paperFamilies(int systems) {
    return indices(systems).mapToObj(this::paperMember).toList();
  }

  /** Planets injected into one architecture. */
  public List<Member> within(PlanetarySystem known, int systems) {
    return indices(systems).mapToObj(i -> new Member("given", known, draw(random(i)))).toList();
  }

  /**
   * Three or four planets of 2 to 16 Earth masses from 5 d outwards, with period ratios of 1.2 to
   * 1.7, eccentricities up to 0.06 and inclinations spread by 1°. Only the seed applies.
   */
  public List<Member> compactSystems(int systems) {
    return indices(systems)
        .mapToObj(index -> {
          RandomGenerator random = random(index);
          List<Planet> planets = new ArrayList<>();
          for (double period = 5;
              planets.size() < 3 + index % 2;
              period *= random.nextDouble(1.2, 1.7)) {
            planets.add(
                new Planet(
                    "p" + (planets.size() + 1),
                    period,
                    2 * StrictMath.pow(8, random.nextDouble()),
                    random.nextDouble(0.06),
                    angleDeg(random),
                    90 + random.nextGaussian(),
                    0,
                    angleDeg(random)));
          }
          Planet last = planets.removeLast();
          return new Member("compact", new PlanetarySystem(Star.ofMass(1), planets), last);
        })
        .toList();
  }

  /**
   * Two coplanar giants of 100 to 1,000 Earth masses with eccentricities up to 0.25. The inner is
   * at 400 d, and the outer from 2% inside to 3.5% outside a resonance. Only the seed applies.
   */
  public List<Member> resonantGiants(int systems) {
    List<String> resonances = List.of("3:2", "2:1", "2:1", "5:2", "2:1", "3:1");
    return indices(systems)
        .mapToObj(index -> {
          RandomGenerator random = random(index);
          String resonance = resonances.get(index % resonances.size());
          double ratio = (resonance.charAt(0) - '0') / (double) (resonance.charAt(2) - '0');
          return new Member(
              resonance,
              PlanetarySystem.of(Star.ofMass(1), giant("inner", 400, random)),
              giant("outer", 400 * ratio * random.nextDouble(0.98, 1.035), random));
        })
        .toList();
  }

  private static Planet giant(String name, double periodDays, RandomGenerator random) {
    return new Planet(
        name,
        periodDays,
        100 * StrictMath.pow(10, random.nextDouble()),
        random.nextDouble(0.25),
        angleDeg(random),
        90,
        0,
        angleDeg(random));
  }

  private Member paperMember(int index) {
    RandomGenerator random = random(index);
    Planet middle = draw(random);
    String ecc = GIANT_ECC.get(index % GIANT_ECC.size());
    var giant =
        new Planet(
            "giant",
            500,
            5 * Units.JUPITER_MASS_EARTH,
            Double.parseDouble(ecc),
            angleDeg(random),
            90,
            0,
            angleDeg(random));
    Planet inner = Planet.circular("inner", 10, 5, angleDeg(random));
    return new Member("e=" + ecc, PlanetarySystem.of(Star.ofMass(1), inner, giant), middle);
  }

  private Planet draw(RandomGenerator random) {
    double period = periods.at(random.nextDouble());
    double mass = minEarth * StrictMath.pow(maxEarth / minEarth, random.nextDouble());
    OrbitPrior.Shape shape = prior.draw(random);
    return new Planet(
        "injected",
        period,
        mass,
        shape.ecc(),
        shape.omegaDeg(),
        shape.incDeg(),
        0,
        angleDeg(random));
  }

  private RandomGenerator random(int index) {
    return Seeds.stream(seed, Seeds.Use.CALIBRATION, index);
  }

  private static IntStream indices(int systems) {
    Require.between("systems", systems, 1, MAX_SYSTEMS);
    return IntStream.range(0, systems);
  }

  private static double angleDeg(RandomGenerator random) {
    return random.nextDouble(-180, 180);
  }
}
