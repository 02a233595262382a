/** How often the short stability test disagrees with a long integration. */
package org.ardent.core.calibration;
