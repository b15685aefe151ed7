package dev.galley.serve;

import dev.galley.site.SourceRef;

/** A line of a source, from 0. */
record Cursor(SourceRef file, int line) {}
