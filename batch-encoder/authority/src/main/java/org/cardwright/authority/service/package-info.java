/** What an authority decides: for its officers, and for each station. */
@NullMarked
package org.cardwright.authority.service;

import org.jspecify.annotations.NullMarked;
