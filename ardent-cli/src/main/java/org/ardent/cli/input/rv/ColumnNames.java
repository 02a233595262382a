package org.ardent.cli.input.rv;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ardent.cli.input.table.Column;

/** The usual names of the columns of a velocity table. */
enum ColumnNames {
  TIME(
      "time",
      "bjd bjdtdb bjdutc ccfjdmod ccfjdsum jdb rjd hjd btjd bkjd tbjd bmjd jd mjd time times t epoch date x",
      "[bhmr]?jd\\d*|jdb|btjd|time|timestamp|datetime|epoch|date|julian|years?|days?|seconds"),
  VELOCITY(
      "velocity",
      "rv vrad mnvel vel rvel radialvelocity velocity radvel rvs rvmlcnzp rvc vr hrv v value"
          + " avc ccfrvmod ccfrvsum residual residuals res resid oc y",
      "d?rv|vrad|rvel|vel|velocity|velocities|residuals?"),
  ERROR(
      "error",
      "svrad errvel erv rverr rverror sigrv sigmarv srv err error errors sigma sig uncertainty unc"
          + " dvrmsmod dvrmssum dvrms e yerr dy σ",
      "errs?|errors?|e|sig|sigma|unc|uncertainty|uncertainties|std|σ"),
  INSTRUMENT(
      "instrument",
      "instrument inst tel insname instrumentname ins instr spectrograph telescope dataset set"
          + " facility observatory offset",
      "instruments?|inst|spectrograph|telescope");

  /** Words that make a column something other than the star's velocity, its time or its error. */
  private static final Pattern OTHER_QUANTITY =
      Pattern.compile(
          "exp|exposure|berv|bc|fwhm|bis|span|contrast|rhk|drift|model|fit|flag|guess"
              + "|correction|ha|halpha|index|crx|dlw|jitter|phase|rot|rotational");

  private static final Pattern UNIT_OR_OFFSET = Pattern.compile("(?<=.)(days?|24\\d{5}5?)$");

  private final String noun;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
  private final List<String> names;

  private final Pattern word;

  ColumnNames(String noun, String names, String word) {
    this.noun = noun;
    this.names = List.of(names.split(" ", -1));
    this.word = Pattern.compile(word);
  }

  static boolean isKnown(Column column) {
    return Stream.of(values()).anyMatch(role -> role.rank(column) >= 0);
  }

  /** Whether a column is named after some other quantity, such as FWHM. */
  static boolean isOther(Column column) {
    return words(column).stream().anyMatch(OTHER_QUANTITY.asMatchPredicate());
  }

  /** The name in lower case, without punctuation, unit or offset. */
  static String key(Column column) {
    return UNIT_OR_OFFSET.matcher(String.join("", words(column))).replaceFirst("");
  }

  /** Whether a column's name marks it as the error of another: e_RV, RV_err, sigma_RV. */
  static boolean isErrorOf(Column error, Column velocity) {
    String name = key(velocity);
    String rest = key(error).replaceFirst(Pattern.quote(name), "");
    return !name.isEmpty()
        && key(error).contains(name)
        && (rest.equals("s") || ERROR.word.matcher(rest).matches());
  }

  /** Whether a column has one of the usual names for this role, and not only a word of one. */
  boolean isUsual(Column column) {
    return names.contains(key(column));
  }

  /** How usual a name is for this role: 0 for the most usual, and -1 if it is none of them. */
  int rank(Column column) {
    int exact = names.indexOf(key(column));
    if (exact >= 0) {
      return exact;
    }
    List<String> words = words(column);
    if (isOther(column)) {
      return -1;
    }
    boolean named =
        switch (this) {
          case TIME -> isIn(words) && !ERROR.isIn(words) && !VELOCITY.isIn(words);
          case VELOCITY -> isIn(words) && !ERROR.isIn(words);
          case ERROR ->
              (isIn(words) && VELOCITY.isIn(words))
                  || key(column).matches("(e|err|sig|d)(rv|vel|vrad|v)|(rv|vel|vrad|v)(err|unc).*");
          case INSTRUMENT -> isIn(words) && !VELOCITY.isIn(words) && !ERROR.isIn(words);
        };
    return named ? names.size() : -1;
  }

  private boolean isIn(List<String> words) {
    return words.stream().anyMatch(word.asMatchPredicate());
  }

  private static List<String> words(Column column) {
    String name = VelocityUnit.SPELLING.matcher(column.name()).replaceAll("");
    return Column.named(name).words();
  }

  @Override
  public String toString() {
    return noun;
  }
}
