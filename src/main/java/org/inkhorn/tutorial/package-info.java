/**
 * The pages of tutorials/ come in, and are played as exercises in a shell. What goes out is text
 * for the screen, and a record of the exercises that were passed. Start at {@link
 * org.inkhorn.tutorial.Tutor}; {@link org.inkhorn.tutorial.Lesson} reads a page.
 */
@NullMarked
package org.inkhorn.tutorial;

import org.jspecify.annotations.NullMarked;
