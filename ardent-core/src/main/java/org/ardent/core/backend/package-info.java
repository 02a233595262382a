/** Where the two batch operations run, and the one scheduler that feeds integrations to them. */
package org.ardent.core.backend;
