/** What the completeness maps of many stars say together. */
package org.ardent.core.population;
