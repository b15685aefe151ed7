// Hands the reader's state to a later load: after a reload, at the page's new address, or when a missing page is back.

/** @typedef {{ earlier: ReaderState[], state: ReaderState, position: Position }} Stored */

/**
 * Returns the value that is stored under a key, and replaces it for the next load of this tab. With no new value, it
 * removes the old one.
 * @param {string} key
 * @param {string} [value]
 */
function handOver(key, value) {
  try {
    const before = sessionStorage.getItem(key);
    if (value === undefined) sessionStorage.removeItem(key);
    else sessionStorage.setItem(key, value);
    return before;
  } catch {
    return null;
  }
}

/** @param {string} key */
function isHandedOver(key) {
  const value = handOver(key);
  if (value !== null) handOver(key, value);
  return value !== null;
}

/**
 * A tab shares its storage with its frames.
 * @param {string} path
 */
function stateKey(path) {
  return `galley:state:${window === top ? "" : "frame:"}${path}`;
}

function pageBox() {
  return document.scrollingElement ?? document.documentElement;
}

/**
 * Stores the state for the page at a path. What only stands in for the page passes on the state that it was left.
 * @param {string} path
 */
function storeState(path) {
  if (!isStandIn(tab.version)) handOver(stateKey(path), JSON.stringify({ earlier: unclaimedSettings(), state: noteState(true), position: positionOf(pageBox()) }));
  else if (isHandedOver(stateKey(pageUrl))) handOver(stateKey(path), handOver(stateKey(pageUrl)) ?? "");
}

/** Where the tab is going, once it has asked to leave. */
let nextPath = "";

/**
 * Stores the state now, and again as the page goes, since the reader may type until then.
 * @param {string} path
 */
function storeStateForLeaving(path) {
  storeState((nextPath = path));
}

function storeStateAsPageGoes() {
  const isInReloadingPage = window !== top && isHandedOver(RELOAD_KEY);
  if (nextPath || isInReloadingPage) storeState(nextPath || pageUrl);
}

/** @param {boolean} reloaded whether the browser is itself restoring the page's position */
function restoreStoredState(reloaded) {
  /** @type {Stored | null} */
  const stored = JSON.parse(handOver(stateKey(pageUrl)) ?? "null");
  if (!stored) return;
  const movesText = stored.state.elements.some(({ kept }) => kept?.setting !== undefined);
  restoreState(stored);
  const { scrollTop } = pageBox();
  // Nearby, the browser's own choice is better: it follows the text that was in view.
  const isNearby = reloaded && !movesText && scrollTop > 0 && Math.abs(scrollTop - stored.position.top) < innerHeight / 2;
  if (!isNearby) keepScrolling(pageBox(), stored.position);
}
