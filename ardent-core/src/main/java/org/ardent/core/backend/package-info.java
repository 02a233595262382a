/** Where the two batch operations run. */
package org.ardent.core.backend;
