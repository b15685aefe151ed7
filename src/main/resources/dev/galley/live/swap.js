// Replaces stylesheets and images in place. A swapped file's URL gains a query, since a browser would not fetch the
// same URL twice for one document.

const STYLESHEETS = 'link[rel~="stylesheet" i][href]';
const IMAGES = "img, picture > source, input[type=image]";

const CSS_URL = /url\(\s*(["']?)([^"'\\)]*)\1\s*\)/g;

/** A stylesheet that takes longer than this to load is given up on. */
const SWAP_PATIENCE_MS = 5000;

/**
 * For each path that has been swapped, a value for its query that no earlier swap had.
 * @type {Map<string, string>}
 */
const swapped = new Map();

/**
 * The path of one of the site's own URLs; for any other, the URL.
 * @param {string} url
 * @param {string} [base]
 */
function pathOf(url, base = document.baseURI) {
  const full = URL.canParse(url, base) ? new URL(url, base) : null;
  return full?.origin === location.origin ? full.pathname : url;
}

/**
 * @param {string} url
 * @param {string} [base]
 */
function freshUrl(url, base = document.baseURI) {
  const version = swapped.get(pathOf(url, base));
  if (!version) return url;
  const full = new URL(url, base);
  full.searchParams.set("galley", version);
  return full.href;
}

/**
 * Offers each image URL under a root for replacement.
 * @param {ParentNode} root
 * @param {(url: string) => string} change
 */
function visitImages(root, change) {
  for (const image of root.querySelectorAll(IMAGES)) {
    for (const name of ["src", "srcset"]) {
      const old = image.getAttribute(name);
      if (old === null) continue;
      const value = name === "src" ? change(old) : old.replace(/(?<=^\s*|,\s*)[^\s,]+/g, (url) => change(url));
      if (value !== old) image.setAttribute(name, value);
    }
  }
}

/**
 * Offers each import and image URL of a stylesheet for replacement.
 * @param {CSSStyleSheet | CSSGroupingRule} holder
 * @param {string} base
 * @param {(url: string, base: string) => string} change
 */
function visitRules(holder, base, change) {
  [...holder.cssRules].forEach((rule, index) => {
    if (rule instanceof CSSImportRule) {
      const url = change(rule.href, base);
      if (url !== rule.href) {
        holder.insertRule(rule.cssText.replace(JSON.stringify(rule.href), () => JSON.stringify(url)), index);
        holder.deleteRule(index + 1);
      } else if (rule.styleSheet) {
        visitSheet(rule.styleSheet, change);
      }
      return;
    }
    if (rule instanceof CSSStyleRule) {
      // One property at a time: the rule's text as a whole cannot always be read back.
      for (const name of [...rule.style]) {
        const old = rule.style.getPropertyValue(name);
        const value = old.replace(CSS_URL, (written, _, url) => {
          const fresh = change(url, base);
          return fresh === url ? written : `url("${fresh}")`;
        });
        if (value !== old) rule.style.setProperty(name, value, rule.style.getPropertyPriority(name));
      }
    }
    if ("cssRules" in rule && "insertRule" in rule) visitRules(/** @type {CSSGroupingRule} */ (rule), base, change);
  });
}

/**
 * @param {CSSStyleSheet} sheet
 * @param {(url: string, base: string) => string} change
 */
function visitSheet(sheet, change) {
  // The rules of another site's stylesheet cannot be read.
  if (pathOf(sheet.href ?? "").startsWith("/")) visitRules(sheet, sheet.href ?? document.baseURI, change);
}

/**
 * The paths that imported stylesheets import. Replacing one of those rules leaves Chromium with no styles at all.
 * @param {CSSStyleSheet | null} sheet
 * @returns {string[]}
 */
function deepImports(sheet) {
  if (!sheet || !pathOf(sheet.href ?? "").startsWith("/")) return [];
  return [...sheet.cssRules]
    .filter((rule) => rule instanceof CSSImportRule)
    .flatMap((rule) => [...(sheet.ownerRule ? [pathOf(rule.href, sheet.href ?? "")] : []), ...deepImports(rule.styleSheet)]);
}

/**
 * Whether each of these paths has a use that can be swapped.
 * @param {string[]} paths
 * @param {string[]} plainImages paths that only image elements loaded, which count as swappable even if the page no
 *     longer uses them
 */
function canSwap(paths, plainImages) {
  if (!paths.length) return true;
  const found = new Set(plainImages);
  const deep = [...document.styleSheets].flatMap(deepImports);
  /** @type {(url: string, base?: string) => string} */
  const note = (url, base) => {
    found.add(pathOf(url, base));
    return url;
  };
  for (const link of document.querySelectorAll(STYLESHEETS)) note(link.getAttribute("href") ?? "");
  visitImages(document, note);
  for (const sheet of document.styleSheets) visitSheet(sheet, note);
  return paths.every((path) => found.has(path) && !deep.includes(path));
}

/**
 * Whether a stylesheet names a swapped file by its old URL, or has not loaded yet and so might.
 * @param {CSSStyleSheet | null} sheet
 * @returns {boolean}
 */
function mayNameOldImage(sheet) {
  if (!sheet) return true;
  if (!pathOf(sheet.href ?? "").startsWith("/")) return false;
  const base = sheet.href ?? document.baseURI;
  return [...sheet.cssRules].some((rule) =>
    rule instanceof CSSImportRule
      ? mayNameOldImage(rule.styleSheet)
      : [...rule.cssText.matchAll(CSS_URL)].some(([, , url]) => freshUrl(url, base) !== url),
  );
}

/**
 * Whether the page may still show an old image through a use that was not swapped. This is asked after every update,
 * since the browser answers an old URL with the old image for as long as the page lives.
 */
function mayShowOldImage() {
  const names = [...swapped.keys()].filter((path) => !/\.css$/i.test(path)).map((path) => path.slice(path.lastIndexOf("/") + 1));
  if (!names.length) return false;
  const otherUses = [...document.querySelectorAll('[style*="url("], [poster], object, embed, image, use')];
  const values = otherUses.flatMap((element) => [...element.attributes].map((attribute) => attribute.value));
  const links = /** @type {HTMLLinkElement[]} */ ([...document.querySelectorAll(`${STYLESHEETS}:not([disabled])`)]);
  return (
    values.some((value) => names.some((name) => value.includes(name))) ||
    links.some((link) => !link.sheet && pathOf(link.href).startsWith("/")) ||
    [...document.styleSheets].some(mayNameOldImage)
  );
}

/**
 * Loads the new stylesheet beside the old, and drops the old only then, so that nothing flashes.
 * @param {Element} link
 * @param {string} href
 * @param {string | null} integrity
 * @returns {Promise<unknown>} rejected if the new one does not load
 */
function replaceLink(link, href, integrity) {
  const fresh = /** @type {Element} */ (link.cloneNode());
  fresh.setAttribute("href", href);
  if (integrity === null) fresh.removeAttribute("integrity");
  else fresh.setAttribute("integrity", integrity);
  // A disabled stylesheet is not fetched, so there is nothing to wait for.
  if (link.hasAttribute("disabled")) return Promise.resolve(link.replaceWith(fresh));
  return new Promise((resolve, reject) => {
    setTimeout(reject, SWAP_PATIENCE_MS);
    fresh.addEventListener("load", resolve);
    fresh.addEventListener("error", reject);
    link.after(fresh);
  }).then(() => link.remove());
}

/**
 * Whether the rules of a stylesheet of the site's, and of all that it imports, can be read. Firefox throws until then.
 * @param {CSSStyleSheet | null} sheet
 * @returns {boolean}
 */
function hasLoaded(sheet) {
  if (!sheet || !pathOf(sheet.href ?? "").startsWith("/")) return true;
  try {
    return [...sheet.cssRules].every((rule) => !(rule instanceof CSSImportRule) || hasLoaded(rule.styleSheet));
  } catch {
    return false;
  }
}

/**
 * Gives the page the current version of each stylesheet and image.
 * @param {Document} source the page as it is now written
 * @returns {Promise<void>} rejected if a stylesheet does not load
 */
async function swapResources(source) {
  const hrefOf = (/** @type {Element} */ link) => link.getAttribute("href") ?? "";
  const written = new Map([...source.querySelectorAll(STYLESHEETS)].map((link) => [pathOf(hrefOf(link)), link]));
  const loading = [...document.querySelectorAll(STYLESHEETS)].map((link) => {
    // A link that a script added is not in the source, so its own attributes are used.
    const wanted = written.get(pathOf(hrefOf(link))) ?? link;
    const href = freshUrl(hrefOf(wanted));
    const integrity = wanted.getAttribute("integrity");
    const current = href === hrefOf(link) && integrity === link.getAttribute("integrity");
    return current ? null : replaceLink(link, href, integrity);
  });
  if (swapped.size) visitImages(document, freshUrl);
  await Promise.all(loading);
  if (!swapped.size) return;
  for (const sheet of document.styleSheets) visitSheet(sheet, freshUrl);
  // A replaced import fires no event when it has loaded, so poll for that.
  const deadline = performance.now() + SWAP_PATIENCE_MS;
  while (![...document.styleSheets].every(hasLoaded) && performance.now() < deadline) await new Promise((resolve) => setTimeout(resolve, 10));
}
