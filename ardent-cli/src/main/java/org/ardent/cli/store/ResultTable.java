package org.ardent.cli.store;

import java.util.List;
import java.util.stream.Stream;
import org.ardent.core.Words;

/** The tables of a result folder. Users script against their columns: add, never change. */
public enum ResultTable {
  INJECTIONS("period_days,k_m_s,msini_earth,ecc,recovered_fraction", "injections"),
  RECOVERIES(
      "inj_period,inj_tp,inj_e,inj_w,inj_k,rec_period,rec_tp,rec_e,rec_w,rec_k,recovered,bic,bic_thresh,inj_msini,rec_msini,inj_au,rec_au,power,power_thresh",
      ""),
  DATA_LIMITS(
      "period_lo_days,period_hi_days,period_days,a_au,msini50_earth,msini95_earth,k50_m_s,k95_m_s,status",
      "limits"),
  LIMIT_CURVE(
      "period_lo_days,period_hi_days,period_days,a_au,k50_m_s,k95_m_s,msini50_earth,msini95_earth,k_upper_m_s,msini_upper_earth,data_limit_earth,data_limit_kind",
      "limits"),
  VELOCITIES("time_days,rv_m_s,error_m_s,instrument", "periodogram"),
  PERIODOGRAM("period_days,power,fap", "periodogram"),
  DYNAMICAL_LIMITS("period_days,a_au,data_limit_earth,limit_earth,reason", "limits orbits"),
  STABILITY_TESTS(
      "period_days,mass_earth,mean_longitude_deg,stable,criterion,drift,ecc,omega_deg,inc_deg,draw,capped",
      ""),
  EXCLUDED("period_lo_days,period_hi_days,periods_tested,reason", ""),
  TROJANS(
      "planet,period_days,period_lo_days,period_hi_days,data_limit_earth,limit_earth,reason,integrated_years",
      ""),
  COMPLETENESS(
      "period_days,msini_earth,p_detected,p_stable,p_miss,stability_tested,p_detected_keplerian",
      "completeness"),
  RESIDUALS("time_days,rv_m_s,error_m_s,instrument", ""),
  FIT(
      "planet,period_days,k_m_s,ecc,omega_deg,mean_longitude_deg,transit_time_days,periastron_time_days,msini_earth,a_au,ecc_lower,period_days_err,k_m_s_err,ecc_err,omega_deg_err,mean_longitude_deg_err,transit_time_days_err,epoch_days,candidate,fap",
      ""),
  FIT_TERMS("term,of,value,error", ""),
  FIT_PHASES("planet,phase,rv_m_s,error_m_s,instrument", "fit"),
  FIT_CURVES("planet,phase,rv_m_s", ""),
  FIT_NOISE("time_days,rv_m_s", "fit"),
  CHECK("system,outcome,drift,survived_days,energy_error,body_1,body_2", ""),
  VERDICTS("system,stable,criterion,drift", ""),
  ELEMENTS("system,time_days,planet,a_au,ecc,inc_deg,omega_deg,x_au,y_au,z_au", "elements"),
  CALIBRATION(
      "max_drift,false_negative_rate,false_positive_rate,false_negatives,survivors,false_positives,others",
      "calibration"),
  CALIBRATION_SYSTEMS(
      "system,family,period_days,mass_earth,mean_longitude_deg,ecc,inc_deg,short_stable,short_criterion,drift,reference_outcome,reference_survived_years,coorbital,crossing,overlap,hill",
      ""),
  CALIBRATION_RULES("rule,verdict,systems,contradicted,contradicted_rate", ""),
  SURVEY(
      "star,status,reason,folder,observations,known_planets,box_completeness_data,box_completeness_with_stability,significant_peak,peak_period_days,stability_tests,capped_tests,warnings,quality,quality_reasons,signal_periods_days,hz_searched_share,hz_stable_share,hz_median_limit_earth,hz_limit_earth,optimistic_hz_searched_share,optimistic_hz_stable_share,optimistic_hz_median_limit_earth,optimistic_hz_limit_earth",
      ""),
  SURVEY_COMPLETENESS(
      "period_days,msini_earth,completeness_data,completeness_with_stability,stars",
      "survey-completeness");

  /** The tables of a fit. */
  public static final List<ResultTable> OF_FIT =
      List.of(RESIDUALS, FIT, FIT_TERMS, FIT_PHASES, FIT_CURVES, FIT_NOISE);

  private final String header;
  private final String figures;

  ResultTable(String header, String figures) {
    this.header = header;
    this.figures = figures;
  }

  public String fileName() {
    return Words.of(this) + ".csv";
  }

  /** The columns that it always starts with. */
  public List<String> columns() {
    return List.of(header.split(",", -1));
  }

  /** A table with no rows yet, and with any further columns after the fixed ones. */
  public CsvTable empty(String... further) {
    return new CsvTable(Stream.concat(columns().stream(), Stream.of(further)).toList());
  }

  /** The names of the figures that are drawn from it, without their extension. */
  List<String> figures() {
    return figures.isEmpty() ? List.of() : List.of(figures.split(" ", -1));
  }
}
