/** Radial velocities, and what is known of them besides the planets. */
package org.ardent.core.rv;
