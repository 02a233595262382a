/** Reads a result folder, and sets it out for people as HTML and LaTeX. */
package org.ardent.cli.report;
