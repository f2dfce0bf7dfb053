package org.cardwright.profiles.desfire;

import java.util.List;

/** An application with just the files that one card has. */
public record ApplicationImage(Application application, List<FileImage> files) {}
