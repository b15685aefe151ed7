// Decides whether a new version of the page can be patched in, or must be loaded afresh.

// Made now, before the page's policy can forbid it, and never shared with the page.
const trustedHtml = window.trustedTypes?.createPolicy("galley", { createHTML: (html) => html });

// A comment, an element of raw text or a tag is matched whole, so that "<noscript>" inside one is passed over.
const NOSCRIPT_OR_OTHER =
  /(<noscript\b[^>]*>)[^]*?(?=<\/noscript)|<!--[^]*?-->|<(script|style|textarea|title)\b[^]*?<\/\2|<\w(?:[^>"']|"[^"]*"|'[^']*')*>/gi;

/** When parse() last ran. Parsing can itself violate the page's policy, and such a report is no fault of the page. */
let lastParsedAt = -Infinity;

/** @param {string} html */
function parse(html) {
  lastParsedAt = performance.now();
  // This parser runs no scripts, so it would take the text of a noscript for markup.
  const text = html.replace(NOSCRIPT_OR_OTHER, (whole, opening) => opening ?? whole);
  return new DOMParser().parseFromString(trustedHtml ? trustedHtml.createHTML(text) : text, "text/html");
}

/**
 * Returns a copy of a page without what changes when a stylesheet is swapped: the queries and hashes of its
 * stylesheets.
 * @param {Document} page
 */
function withoutStyleVersions(page) {
  const copy = /** @type {Document} */ (page.cloneNode(true));
  for (const link of copy.querySelectorAll(STYLESHEETS)) {
    for (const hash of link.getAttribute("integrity")?.split(/\s+/) ?? []) {
      for (const meta of copy.querySelectorAll(POLICIES)) {
        meta.setAttribute("content", (meta.getAttribute("content") ?? "").replaceAll(`'${hash}'`, "'hash'"));
      }
    }
    link.removeAttribute("integrity");
    link.setAttribute("href", pathOf(link.getAttribute("href") ?? ""));
  }
  return copy;
}

/** @param {Document} page */
function runningScripts(page) {
  const runs = /^(|module|importmap|speculationrules|.*script)$/i;
  return [...page.querySelectorAll("script")].filter((script) => runs.test(script.getAttribute("type")?.trim() ?? ""));
}

/** @param {Document} page */
function isPatchable(page) {
  // An XPath search, since a selector cannot match the start of an attribute's name.
  const handlers = page.evaluate("boolean(//@*[starts-with(name(), 'on')])", page, null, XPathResult.BOOLEAN_TYPE);
  return (
    !handlers.booleanValue &&
    !page.querySelector("template[shadowrootmode], frameset") &&
    runningScripts(page).every((script) => script.hasAttribute("data-patchable"))
  );
}

/**
 * A policy's directives, each with its sources in an order that does not depend on where the page uses them.
 * @param {Element} policy
 */
function meaningOf(policy) {
  return (policy.getAttribute("content") ?? "").split(";").map((directive) => {
    const [name, ...sources] = directive.trim().split(/\s+/);
    return [name, ...sources.sort()];
  });
}

/**
 * Returns, as a text to compare, the parts of a page that take effect only while it loads.
 * @param {Document} page
 */
function loadTimeParts(page) {
  const parts = [...runningScripts(page), ...page.querySelectorAll("base, meta[http-equiv], meta[charset], source[src]")];
  // A policy judges an inline style when it is parsed, and would not judge one that is copied in.
  const styled = page.querySelector(POLICIES) ? [...page.querySelectorAll("style, [style]")] : [];
  const styles = new Set(styled.map((element) => element.getAttribute("style") ?? element.textContent));
  return JSON.stringify([page.compatMode, parts.map((part) => (part.matches(POLICIES) ? meaningOf(part) : part.outerHTML)), [...styles].sort()]);
}

/** @type {WeakMap<Document, string | null>} */
const verdicts = new WeakMap();

/**
 * What a patch must leave as it is, or null for a page that cannot be patched. Each version is asked twice: as the new one, and then as the old.
 * @param {Document} page
 */
function fixedParts(page) {
  if (!verdicts.has(page)) verdicts.set(page, isPatchable(page) ? loadTimeParts(page) : null);
  return verdicts.get(page);
}

/**
 * Goes through the steps of a patch on an idle copy, so that the first real one finds them compiled.
 * @param {Document} page
 */
function rehearse(page) {
  if (!fixedParts(page)) return;
  const [one, two] = ["one", "two"].map((word) => parse(`<p id="${word}">${word}</p><p>${word}</p>`));
  morph(one.documentElement, two.documentElement);
}

/**
 * Brings the live document from one version of its source to the next.
 * @param {Document} before
 * @param {Document} after
 * @param {boolean} stylesChanged
 * @returns {boolean} false if only a fresh load will do
 */
function patch(before, after, stylesChanged) {
  const [old, fresh] = stylesChanged ? [before, after].map(withoutStyleVersions) : [before, after];
  // If only the versions of stylesheets differ, swapping them is enough, whatever scripts there are.
  if (stylesChanged && old.documentElement.outerHTML === fresh.documentElement.outerHTML) return true;
  if (!fixedParts(old) || fixedParts(old) !== fixedParts(fresh)) return false;

  const wanted = swapped.size ? /** @type {Document} */ (after.cloneNode(true)) : after;
  if (swapped.size) visitImages(wanted, freshUrl);
  keepingState(() => morph(document.documentElement, wanted.documentElement));
  document.dispatchEvent(new Event("galley:patch", { bubbles: true }));
  return true;
}
