package org.cardwright.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.condition.EnabledIf;

/** Marks a test of the {@link Reference} folder's content, which is not ours to ship. It runs wherever that folder is. */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@EnabledIf(
        value = "org.cardwright.testing.Reference#present",
        disabledReason = "No reference folder beside the checkout")
public @interface NeedsReference {}
