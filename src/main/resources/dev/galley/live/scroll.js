// Keeps the reader's place where the browser does not: in boxes that scroll, in content that a script
// adds late, and in a page that is missing for a moment.

const SCROLL_KEY = "galley:scroll";
const SCROLL_PATIENCE_MS = 2000;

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

/**
 * @param {Element} element
 * @returns {string}
 */
function selectorOf(element) {
  const parent = element.parentElement;
  if (!parent) return ":root";
  if (element.id) return `#${CSS.escape(element.id)}`;
  const alike = [...parent.children].filter((sibling) => sibling.localName === element.localName);
  return `${selectorOf(parent)} > ${CSS.escape(element.localName)}:nth-of-type(${alike.indexOf(element) + 1})`;
}

function noteScroll() {
  const scrolled = [...document.querySelectorAll("*")].filter((box) => box.scrollTop || box.scrollLeft);
  const places = scrolled.map((box) => ({ selector: selectorOf(box), top: box.scrollTop, left: box.scrollLeft }));
  handOver(SCROLL_KEY, JSON.stringify({ url: location.href, places }));
}

/**
 * Restores the noted scroll positions. It tries again at each frame, until all are in place, the reader acts or the
 * time is up.
 */
function restoreScroll() {
  /** @type {{ url?: string, places: { selector: string, top: number, left: number }[] }} */
  const noted = JSON.parse(handOver(SCROLL_KEY) ?? "{}");
  if (noted.url !== location.href) return;
  const patience = AbortSignal.timeout(SCROLL_PATIENCE_MS);
  let waiting = noted.places;
  for (const type of ["wheel", "keydown", "pointerdown"]) addEventListener(type, () => (waiting = []), { signal: patience, passive: true });
  const attempt = () => {
    waiting = waiting.filter(({ selector, top, left }) => {
      const box = document.querySelector(selector);
      if (!box) return true;
      // Nearby, the browser's own choice is better: it follows the text that was in view.
      if (box === document.scrollingElement && box.scrollTop && Math.abs(box.scrollTop - top) < innerHeight / 2) return false;
      box.scrollTo({ top, left, behavior: "instant" });
      return Math.abs(box.scrollTop - top) + Math.abs(box.scrollLeft - left) > 1;
    });
    if (waiting.length && !patience.aborted) requestAnimationFrame(attempt);
  };
  requestAnimationFrame(attempt);
}
