package org.ardent.core.fit;

/**
 * A velocity that lies far from a fit.
 *
 * @param index its place in the series
 * @param sigmas how far, in robust standard deviations
 */
public record Outlier(int index, double timeDays, double sigmas) {}
