// Marks the reader's place by what is at the top of the view, since an offset goes wrong when the text above it grows.

/**
 * @typedef {object} Anchor
 * @property {string} tag
 * @property {string} words
 * @property {number} index which it is of the elements with that tag and those words
 * @property {number} count how many of those there are
 * @property {number} below how far its top is below that of the view
 */

/** The first may be the very one that was edited. */
const MOST_ANCHORS = 5;
const PICTURES = "img, svg, canvas, video, iframe";

/** @param {Element} box */
function viewOf(box) {
  return box === pageBox() ? { top: 0, bottom: innerHeight } : box.getBoundingClientRect();
}

/** @param {Element} element */
function anchorWordsOf(element) {
  return endsOf(element.textContent || element.getAttribute("src"));
}

/**
 * @param {Element} box
 * @param {{ tag: string, words: string }} anchor
 */
function elementsLike(box, { tag, words }) {
  return [...box.getElementsByTagName(tag)].filter((element) => anchorWordsOf(element) === words);
}

/**
 * Yields the texts and pictures in view that move as the view scrolls.
 * @param {Element} parent
 * @param {{ top: number, bottom: number }} view
 * @returns {Generator<Element>}
 */
function* contentInView(parent, view) {
  for (const child of parent.children) {
    const { top, height } = child.getBoundingClientRect();
    if (height && (top >= view.bottom || top + Math.max(height, child.scrollHeight) <= view.top)) continue;
    const { position, display, overflowY } = getComputedStyle(child);
    const scrollsItself = child !== document.body && /auto|scroll/.test(overflowY) && child.scrollHeight > child.clientHeight + 1;
    if (display === "none" || /fixed|sticky/.test(position) || scrollsItself) continue;
    const hasText = [...child.childNodes].some((node) => node instanceof Text && node.data.trim());
    if (height && (hasText || child.matches(PICTURES))) yield child;
    else yield* contentInView(child, view);
  }
}

/**
 * A box that is at its top has none, so that what is added there comes into view.
 * @param {Element} box
 */
function anchorsIn(box) {
  /** @type {Anchor[]} */
  const anchors = [];
  if (!box.scrollTop) return anchors;
  const view = viewOf(box);
  for (const element of contentInView(box, view)) {
    const [tag, words] = [element.localName, anchorWordsOf(element)];
    const alike = elementsLike(box, { tag, words });
    anchors.push({ tag, words, index: alike.indexOf(element), count: alike.length, below: element.getBoundingClientRect().top - view.top });
    if (anchors.length === MOST_ANCHORS) break;
  }
  return anchors;
}

/**
 * The offset that puts the first anchor that is still there back in its place, if any is.
 * @param {Element} box
 * @param {Anchor[]} anchors
 */
function anchoredTop(box, anchors) {
  for (const anchor of anchors) {
    const alike = elementsLike(box, anchor);
    const place = alike.length === anchor.count ? alike[anchor.index]?.getBoundingClientRect() : undefined;
    if (place?.height) return Math.max(0, box.scrollTop + place.top - viewOf(box).top - anchor.below);
  }
  return undefined;
}
