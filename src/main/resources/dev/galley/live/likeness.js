// Finds an element again in another version of its page, where others may have come before it and its text may have changed.

/**
 * What an element is known by. It holds nothing that the reader typed.
 * @typedef {object} Likeness
 * @property {string} sort only elements of one sort can be the same
 * @property {string} label what the reader knows it by, such as a tab's label or a fold's summary
 * @property {string} content both ends of the text that it holds or shows
 * @property {string} id or else the name of a field
 * @property {string} section the heading above it
 */

const HEADINGS = "h1, h2, h3, h4, h5, h6";
const LONGEST_END = 100;

/**
 * What must be equal for a match, from the surest sign to the weakest. Labels come before ids, since the ids of tabs are
 * often just their numbers.
 * @type {(keyof Likeness)[][]}
 */
const SIGNS = [["label", "content", "section"], ["label", "content"], ["label", "section"], ["label"], ["content"], ["id"], ["section"], []];
const SIGNS_WITH_LABEL = SIGNS.filter((sign) => sign.includes("label"));

/** @param {string | null | undefined} text */
function endsOf(text) {
  const plain = (text ?? "").trim();
  return plain.length > 2 * LONGEST_END ? plain.slice(0, LONGEST_END) + plain.slice(-LONGEST_END) : plain;
}

/** @param {Element} element */
function sortOf(element) {
  if (element.matches("[role=tab]")) return "tab";
  // The name of a set of tabs is its number in the page, so it says nothing of which set it is.
  if (element.matches("input[type=radio]")) return "radio";
  if (element.matches("input, textarea, select")) return [element.localName, element.getAttribute("type"), element.getAttribute("name")].join(" ");
  return element.matches("div, span") ? `${element.localName} ${element.classList[0]}` : element.localName;
}

/** @param {string} sort */
function isField(sort) {
  return /^(input|textarea|select) /.test(sort);
}

/**
 * @param {Element} element
 * @returns {{ label?: string | null, content?: string | null }}
 */
function wordsOf(element) {
  if (element.matches("details, summary")) {
    const fold = element.closest("details");
    const label = fold?.querySelector("summary")?.textContent ?? "";
    return { label, content: fold?.textContent?.replace(label, "") };
  }
  if (element.matches("[role=tab]")) return { label: element.textContent, content: document.getElementById(element.getAttribute("aria-controls") ?? "")?.textContent };
  if (element.matches("a, button")) return { label: element.textContent || element.ariaLabel, content: element.getAttribute("href") };
  if (!element.matches("input, textarea, select")) return { label: element.id, content: element.textContent };
  // To list an element's labels, a browser searches the whole page.
  const label = element.closest("label") ?? (element.id ? /** @type {HTMLInputElement} */ (element).labels?.[0] : null);
  const words = label?.textContent || element.ariaLabel || element.getAttribute("placeholder");
  if (!element.matches("[type=radio], [type=checkbox]")) return { label: words || element.id, content: element.parentElement?.textContent };
  // A tab's panel follows its label, and the words of a task follow its box.
  const shown = label ? label.nextElementSibling : element.parentElement;
  return { label: words || element.getAttribute("value") || element.nextSibling?.textContent, content: shown?.textContent };
}

/**
 * Lists the page's elements of some sorts, in order.
 * @param {string} selector matches all of them, and perhaps others
 * @param {Set<string>} sorts
 */
function likenessesIn(selector, sorts) {
  /** @type {{ element: Element, likeness: Likeness }[]} */
  const found = [];
  let section = "";
  for (const element of document.querySelectorAll(`${HEADINGS}, ${selector}`)) {
    if (element.matches(HEADINGS)) section = endsOf(element.textContent);
    const sort = sortOf(element);
    if (!sorts.has(sort)) continue;
    const { label, content } = wordsOf(element);
    found.push({ element, likeness: { sort, label: endsOf(label), content: endsOf(content), id: element.id || (isField(sort) && element.getAttribute("name")) || "", section } });
  }
  return found;
}

/**
 * How many characters two texts share at their starts and at their ends.
 * @param {string} one
 * @param {string} other
 */
function sharedEnds(one, other) {
  const shorter = Math.min(one.length, other.length);
  let [start, end] = [0, 0];
  while (start < shorter && one[start] === other[start]) start++;
  while (start + end < shorter && one.at(-1 - end) === other.at(-1 - end)) end++;
  return start + end;
}

/**
 * Whether a label may be an edit of another: words were added or taken out, or little of it has changed.
 * @param {string} one
 * @param {string} other
 */
function areLabelsAlike(one, other) {
  const shared = sharedEnds(one, other);
  const longer = Math.max(one.length, other.length);
  return one === other || (shared > 0 && (shared === Math.min(one.length, other.length) || longer - shared <= Math.max(2, longer / 4)));
}

/**
 * Whether a sign is enough for a match. To stand in the same place is not, since "Postcode" may have replaced "Email".
 * The content of a field is only the text around it.
 * @param {(keyof Likeness)[]} sign
 * @param {Likeness} old
 * @param {Likeness} heir
 */
function isConvincing(sign, old, heir) {
  return sign.includes("id") || (sign.includes("content") && !isField(old.sort)) || areLabelsAlike(old.label, heir.label);
}

/**
 * Says which new element each old one has become.
 * @param {Likeness[]} olds
 * @param {Likeness[]} news
 * @param {typeof SIGNS} signs
 * @returns {Map<Likeness, Likeness>} by the old one
 */
function matchLikenesses(olds, news, signs) {
  const heirs = new Map();
  const taken = new Set();
  /** @type {(old: Likeness, heir: Likeness) => void} */
  const match = (old, heir) => {
    if (heirs.has(old) || taken.has(heir)) return;
    heirs.set(old, heir);
    taken.add(heir);
  };
  for (const sign of signs) {
    /** @type {Map<string, [Likeness[], Likeness[]]>} */
    const groups = new Map();
    for (const [side, all] of [olds, news].entries()) {
      for (const likeness of all) {
        if (heirs.has(likeness) || taken.has(likeness) || (sign.length === 1 && !likeness[sign[0]])) continue;
        const key = JSON.stringify([likeness.sort, ...sign.map((part) => likeness[part])]);
        if (!groups.has(key)) groups.set(key, [[], []]);
        groups.get(key)?.[side].push(likeness);
      }
    }
    for (const [before, after] of groups.values()) {
      if (before.length === after.length) before.forEach((old, index) => isConvincing(sign, old, after[index]) && match(old, after[index]));
      else if (sign.join() === "label") for (const { old, heir } of closestFirst(before, after)) match(old, heir);
    }
  }
  return heirs;
}

/**
 * Every pairing of elements that share a label, for when one of them has come or gone.
 * @param {Likeness[]} olds
 * @param {Likeness[]} news
 */
function closestFirst(olds, news) {
  const pairs = olds.flatMap((old) => news.map((heir) => ({ old, heir, shared: sharedEnds(old.content, heir.content) + Number(old.id === heir.id) })));
  return pairs.sort((one, other) => other.shared - one.shared);
}
