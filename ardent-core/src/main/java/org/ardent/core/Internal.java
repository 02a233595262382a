package org.ardent.core;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Marks a class that is public only so that ARDENT's other packages and modules can reach it. What
 * has been released stays callable, but programs should build on {@code analysis} and on the
 * classes without this mark.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@java.lang.annotation.Target({ElementType.TYPE, ElementType.METHOD})
public @interface Internal {}
