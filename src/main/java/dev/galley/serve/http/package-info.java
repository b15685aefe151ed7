/** Answers a browser's requests, and puts the live client into each page. */
@NullMarked
package dev.galley.serve.http;

import org.jspecify.annotations.NullMarked;
