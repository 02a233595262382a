package org.ardent.core.population;

import java.util.ArrayList;
import java.util.List;
import org.ardent.core.BadInputException;
import org.ardent.core.population.PopulationSampler.Draw;
import org.ardent.core.population.RatePosterior.Part;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * How often a sample's stars have planets in a box. A share of the stars are hosts, and the rates
 * allow for every {@link PlanetPopulation} of their planets that fits those that were found.
 *
 * <p>The mean of 1 - P_miss is no denominator for a rate: it counts the part of the box where no
 * planet can live as if planets there would have been found.
 */
public final class Occurrence {
  private final PlanetBox box;
  private final List<Host> hosts;
  private @Nullable Rates rates;

  private record Rates(RatePosterior perStar, RatePosterior hostFraction, RatePosterior perHost) {}

  /** The box must have no edge at 0. */
  public Occurrence(PlanetBox box, List<Host> hosts) {
    this.box = box;
    this.hosts = List.copyOf(hosts);
  }

  /** The stars of the sample, with or without a planet. */
  public List<Host> hosts() {
    return hosts;
  }

  public Occurrence withoutStability() {
    return new Occurrence(box, hosts.stream().map(Host::withoutStability).toList());
  }

  /** The planets that were found. */
  public int detections() {
    return hosts.stream().mapToInt(Host::detections).sum();
  }

  /** The stars at which they were found. */
  public int detectedHosts() {
    return (int) hosts.stream().filter(host -> host.detections() > 0).count();
  }

  /** Whether any planet could have been found, without which there is no rate. */
  public boolean isSensitive() {
    return hosts.stream().anyMatch(host -> host.both() > 0);
  }

  /** The share that the survey would find of planets that arise evenly and survive. */
  public double completeness() {
    return hosts.stream().mapToDouble(Host::both).sum() / (stableShare() * hosts.size());
  }

  /** The mean share of the box in which a planet can survive. */
  public double stableShare() {
    return hosts.stream().mapToDouble(Host::stable).average().orElse(Double.NaN);
  }

  public RatePosterior planetsPerStar() {
    return rates().perStar();
  }

  /** The share of the stars with at least one planet. */
  public RatePosterior hostFraction() {
    return rates().hostFraction();
  }

  /** The mean number of planets of those stars. */
  public RatePosterior planetsPerHost() {
    return rates().perHost();
  }

  /** Refuses a sample that has no rate. */
  public void requireSensitive() {
    if (!isSensitive()) {
      throw new BadInputException(
          "no star could have shown a planet in this box, so there is no rate; move the box to heavier or closer planets");
    }
  }

  private synchronized Rates rates() {
    requireSensitive();
    rates = rates == null ? ratesOf(PopulationSampler.draws(hosts, box)) : rates;
    return rates;
  }

  private static Rates ratesOf(List<Draw> draws) {
    double most = draws.stream().mapToDouble(Draw::logWeight).max().orElseThrow();
    List<Part> perStar = new ArrayList<>();
    List<Part> shares = new ArrayList<>();
    List<Part> perHost = new ArrayList<>();
    for (Draw draw : draws) {
      SampleLikelihood sample = draw.sample();
      double each = draw.planetsPerHost();
      for (int i = 0; i < sample.logWeights.length; i++) {
        double weight = FastMath.exp(draw.logPriorRatio() + sample.logWeights[i] - most);
        if (weight > 1e-9) {
          shares.add(new Part(sample.shares[i], sample.shares[i + 1], weight));
          perStar.add(new Part(each * sample.shares[i], each * sample.shares[i + 1], weight));
        }
      }
      perHost.add(new Part(each, each, FastMath.exp(draw.logWeight() - most)));
    }
    return new Rates(
        new RatePosterior(0, perStar), new RatePosterior(0, shares), new RatePosterior(1, perHost));
  }
}
