/** Reads the samples of a user's own fit as draws of the known planets. */
package org.ardent.cli.input.posterior;
