/** Planets as papers and catalogues give them, and how those parameters become orbits. */
package org.ardent.core.system;
