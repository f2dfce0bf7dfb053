/** Tables: CSV and xlsx read as people save them, and CSV, xlsx and JSON written so that text stays text. */
@NullMarked
package org.cardwright.documents.table;

import org.jspecify.annotations.NullMarked;
