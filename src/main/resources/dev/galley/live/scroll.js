// Scrolls the page or a box back to where it was, also if its content comes late.

/** @typedef {{ top: number, left: number, anchors?: Anchor[] }} Position */

const LATE_CONTENT_MS = 2000;
const SCROLL_RETRY_MS = 16;

/** The boxes that have not yet reached their positions. @type {Map<Element, Position>} */
const awaitedPositions = new Map();

/** A signal that ends the wait for late content: when the reader acts, or a while after the page has loaded. */
function patience() {
  const waiting = new AbortController();
  const { signal } = waiting;
  const end = () => waiting.abort();
  const endSoon = () => AbortSignal.timeout(LATE_CONTENT_MS).addEventListener("abort", end, { signal });
  for (const type of ["wheel", "keydown", "pointerdown"]) addEventListener(type, end, { signal, passive: true });
  if (document.readyState === "complete") endSoon();
  else addEventListener("load", endSoon, { signal });
  return signal;
}

/**
 * Where a box is, or is on its way to.
 * @param {Element} box
 * @returns {Position}
 */
function positionOf(box) {
  return awaitedPositions.get(box) ?? { top: box.scrollTop, left: box.scrollLeft };
}

/**
 * A box's position with the anchors by which another load of the page finds it.
 * @param {Element} box
 * @returns {Position}
 */
function anchoredPositionOf(box) {
  return awaitedPositions.get(box) ?? { ...positionOf(box), anchors: anchorsIn(box) };
}

/**
 * Tries again and again, until the box is in place or the wait is over. While a page loads, the browser may yet
 * scroll to a fragment or to a position of its own, so the box is held in place until then.
 * @param {Element} box
 * @param {Position} position
 */
function keepScrolling(box, position) {
  const wantedTop = () => anchoredTop(box, position.anchors ?? []) ?? position.top;
  const isThere = () => Math.abs(box.scrollTop - wantedTop()) + Math.abs(box.scrollLeft - position.left) <= 1;
  let loading = document.readyState !== "complete";
  if (isThere() && !loading) return;
  if (loading) addEventListener("load", () => requestAnimationFrame(() => (loading = false)), { once: true });
  const waiting = patience();
  awaitedPositions.set(box, position);
  const attempt = () => {
    if (awaitedPositions.get(box) !== position) return;
    if (!waiting.aborted) box.scrollTo({ top: wantedTop(), left: position.left, behavior: "instant" });
    if (waiting.aborted || (isThere() && !loading)) awaitedPositions.delete(box);
    else setTimeout(attempt, SCROLL_RETRY_MS);
  };
  attempt();
}
