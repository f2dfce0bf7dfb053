package org.cardwright.ceremony.plan;

import java.util.List;
import org.cardwright.common.Message;

/** One kind of ceremony, with the choices made for it. */
public interface CeremonyPlan {
    /** As on the command line and in the record, such as {@code import-components}. */
    String kind();

    Message title();

    /**
     * The steps between the roll call and the close. Laying them out changes nothing and makes no secret.
     *
     * @throws Refusal if the ceremony could not succeed
     */
    List<PlanStep> steps(Workbench bench);
}
