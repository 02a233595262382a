/** Reads a survey's stars, from catalogues and from system files. */
package org.ardent.cli.input.catalogue;
