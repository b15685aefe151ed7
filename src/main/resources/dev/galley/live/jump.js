// Names a place on the page to the server, and finds the place that the server names. The server knows where each part
// of the page was written; ElementPlaces.java says how a place is named.

/**
 * @typedef {object} Address
 * @property {string} tag
 * @property {number} index how many elements with that tag come before it in the page as it is written
 * @property {number} offset how many characters of the element's own text come before it, white space aside; -1 for its tag
 */

/** @type {((element: Element) => string)[]} */
const LIKENESSES = [() => "", (element) => `${element.id} ${element.getAttribute("class")}`, (element) => element.textContent ?? ""];

/**
 * @param {Document} page
 * @param {string} tag
 */
function withTag(page, tag) {
  return [...page.querySelectorAll("*")].filter((element) => element.localName.toLowerCase() === tag);
}

/**
 * The same element in the live page or in the page as it is written. Scripts may have added others, so it is known only
 * if both pages have equally many that are like it.
 * @param {Element} element
 * @param {Document} other
 */
function counterpart(element, other) {
  const [ours, theirs] = [element.ownerDocument, other].map((page) => withTag(page, element.localName.toLowerCase()));
  for (const likeness of LIKENESSES) {
    const wanted = likeness(element);
    const [here, there] = [ours, theirs].map((all) => all.filter((each) => likeness(each) === wanted));
    if (here.length === there.length) return there[here.indexOf(element)];
  }
  return undefined;
}

/** @param {string} text */
function countShown(text) {
  return text.replace(/[^!-\uffff]/g, "").length;
}

/** @param {Element} element */
function ownTexts(element) {
  return [...element.childNodes].filter((node) => node instanceof Text);
}

/**
 * The address of a live element, or of the nearest one around it that is written in the page.
 * @param {Element} live
 * @param {number} offset
 * @returns {Address | undefined}
 */
function addressOf(live, offset) {
  const written = tab.source && counterpart(live, tab.source);
  if (!written) return live.parentElement ? addressOf(live.parentElement, -1) : undefined;
  const tag = written.localName.toLowerCase();
  return { tag, index: withTag(written.ownerDocument, tag).indexOf(written), offset };
}

/**
 * The box of a character of an element's own text, if it is shown.
 * @param {Element} element
 * @param {number} offset
 */
function boxOfCharacter(element, offset) {
  let left = offset;
  for (const text of ownTexts(element)) {
    for (const { index } of text.data.matchAll(/[!-\uffff]/g)) {
      if (left-- !== 0) continue;
      const range = document.createRange();
      range.setStart(text, index);
      range.setEnd(text, index + 1);
      return range.getClientRects()[0];
    }
  }
  return undefined;
}

/**
 * Shows the cursor now, and again when a page that is still loading has done so. Until then its styles and pictures move the
 * text, and after a reload the browser may put back the old scroll position.
 * @param {Address} address
 */
function followCursor(address) {
  awaitedPositions.delete(pageBox());
  showCursor(address);
  if (document.readyState !== "complete") addEventListener("load", () => setTimeout(showCursor, 0, address), { once: true });
}

/** @param {Address} cursor */
function showCursor({ tag, index, offset }) {
  /** @type {Element | null | undefined} */
  let written = tab.source && withTag(tab.source, tag)[index];
  const asked = written && counterpart(written, document);
  let live = asked;
  while (written && !live) {
    written = written.parentElement;
    live = written && counterpart(written, document);
  }
  // What is folded away has no box, and the source of a diagram is hidden beside its drawing.
  while (live && !live.getClientRects().length) live = live.nextElementSibling?.matches(".diagram") ? live.nextElementSibling : live.parentElement;
  if (!live) return;
  const shown = live;
  const box = () => (shown === asked && boxOfCharacter(shown, offset)) || shown.getBoundingClientRect();
  if (box().top > innerHeight * 0.15 && Math.min(box().bottom, box().top + 40) < innerHeight * 0.85) return;
  shown.scrollIntoView({ block: "nearest", behavior: "instant" });
  scrollBy({ top: box().top - innerHeight * 0.4, behavior: "instant" });
}

/**
 * The offset in an element's own text at which a click fell, or -1 if it fell on none.
 * @param {Element} element
 * @param {MouseEvent} click
 */
function offsetAt(element, { clientX, clientY }) {
  const caret = document.caretPositionFromPoint?.(clientX, clientY);
  const texts = ownTexts(element);
  const place = texts.findIndex((text) => text === caret?.offsetNode);
  if (!caret || place < 0) return -1;
  // At the end of a line the caret stands after the last character, which is the one that was meant.
  const { data } = texts[place];
  const own = countShown(data.slice(0, caret.offset + 1));
  return countShown(texts.slice(0, place).map((text) => text.data).join("")) + Math.max(0, own - 1);
}

/** @param {MouseEvent} event */
function openSource(event) {
  if (!overlaid.editor || !event.isTrusted || !event.altKey || !(event.target instanceof Element)) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  const clicked = event.target.closest("pre[hidden] + .diagram")?.previousElementSibling ?? event.target;
  send({ open: addressOf(clicked, offsetAt(clicked, event)) ?? {} });
}
