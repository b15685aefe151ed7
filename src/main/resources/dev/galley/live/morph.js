// Makes the live document equal to a new one while keeping as many of its nodes as it can. A node
// that is kept keeps its scroll position, focus and input.

const POLICIES = 'meta[http-equiv="content-security-policy" i]';

/**
 * Returns a node's kind. An old node is reused for a new one only if their kinds are equal.
 * @param {Node} node
 */
function kindOf(node) {
  if (!(node instanceof Element)) return node.nodeName;
  if (node.matches(STYLESHEETS)) return `stylesheet ${pathOf(node.getAttribute("href") ?? "")}`;
  if (node.matches(POLICIES)) return "policy";
  // Setting the text of a script needs a trusted type, so a changed block of data is replaced whole.
  if (node.matches("script, template")) return node.outerHTML;
  const choice = node.matches("[type=radio], [type=checkbox]") ? node.getAttribute("value") : "";
  // Ids of headings follow their text, so they say nothing of which heading it is.
  const id = /^H[1-6]$/.test(node.nodeName) ? "" : node.getAttribute("id");
  return [node.nodeName, id, node.getAttribute("name"), node.getAttribute("type"), choice].join(" ");
}

/**
 * A node's kind and text. Unlike its markup, this is not changed by a reader opening or typing.
 * @param {Node} node
 */
function likenessOf(node) {
  return `${kindOf(node)}\n${node.textContent}`;
}

/**
 * Pairs new nodes with old ones, in order, by a key. It fills only the gaps between earlier pairs.
 * @param {ChildNode[]} olds
 * @param {ChildNode[]} news
 * @param {number[]} partners for each new node, the index of its old one, or -1
 * @param {(node: Node) => string | null} keyOf
 */
function pairBy(olds, news, partners, keyOf) {
  /** @type {Map<string | null, number[]>} */
  const waiting = new Map();
  for (let i = olds.length - 1; i >= 0; i--) {
    const key = keyOf(olds[i]);
    waiting.set(key, waiting.get(key) ?? []);
    waiting.get(key)?.push(i);
  }
  waiting.delete(null);
  const limits = [];
  for (let i = news.length - 1, limit = olds.length; i >= 0; i--) {
    limit = limits[i] = partners[i] < 0 ? limit : partners[i];
  }
  let last = -1;
  for (const [i, node] of news.entries()) {
    const candidates = partners[i] < 0 ? (waiting.get(keyOf(node)) ?? []) : [];
    while (candidates.length && candidates[candidates.length - 1] <= last) candidates.pop();
    const candidate = candidates[candidates.length - 1];
    if (candidate < limits[i]) partners[i] = candidate;
    last = Math.max(last, partners[i]);
  }
}

/**
 * @param {Element} live
 * @param {Element} wanted
 */
function morphChildren(live, wanted) {
  const olds = [...live.childNodes].filter((node) => !isOverlaid(node));
  const news = [...wanted.childNodes];
  const same = (/** @type {Node} */ a, /** @type {Node} */ b) => a.isEqualNode(b) && !holdsTemplate(a);
  let start = 0;
  while (start < olds.length && start < news.length && same(olds[start], news[start])) start++;
  while (olds.length > start && news.length > start && same(olds[olds.length - 1], news[news.length - 1])) {
    olds.pop();
    news.pop();
  }
  let previous = start ? olds[start - 1] : null;
  olds.splice(0, start);
  news.splice(0, start);

  const partners = news.map(() => -1);
  // What holds the reader's state is paired first, so that nothing else can cut it off from its partner.
  const stateful = new Set(/** @type {Node[]} */ ([...olds, ...news]).filter(holdsState));
  pairBy(olds, news, partners, (node) => (stateful.has(node) ? likenessOf(node) : null));
  pairBy(olds, news, partners, (node) => (stateful.has(node) ? kindOf(node) : null));
  pairBy(olds, news, partners, (node) => (node instanceof Element ? likenessOf(node) : null));
  pairBy(olds, news, partners, (node) => (node instanceof Element ? kindOf(node) : null));
  pairBy(olds, news, partners, kindOf);

  const kept = new Set(partners);
  for (const [i, old] of olds.entries()) if (!kept.has(i)) old.remove();
  for (const [i, node] of news.entries()) {
    const next = partners[i] < 0 ? document.importNode(node, true) : olds[partners[i]];
    if (partners[i] >= 0) morph(next, node);
    else if (previous) previous.after(next);
    else live.prepend(next);
    previous = next;
  }
}

const STATEFUL = "input, textarea, select, details, dialog, video, audio, iframe, [contenteditable]";

/** @param {Node} node */
function holdsState(node) {
  return node instanceof Element && (node.matches(STATEFUL) || node.querySelector(STATEFUL) !== null);
}

/**
 * Whether a node is or holds a template element, whose content isEqualNode does not compare.
 * @param {Node} node
 */
function holdsTemplate(node) {
  return node instanceof Element && (node.matches("template") || node.getElementsByTagName("template").length > 0);
}

/**
 * @param {Element} live
 * @param {Element} wanted
 */
function morphAttributes(live, wanted) {
  // A stylesheet's URL and hash change only by a swap.
  const left = live.matches(STYLESHEETS) ? ["href", "integrity"] : [];
  if (live.matches("details, dialog")) {
    if (writtenOpen.get(live) === wanted.hasAttribute("open")) left.push("open");
    writtenOpen.set(live, wanted.hasAttribute("open"));
  }
  for (const attribute of [...live.attributes]) {
    if (!wanted.hasAttribute(attribute.name) && !left.includes(attribute.name)) live.removeAttributeNode(attribute);
  }
  for (const attribute of wanted.attributes) {
    if (live.getAttribute(attribute.name) === attribute.value || left.includes(attribute.name)) continue;
    live.setAttributeNodeNS(/** @type {Attr} */ (document.importNode(attribute)));
  }
}

/**
 * @param {Node} live
 * @param {Node} wanted
 */
function morph(live, wanted) {
  if (!(live instanceof Element && wanted instanceof Element)) {
    if (live.nodeValue !== wanted.nodeValue) live.nodeValue = wanted.nodeValue;
  } else if (!live.matches(`${POLICIES}, noscript, script`)) {
    // These are left alone. Rewriting a policy would add a second one, and the live page parses noscript and script
    // differently from the new copy.
    morphAttributes(live, wanted);
    morphChildren(live, wanted);
  }
}
