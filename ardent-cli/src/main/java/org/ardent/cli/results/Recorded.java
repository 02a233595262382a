package org.ardent.cli.results;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import com.google.gson.annotations.SerializedName;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.ardent.core.BadInputException;
import org.ardent.core.Require;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.Star;
import org.jspecify.annotations.Nullable;

/** The objects within {@code run.json}, for writing and reading. A key is its component's name. */
public final class Recorded {
  /** It turns {@code periodDays} into {@code period_days}, and sorts the keys of maps. */
  public static final Gson GSON =
      new GsonBuilder()
          .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
          .registerTypeAdapter(Double.class, finiteOrNull())
          .registerTypeHierarchyAdapter(Map.class, sortedByKey())
          .setPrettyPrinting()
          .disableHtmlEscaping()
          .serializeNulls()
          .create();

  /** An input file, and its checksum. */
  public record Input(@Nullable String path, @Nullable String sha256) {}

  /** The star. What is not known of it is left out. */
  public record RecordedStar(
      @Nullable String name,
      double massSun,
      @Nullable Double radiusSun,
      @Nullable Double teffK,
      @Nullable Double luminositySun,
      @Nullable Double parallaxMas) {
    static RecordedStar of(Star star) {
      return new RecordedStar(
          star.name(),
          star.massSun(),
          star.radiusSun(),
          star.teffK(),
          star.luminositySun(),
          star.parallaxMas());
    }

    public Star star() {
      String known = Objects.requireNonNullElse(name, "");
      return new Star(known, massSun, radiusSun, teffK, luminositySun, null, parallaxMas);
    }
  }

  /** A known planet. */
  public record RecordedPlanet(
      String name,
      double periodDays,
      @SerializedName("a_au") double axisAu,
      double massEarth,
      double msiniEarth,
      @SerializedName("k_m_s") double kMetresPerSec,
      double ecc,
      double omegaDeg,
      double incDeg,
      double nodeDeg,
      double meanLongitudeDeg) {
    static RecordedPlanet of(Planet planet, Star centre) {
      return new RecordedPlanet(
          planet.name(),
          planet.periodDays(),
          planet.axisAu(centre),
          planet.massEarth(),
          planet.msiniEarth(),
          planet.semiAmplitude(centre),
          planet.ecc(),
          planet.omegaDeg(),
          planet.incDeg(),
          planet.nodeDeg(),
          planet.meanLongitudeDeg());
    }

    public Planet planet() {
      return new Planet(
          name, periodDays, massEarth, ecc, omegaDeg, incDeg, nodeDeg, meanLongitudeDeg);
    }

    /** Refuses a planet that was damaged in the file. */
    public RecordedPlanet checked() {
      if (name == null) {
        throw new BadInputException("a planet has no name");
      }
      Require.positive("period_days", periodDays);
      Require.positive("a_au", axisAu);
      Require.between("mass_earth", massEarth, 0, 1e9);
      Require.between("msini_earth", msiniEarth, 0, 1e9);
      Require.between("k_m_s", kMetresPerSec, 0, 1e9);
      Require.eccentricity("ecc", ecc);
      return this;
    }
  }

  /** A warning or a qualification. Figures and tables carry its brief form. */
  public record RecordedCaveat(
      @Nullable String kind,
      @Nullable String stage,
      boolean warning,
      @Nullable String text,
      @Nullable String brief,
      @Nullable Map<String, Double> figures) {}

  private Recorded() {}

  /** JSON has no infinity and no NaN. */
  private static JsonSerializer<Double> finiteOrNull() {
    return (number, _, _) ->
        Double.isFinite(number) ? new JsonPrimitive(number) : JsonNull.INSTANCE;
  }

  private static JsonSerializer<Map<?, ?>> sortedByKey() {
    return (map, _, context) -> {
      var json = new JsonObject();
      new TreeMap<Object, Object>(map)
          .forEach((key, item) -> json.add(key.toString(), context.serialize(item)));
      return json;
    };
  }
}
