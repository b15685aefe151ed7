// Matches a place in a source to a place on the page, and back, by the letters on either side of it. SourceLetters.java
// does the same for the source.

const JUMP_CONTEXT = 2000;
const BLOCKS = "p, li, dt, dd, td, th, pre, h1, h2, h3, h4, h5, h6, summary, figcaption, label, div, section, header, footer, body";

/** The page's letters and digits, and each text node with the offset of its first. */
function pageLetters() {
  /** @type {{ node: Node, start: number }[]} */
  const nodes = [];
  let letters = "";
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    // KaTeX keeps the source of a formula, beside two renderings of it.
    const unseen = node.parentElement?.closest("script, style, nav.menu, nav.toc, .katex") && !node.parentElement.closest("annotation");
    const own = unseen ? "" : (node.nodeValue ?? "").replace(/[^\p{L}\p{Nd}]|[^\0-\uffff]/gu, "").replace(/./g, (c) => c.toLowerCase()[0]);
    if (own) nodes.push({ node, start: letters.length });
    letters += own;
  }
  return { letters, nodes };
}

/** @param {{ before: string, after: string }} cursor */
function showCursor({ before, after }) {
  const { letters, nodes } = pageLetters();
  let [best, bestScore] = [-1, Math.min(4, before.length + after.length - 1)];
  for (let at = 0; at <= letters.length; at++) {
    let [ahead, behind] = [0, 0];
    while (ahead < after.length && letters[at + ahead] === after[ahead]) ahead++;
    while (behind < before.length && letters[at - 1 - behind] === before[before.length - 1 - behind]) behind++;
    if (ahead + behind > bestScore) [best, bestScore] = [after ? at : at - 1, ahead + behind];
  }
  const found = nodes.filter(({ start }) => start <= best).at(-1);
  if (!found) return;
  // A line of code, or of a long paragraph, may be far into its node.
  const letter = [...(found.node.nodeValue ?? "").matchAll(/[\p{L}\p{Nd}]/gu)][best - found.start];
  const range = document.createRange();
  range.setStart(found.node, letter?.index ?? 0);
  range.setEnd(found.node, (letter?.index ?? 0) + 1);
  const box = () => (range.getClientRects()[0] ?? found.node.parentElement?.closest(BLOCKS)?.getBoundingClientRect());
  if (box().top > innerHeight * 0.15 && box().bottom < innerHeight * 0.85) return;
  found.node.parentElement?.scrollIntoView({ block: "nearest", behavior: "instant" });
  scrollBy({ top: box().top - innerHeight * 0.4, behavior: "instant" });
}

/**
 * The letters around a block, as the server needs them to find where it is written.
 * @param {Element} clicked
 */
function placeOf(clicked) {
  const block = clicked.closest(BLOCKS) ?? document.body;
  const { letters, nodes } = pageLetters();
  const first = nodes.findIndex(({ node }) => block.compareDocumentPosition(node) & Node.DOCUMENT_POSITION_FOLLOWING);
  const start = nodes[first]?.start ?? letters.length;
  const end = nodes.slice(first).find(({ node }) => !block.contains(node))?.start ?? letters.length;
  return { before: letters.slice(Math.max(0, start - JUMP_CONTEXT), start), after: letters.slice(start, start + JUMP_CONTEXT), length: Math.min(JUMP_CONTEXT, end - start) };
}

/** @param {MouseEvent} event */
function openSource(event) {
  if (!overlaid.editor || !event.isTrusted || !event.altKey || !(event.target instanceof Element)) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  send({ open: placeOf(event.target) });
}
