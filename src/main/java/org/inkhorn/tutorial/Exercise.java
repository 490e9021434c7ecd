package org.inkhorn.tutorial;

import java.util.List;
import java.util.Map;

/**
 * One task of a lesson, with the text that leads up to it.
 *
 * @param text Markdown
 * @param setup the commands that the text shows, which run before the task
 * @param files the programs that the text shows, by file name
 */
public record Exercise(
    String text,
    String setup,
    Map<String, String> files,
    PassCondition condition,
    List<String> hints,
    String solution) {}
