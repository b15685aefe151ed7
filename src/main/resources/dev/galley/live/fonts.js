// Firefox may reuse a font from an earlier page without asking the server, and without listing it among the page's
// loads. So the tab remembers which version of each font it was given.

const FONT = /\.(woff2?|[ot]tf)$/i;
const FONTS_KEY = "galley:fonts";

/**
 * The paths of the site's own fonts that a stylesheet names for a family that is in use.
 * @param {CSSStyleSheet | null} sheet
 * @param {Set<string>} families
 * @returns {string[]}
 */
function fontsOf(sheet, families) {
  if (!sheet || !pathOf(sheet.href ?? "").startsWith("/")) return [];
  return [...sheet.cssRules].flatMap((rule) => {
    if (rule instanceof CSSImportRule) return fontsOf(rule.styleSheet, families);
    if (!(rule instanceof CSSFontFaceRule) || !families.has(unquoted(rule.style.getPropertyValue("font-family")))) return [];
    return [...rule.cssText.matchAll(CSS_URL)].map(([, , url]) => pathOf(url, sheet.href ?? document.baseURI));
  });
}

/** @param {string} name */
function unquoted(name) {
  return name.replace(/^["']|["']$/g, "");
}

/**
 * The fonts that the page may be using without having asked for them, each with the version that the browser kept.
 * @param {Record<string, string>} loaded what the page did ask for
 * @param {boolean} afresh whether this load bypassed the browser's cache, and so neither used nor replaced the fonts in
 *     it
 */
function keptFonts(loaded, afresh) {
  /** @type {Record<string, string>} */
  const kept = JSON.parse(handOver(FONTS_KEY) ?? "{}");
  if (!afresh) for (const path of Object.keys(loaded)) if (FONT.test(path)) kept[path] = loaded[path];
  if (Object.keys(kept).length) handOver(FONTS_KEY, JSON.stringify(kept));
  const families = new Set([...document.fonts].filter((font) => font.status === "loaded").map((font) => unquoted(font.family)));
  const paths = afresh || !families.size ? [] : [...document.styleSheets].flatMap((sheet) => fontsOf(sheet, families));
  return Object.fromEntries(paths.filter((path) => path.startsWith("/") && !(path in loaded)).map((path) => [path, kept[path] ?? ""]));
}
