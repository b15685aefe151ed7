// Hands the reader's state to a later load: after a reload, at the page's new address, or when a missing page is back.

/** @typedef {{ earlier: ReaderState[], state: ReaderState, position: Position, storedAt: number }} Stored */

/** A state is for the load that comes next. One that is older than this was left by a load that never came. */
const LONGEST_HANDOVER_MS = 60_000;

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
  const stored = isStandIn(tab.version) ? takeStoredState() : { earlier: unclaimedSettings(), state: noteState(true), position: anchoredPositionOf(pageBox()) };
  if (stored) handOver(stateKey(path), JSON.stringify({ ...stored, storedAt: Date.now() }));
}

/** @returns {Stored | null} */
function takeStoredState() {
  return JSON.parse(handOver(stateKey(pageUrl)) ?? "null");
}

/** Forgets the states that are too old, and those of pages that the reader has left, so that none fills a later visit. */
function forgetAbandonedStates() {
  const isOnItsWay = window !== top || document.querySelector('meta[http-equiv="refresh" i]');
  try {
    for (const key of Object.keys(sessionStorage).filter((key) => key.startsWith(stateKey("/")))) {
      const isFresh = Date.now() - JSON.parse(sessionStorage[key]).storedAt < LONGEST_HANDOVER_MS;
      if (!isFresh || (key !== stateKey(pageUrl) && !isOnItsWay)) handOver(key);
    }
  } catch {
    // A page without storage has stored nothing.
  }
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

function restoreStoredState() {
  const stored = takeStoredState();
  if (!stored) return;
  restoreState(stored);
  keepScrolling(pageBox(), stored.position);
}
