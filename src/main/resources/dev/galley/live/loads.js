// Notes each file that the page loads, with its version, and whether it can be swapped.

const SWAPPABLE_INITIATORS = ["link", "css", "img", "input"];

/**
 * Whether what a frame shows is a page that keeps itself current. In a sandbox, its client cannot run or connect.
 * @param {string} path
 */
function hasOwnClient(path) {
  const boxed = document.querySelectorAll('iframe[sandbox]:not([sandbox~="allow-scripts"][sandbox~="allow-same-origin"])');
  return /(\/|\.html?|\/[^./]*)$/.test(path) && ![...boxed].some((frame) => pathOf(frame.getAttribute("src") ?? "") === path);
}

/**
 * Returns the version of a loaded file from its Server-Timing header, or "" if the browser does not give it.
 * @param {PerformanceEntry} entry
 */
function versionOf(entry) {
  return /** @type {PerformanceResourceTiming} */ (entry).serverTiming?.find((timing) => timing.name === "galley")?.description ?? "";
}

/**
 * @param {PerformanceObserverEntryList} list
 * @param {boolean} embedded whether a document inside the page loaded them
 */
function noteResources(list, embedded) {
  /** @type {Record<string, string>} */
  const resources = {};
  for (const entry of /** @type {PerformanceResourceTiming[]} */ (list.getEntries())) {
    const path = pathOf(entry.name);
    const isFramedPage = /^i?frame$/.test(entry.initiatorType) && hasOwnClient(path);
    // The layout asks for these afresh each time. Keeping them current would have every save wait for the index.
    const isAskedAfresh = entry.initiatorType === "fetch" && (/\/galley-assets\/search\/.*\.json$/.test(path) || entry.name.endsWith("#galley-menu"));
    if (!path.startsWith("/") || path.startsWith("/.galley/") || isFramedPage || isAskedAfresh) continue;
    resources[path] = versionOf(entry);
    if (embedded || !SWAPPABLE_INITIATORS.includes(entry.initiatorType)) tab.unswappable.add(path);
    if (entry.initiatorType !== "img") tab.images.delete(path);
    else if (!(path in tab.resources)) tab.images.add(path);
  }
  Object.assign(tab.resources, resources);
  if (Object.keys(resources).length) send({ resources });
}

/**
 * @param {typeof globalThis} view
 * @param {boolean} embedded
 */
function observeResources(view, embedded) {
  new view.PerformanceObserver((list) => noteResources(list, embedded)).observe({ type: "resource", buffered: true });
}

async function noteKeptFonts() {
  await document.fonts.ready;
  const asked = performance.getEntriesByType("resource").map((entry) => [pathOf(entry.name), versionOf(entry)]);
  const kept = Object.entries(keptFonts(Object.fromEntries(asked), reloading.afresh));
  const resources = Object.fromEntries(kept.filter(([path]) => !(path in tab.resources)));
  Object.assign(tab.resources, resources);
  if (Object.keys(resources).length) send({ resources });
}

/**
 * Observes what a srcdoc frame or an embedded SVG document loads, since neither has a client of its own.
 * @param {Event} event
 */
function observeEmbedded({ target }) {
  if (!(target instanceof HTMLIFrameElement || target instanceof HTMLObjectElement || target instanceof HTMLEmbedElement)) return;
  const inner = target instanceof HTMLIFrameElement && target.srcdoc ? target.contentDocument : target.getSVGDocument();
  if (inner?.defaultView) observeResources(inner.defaultView, true);
}
