/** The readers of astrometry and of imaging limits. */
package org.ardent.cli.input.companions;
