// Searches the index that lies beside this file. SearchIndex.java has the format, and Tokenizer.java the rules for words.

/**
 * @typedef {object} Result
 * @property {string} url
 * @property {string} title
 * @property {string} section the heading over the excerpt; empty at the top of the page
 * @property {string} excerpt plain text
 * @property {number[][]} marks the start and end of each match in the excerpt
 *
 * @typedef {object} Term
 * @property {string} word
 * @property {boolean} needed false for one that only favours a page
 * @property {Map<string, number>} forms the words that stand for it, each with how well
 *
 * @typedef {{ shards: number, lists: number, sizes: string }} Root
 * @typedef {{ slot: number, score: number, found: number, inTitle: number, inHeading: number }} Hit
 */

const WIDE = "\\u0e00-\\u0eff\\u3005-\\u9fff\\uac00-\\ud7af\\u{20000}-\\u{3ffff}";
const LETTER = `[^\\0-/:-\`{-\\x7f${WIDE}\\u{10000}-\\u{10ffff}]`;
const WORD = `(?:${LETTER}#(?!${LETTER})|${LETTER}+(?:\\+\\+(?!${LETTER}))?)`;
const PIECE = new RegExp(`([${WIDE}]+)|-?${WORD}(?:(?:[-_.]|::)${WORD})*`, "gu");
const IS_WIDE = new RegExp(`^[${WIDE}]`, "u");
const ZERO = 93;

/** @type {Map<string, Promise<any>>} */
const loaded = new Map();

/**
 * What Galley's preview sends is not kept, since any save may change it.
 * @param {string} name
 */
function load(name) {
  const file = loaded.get(name) ?? fetch(new URL(`${name}.json`, import.meta.url)).then((response) => {
    if (!response.ok || response.headers.get("server-timing")?.startsWith("galley")) loaded.delete(name);
    return response.json();
  }, (error) => {
    loaded.delete(name);
    throw error;
  });
  loaded.set(name, file);
  return file;
}

/** @param {string} text */
function fold(text) {
  return text.replace(/[^\0-\x7f\p{L}\p{Nd}\p{Mn}\p{Mc}]/gu, " ").normalize("NFKD").toLowerCase().replace(/[\u0300-\u036f]/g, "")
    .replace(/[\xdf\xe6\u0153\xf8\u0142\u0111\u0131\u03c2]/g, (c) => "ss ae oe o l d i \u03c3".split(" ")["\xdf\xe6\u0153\xf8\u0142\u0111\u0131\u03c2".indexOf(c)]).normalize();
}

/** @param {string} query */
function termsOf(query) {
  /** @type {Map<string, Term>} */
  const terms = new Map();
  const add = (/** @type {string} */ word, needed = true) => terms.set(word, { word: word.slice(0, 40), needed, forms: new Map() });
  for (const [piece, wide] of fold(query.slice(0, 300)).matchAll(PIECE)) {
    const parts = wide ? [...wide] : piece.match(/[^-_.:]+/g) ?? [];
    if (!wide && parts[0] !== piece) add(piece, false);
    parts.forEach((part, i) => (wide && parts.length > 1 ? i && add(parts[i - 1] + part) : add(part)));
  }
  return [...terms.values()];
}

/**
 * Whether one letter is added, left out, changed, or swapped with the next.
 * @param {string} a
 * @param {string} b
 */
function isSlip(a, b) {
  let i = 0;
  while (i < a.length && a[i] === b[i]) i++;
  const [x, y] = [a.slice(i + 1), b.slice(i + 1)];
  return x === y || x === b.slice(i) || y === a.slice(i) || a[i + 1] + a[i] + a.slice(i + 2) === b.slice(i);
}

/**
 * @param {Root} root
 * @param {string} word
 * @returns {Promise<string>} empty if no page has it
 */
async function postings(root, word) {
  const key = IS_WIDE.test(word) ? word[0] : word.replace(/(?<!^)[seiy]+$/, "").replace(/^-/, "");
  let hash = 0;
  for (let i = 0; i < key.length; i++) hash = (hash * 31 + key.charCodeAt(i)) | 0;
  const shard = await load(`shards/${(Math.imul(hash, 0x9e3779b1) >>> 8) % root.shards}`);
  return Object.hasOwn(shard, word) ? shard[word] : "";
}

/**
 * Finds a term's forms: itself and its plural or singular, then longer words, and failing those a word one slip away.
 * @param {Root} root
 * @param {Term} term
 * @param {boolean} unfinished whether more of it may yet be typed
 */
async function findForms(root, { word, needed, forms }, unfinished) {
  const others = !needed ? [word.replace(/^-?/, (dash) => (dash ? "" : "-"))]
    : word.length < 3 ? [] : [`${word}s`, `${word}es`, word.replace(/y$/, "ies"), word.replace(/ies$/, "y"), word.replace(/es$/, ""), word.replace(/s$/, "")];
  const all = [...others, word];
  (await Promise.all(all.map((form) => postings(root, form)))).forEach((pages, i) => pages && forms.set(all[i], all[i] === word ? 1 : 0.7));
  if (!needed || IS_WIDE.test(word) || (forms.size && !unfinished)) return;

  /** @type {(lists: number[], fits: (other: string) => boolean, worth: number) => Promise<void>} */
  const take = async (lists, fits, worth) => {
    const entries = (await Promise.all(lists.map((list) => load(`lists/${list}`)))).join(" ").split(" ");
    const best = entries.filter((entry) => !forms.has(entry.slice(0, -1)) && fits(entry.slice(0, -1))).sort((a, b) => +b.slice(-1) - +a.slice(-1) || a.length - b.length);
    for (const entry of best.slice(0, forms.size ? 3 : 10)) forms.set(entry.slice(0, -1), worth);
  };
  const own = [word.charCodeAt(0) % root.lists];
  await take(own, (other) => other.startsWith(word), 0.5);
  if (word.length < 4 || /\d/.test(word)) return;
  if (!forms.size) await take(own, (other) => isSlip(word, other), 0.5);
  if (!forms.size) await take([...Array(root.lists).keys()], (other) => isSlip(word, other), 0.5);
}

/**
 * BM25, under a tier for pages with every word in their title, and one for every word in their headings.
 * @param {Root} root
 * @param {Term[]} terms
 */
async function rank(root, terms) {
  const size = (/** @type {number} */ at) => root.sizes.charCodeAt(at) - ZERO;
  const lengths = Array.from({ length: root.sizes.length / 2 }, (_, slot) => size(slot * 2) && 2 ** (size(slot * 2) / 2));
  const pages = lengths.filter(Boolean).length;
  const usual = lengths.reduce((sum, length) => sum + length) / pages;
  const needed = terms.filter((term) => term.needed).length;
  /** @type {Map<number, Hit>} */
  const hits = new Map();
  for (const [term, lists] of await Promise.all(terms.map(async (term) => /** @type {const} */ ([term, await Promise.all([...term.forms.keys()].map((form) => postings(root, form)))])))) {
    /** For each page: its best form's score, and that form's worth in the title and in a heading. @type {Map<number, number[]>} */
    const best = new Map();
    [...term.forms.values()].forEach((worth, form) => {
      for (let list = lists[form], at = 0, slot = 0, step = 0; at < list.length; at++) {
        const code = list.charCodeAt(at);
        step = step * 32 + code - (code < ZERO ? 48 : ZERO);
        if (code < ZERO) continue;
        slot += step;
        step = 0;
        const weight = list.charCodeAt(++at) - ZERO;
        const count = [0, 1, 2, 3, 4.5, 7, 14, 25][weight & 7];
        const score = (2.2 * count) / (count + 0.3 + (0.9 * lengths[slot]) / usual) + (weight >> 3) / 4;
        const before = best.get(slot);
        best.set(slot, [score, weight >> 4, weight >> 3 && 1].map((value, i) => Math.max(value * worth, before?.[i] ?? 0)));
      }
    });
    const rarity = Math.log(1 + (pages - best.size + 0.5) / (best.size + 0.5)) + 0.1;
    for (const [slot, [score, title, heading]] of best) {
      const hit = hits.get(slot) ?? { slot, score: 0, found: 0, inTitle: 0, inHeading: 0 };
      hits.set(slot, hit);
      hit.score += score * rarity + (term.needed ? 0 : 40 * (term.forms.size && score));
      if (!term.needed) continue;
      hit.found++;
      hit.inTitle += title ? title / needed : -needed;
      hit.inHeading += heading ? heading / needed : -needed;
    }
  }
  const all = [...hits.values()];
  // A pair of wide characters may straddle two words, and a long query may have a word wrong.
  const most = all.reduce((found, hit) => Math.max(found, hit.found), needed < 3 ? needed : Math.ceil(needed * 0.6));
  const kept = all.filter((hit) => hit.found === most);
  for (const hit of kept) hit.score += hit.inTitle > 0 ? 200 * hit.inTitle * (1 + Math.min(1, needed / size(hit.slot * 2 + 1))) : Math.max(0, 30 * hit.inHeading);
  return kept.sort((a, b) => b.score - a.score || a.slot - b.slot);
}

/**
 * The part of a text that has the most different matches.
 * @param {string} text
 * @param {RegExp} pattern
 * @param {RegExp} phrase
 */
function excerptOf(text, pattern, phrase) {
  // Each character folds to one, so that offsets hold.
  const folded = text.replace(/[^\0-@[-\x7f]/g, (c) => fold(c)[0] ?? c);
  const found = [...folded.matchAll(pattern)].slice(0, 200);
  const variety = found.map(({ index }) => new Set(found.filter((other) => other.index >= index && other.index < index + 110).map(String)).size);
  const first = phrase.exec(folded)?.index ?? found[variety.indexOf(Math.max(...variety))]?.index ?? 0;
  const start = first < 50 ? 0 : Math.min(first, text.indexOf(" ", first - 40) + 1 || first - 20);
  const end = start + 170;
  const shift = start && start - 1;
  return {
    excerpt: `${start ? "\u2026" : ""}${text.slice(start, end)}${end < text.length ? "\u2026" : ""}`,
    marks: [...folded.slice(0, end).matchAll(pattern)].filter(({ index }) => index >= start).map((match) => [match.index - shift, match.index + match[0].length - shift]),
  };
}

/**
 * The pages that have the words of a query, best first.
 * @param {string} query
 * @returns {Promise<Result[]>}
 */
export async function search(query, limit = 10) {
  const terms = termsOf(String(query));
  if (!terms.length) return [];
  const root = await load("index");
  await Promise.all(terms.map((term) => findForms(root, term, term === terms.at(-1))));
  const hits = (await rank(root, terms)).slice(0, limit + 5);

  const quote = (/** @type {string} */ word) => word.replace(/[+.]/g, "\\$&");
  const anyOf = (/** @type {Term[]} */ some) => some.flatMap((term) => [...term.forms.keys()]).sort((a, b) => b.length - a.length)
    .map((form) => (IS_WIDE.test(form) ? form : `(?<!${LETTER})${quote(form)}(?!${LETTER})`)).join("|") || "(?!)";
  const patterns = terms.map((term) => new RegExp(anyOf([term]), "u"));
  const phrase = new RegExp((fold(query.slice(0, 300)).match(/[^\0-"$-*,-/:-`{-\x7f]+/g) ?? []).map(quote).join("[^\\p{L}\\p{N}]*"), "u");
  const worth = (/** @type {string} */ text) => patterns.filter((pattern) => pattern.test(text)).length + (terms.length > 1 && phrase.test(text) ? terms.length : 0);

  const results = await Promise.all(hits.map(async ({ slot, score, inTitle }) => {
    /** A page may have gone since the index was fetched. @type {[string, string, string[][]] | null} */
    const page = await load(`pages/${slot}`).catch(() => null);
    if (!page) return [];
    const [path, title, passages] = page;
    const worths = passages.map(([, heading, text]) => worth(fold(`${heading} ${text}`)) + worth(fold(heading)) / 2);
    const top = worths.reduce((a, b) => Math.max(a, b), 0);
    const [id, section, text] = passages[inTitle > 0 ? 0 : worths.indexOf(top)] ?? ["", "", ""];
    const url = new URL(`../../${path}${id && `#${encodeURIComponent(id)}`}`, import.meta.url);
    const named = [title, passages[0]?.[1] ?? ""].some((name) => !/[\p{L}\p{N}]/u.test(fold(name).replace(phrase, "")) && name);
    const result = { url: url.pathname + url.hash, title, section: id && section, ...excerptOf(text || passages.find((other) => other[2])?.[2] || "", new RegExp(anyOf(terms), "gu"), phrase) };
    return [{ result, score: score + (named ? 200 : 0) + (10 * top) / terms.length }];
  }));
  return results.flat().sort((a, b) => b.score - a.score).slice(0, limit).map(({ result }) => result);
}
