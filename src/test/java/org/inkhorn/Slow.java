package org.inkhorn;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * A test that runs only with {@code -Dinkhorn.slow}, as in {@code .ci/run}, so that {@code mvn
 * verify} stays under five minutes.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@EnabledIfSystemProperty(named = "inkhorn.slow", matches = "true")
public @interface Slow {}
