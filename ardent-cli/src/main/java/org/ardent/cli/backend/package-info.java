/** Chooses and opens the backend on which the work runs. */
package org.ardent.cli.backend;
