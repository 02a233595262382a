/** The plain backend, by which the others are judged. */
package org.ardent.core.backend.scalar;
