package org.cardwright.profiles;

/** The wanted end state of one card. Each chip has its own kind, from which its encoder plans. */
public interface CardImage {
    CardView view();
}
