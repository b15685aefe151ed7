package dev.galley.render;

import dev.galley.markdown.Markdown;
import java.util.List;

/** A page's own HTML, without its layout. */
record Body(String html, List<Markdown.Section> headings, Output.Notes notes) {}
