/**
 * Limits on the true mass of an outer companion, from velocities, astrometry, imaging and
 * stability.
 */
package org.ardent.core.companions;
