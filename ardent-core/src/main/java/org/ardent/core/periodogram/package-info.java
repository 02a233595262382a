/** The generalised Lomb-Scargle periodogram, and its false-alarm probabilities. */
package org.ardent.core.periodogram;
