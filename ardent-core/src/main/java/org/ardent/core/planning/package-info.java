/** What further nights would do for a star's limits. */
package org.ardent.core.planning;
