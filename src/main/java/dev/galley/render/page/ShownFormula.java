package dev.galley.render.page;

import dev.galley.html.FormulaElement;
import dev.galley.maths.PlacedFormula;
import dev.galley.site.path.SitePath;
import java.util.Optional;

/**
 * A formula of some HTML that is being typeset.
 *
 * @param from the page whose macros and numbers it has, if it is quoted
 */
record ShownFormula(FormulaElement element, PlacedFormula placed, Optional<SitePath> from) {}
