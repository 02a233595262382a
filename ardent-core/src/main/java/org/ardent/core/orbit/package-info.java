/** Stars, planets and their orbital elements, and the two-body relations between them. */
package org.ardent.core.orbit;
