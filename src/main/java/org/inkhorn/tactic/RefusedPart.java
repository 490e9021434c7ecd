package org.inkhorn.tactic;

import org.inkhorn.kernel.Refusal;

/** The kernel refused one step of a longer tactic. */
@SuppressWarnings("serial") // Never serialised.
public final class RefusedPart extends RuntimeException {
  private final Refusal refusal;
  private final String lead;

  public RefusedPart(String lead, Refusal refusal) {
    super(lead, refusal, false, false);
    this.lead = lead;
    this.refusal = refusal;
  }

  public Refusal refusal() {
    return refusal;
  }

  /** Says which step it was, and in which case; the reason is to follow. */
  public String lead() {
    return lead;
  }
}
