/** What Galley needs of Java and the system, whatever the site: threads, whole files, digests, JSON and the jar's files. */
@NullMarked
package dev.galley.platform;

import org.jspecify.annotations.NullMarked;
