// Loads the page again, for an update that cannot be made in place, and says so when that does not help.

const RELOAD_KEY = "galley:reload";
const AFRESH_KEY = "galley:afresh";
/** Set once any page of this tab has asked its reader before reloading. No page is told the answer. */
const PROMPTED_KEY = "galley:prompted";

/** If the page is still here this long after it asked to reload, the reader has probably refused. */
const RELOAD_PATIENCE_MS = 2000;

const reloading = {
  /** Set once only a fresh load will do. The reader may refuse that, so each later update asks again. */
  asked: false,
  /** Set once a reload has not come, or has not helped. */
  failed: false,
  /** The update that this load was to bring. */
  brought: handOver(RELOAD_KEY),
  /**
   * Whether this load bypassed the browser's cache. It did not if an ordinary navigation came before the reload that
   * was to do so.
   */
  afresh: handOver(AFRESH_KEY) !== null && navigationType() !== "navigate",
};

function navigationType() {
  return /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"))[0]?.type;
}

/**
 * @param {string} file
 * @param {string} message
 */
function warnOfStale(file, message) {
  reloading.failed = true;
  showOverlay({ hidden: false, problems: [{ severity: "warning", file, line: 0, column: 0, message, source: "", notes: [] }] });
}

/** @param {BeforeUnloadEvent} event */
function notePrompt(event) {
  if (event.defaultPrevented || event.returnValue) handOver(PROMPTED_KEY, "");
}

/** Where a reload will end: at this page, or where it leads if it has become a redirect. */
function pathAfterReload() {
  const refresh = tab.source?.querySelector('meta[http-equiv="refresh" i]')?.getAttribute("content") ?? "";
  const target = /^\s*0\s*[;,]\s*url\s*=\s*['"]?([^'"]+)/i.exec(refresh)?.[1];
  return target ? pathOf(target) : pageUrl;
}

/** @param {string} path where the page is now */
function followPage(path) {
  storeStateForLeaving(pathOf(path));
  setTimeout(warnOfStale, RELOAD_PATIENCE_MS, pageUrl, `this is out of date, since the page has moved to ${path}`);
  location.replace(location.origin + path + location.search + location.hash);
}

/** @param {Message} message */
function reload(message) {
  const update = JSON.stringify([pageUrl, message.version, Object.entries(message.changed ?? {}).sort()]);
  const stale = Object.keys(message.changed ?? {}).join(", ") || pageUrl;
  const isRepeat = update === reloading.brought;
  // Firefox keeps fonts and frames through an ordinary reload. It alone takes an argument, to fetch all afresh.
  const keepsSome = window.length > 0 || Object.keys(tab.resources).some((path) => FONT.test(path));
  const mayBeRefused = reloading.asked || isHandedOver(PROMPTED_KEY);
  reloading.asked = true;
  // The last reload did not bring this update. Another would help only if it bypassed a cache that the last one used.
  if (isRepeat && (reloading.afresh || !keepsSome))
    return warnOfStale(stale, "this is out of date even after a reload: a service worker or a cache is holding the old version");
  handOver(RELOAD_KEY, update);
  storeStateForLeaving(pathAfterReload());
  setTimeout(warnOfStale, RELOAD_PATIENCE_MS, stale, "this is out of date until it is reloaded");
  // Firefox never again reloads a tab whose reader has once refused that, but it does go to the same address.
  if (mayBeRefused && !isRepeat && !location.href.includes("#")) return location.replace(location.href);
  // Firefox would also fill the fields in again by their numbers, which an added field makes wrong. A fresh fetch would
  // pass a service worker by, though.
  const afresh = keepsSome || (hasChangedFields() && !navigator.serviceWorker?.controller);
  if (afresh) handOver(AFRESH_KEY, "");
  addEventListener("beforeunload", notePrompt);
  Reflect.apply(location.reload, location, [afresh]);
}
