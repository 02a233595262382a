package org.ardent.cli.results;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.annotations.SerializedName;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ardent.core.BadInputException;
import org.ardent.core.Require;
import org.ardent.core.analysis.Caveat;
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
          .registerTypeAdapterFactory(new SparseWriter())
          .registerTypeHierarchyAdapter(Map.class, sortedByKey())
          .setPrettyPrinting()
          .disableHtmlEscaping()
          .serializeNulls()
          .create();

  /** An object that leaves out some of its keys where they have no value. */
  public interface Sparse {
    default boolean omits(String key) {
      return true;
    }
  }

  /** The periodogram's power at a false-alarm probability. */
  public record FapLevel(double fap, double power) {}

  /** An input file, and its checksum. */
  public record Input(@Nullable String path, @Nullable String sha256) {}

  /** The star. What is not known of it is left out. */
  public record RecordedStar(
      @Nullable String name,
      double massSun,
      @Nullable Double radiusSun,
      @Nullable Double teffK,
      @Nullable Double luminositySun,
      @Nullable Double parallaxMas)
      implements Sparse {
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
      return new Star(known, massSun, radiusSun, teffK, luminositySun, null, parallaxMas, null);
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
      @Nullable Map<String, Double> figures) {
    /** As the library gave it, unless it is of a kind that the library does not have. */
    public Optional<Caveat> caveat() {
      Map<String, Double> finite = new TreeMap<>(Objects.requireNonNullElse(figures, Map.of()));
      finite.values().removeIf(Objects::isNull);
      return Stream.of(Caveat.Kind.values())
          .filter(known -> known.key().equals(kind))
          .findFirst()
          .map(known -> new Caveat(known, Objects.requireNonNullElse(text, ""), finite));
    }
  }

  private Recorded() {}

  private static final class SparseWriter implements TypeAdapterFactory {
    @Override
    public <T> @Nullable TypeAdapter<T> create(Gson gson, TypeToken<T> type) {
      if (!Sparse.class.isAssignableFrom(type.getRawType())) {
        return null;
      }
      TypeAdapter<T> whole = gson.getDelegateAdapter(this, type);
      return new TypeAdapter<T>() {
        @Override
        public void write(JsonWriter out, T value) {
          JsonObject json = whole.toJsonTree(value).getAsJsonObject();
          json.entrySet()
              .removeIf(
                  entry -> entry.getValue().isJsonNull() && ((Sparse) value).omits(entry.getKey()));
          gson.toJson(json, out);
        }

        @Override
        public T read(JsonReader in) throws IOException {
          return whole.read(in);
        }
      }.nullSafe();
    }
  }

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
