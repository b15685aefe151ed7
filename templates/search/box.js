// The search dialog. A patch of the preview may replace any of its elements, so none is held on to.
import { search } from "./search.js";

const STEP = 10;
const dialog = () => /** @type {HTMLDialogElement} */ (document.getElementById("galley-search"));
const field = () => /** @type {HTMLInputElement} */ (dialog().querySelector("input"));

/** The latest query's results, until they are shown. @type {Promise<unknown>} */
let latest = Promise.resolve();

/**
 * @param {string} tag
 * @param {(Node | string)[]} children strings become text, never markup
 */
function make(tag, ...children) {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

/** @param {import("./search.js").Result} result */
function item({ url, title, section, excerpt, marks }) {
  const text = make("small");
  let shown = 0;
  for (const [start, end] of marks) {
    text.append(excerpt.slice(shown, start), make("mark", excerpt.slice(start, end)));
    shown = end;
  }
  text.append(excerpt.slice(shown));
  return make("li", Object.assign(make("a", make("b", title), section && ` \u203a ${section}`, text), { href: url, dir: "auto" }));
}

function show(limit = STEP) {
  const query = field().value;
  const { none, failed, more } = dialog().dataset;
  const asked = (latest = search(query, limit).catch(() => null).then((results) => {
    if (asked !== latest) return;
    const items = results?.map(item) ?? [];
    if (items.length === limit) {
      const button = make("button", more ?? "");
      button.addEventListener("click", () => show(limit + STEP).then(() => dialog().querySelectorAll("a")[limit]?.focus()));
      items.push(make("li", button));
    }
    dialog().querySelector("ol")?.replaceChildren(...items);
    dialog().querySelector("p")?.replaceChildren((!results ? failed : query.trim() && !items.length ? none : "") ?? "");
  }));
  return asked;
}

function openBox() {
  if (!dialog().open) dialog().showModal();
  field().focus();
  field().select();
  show();
}

document.addEventListener("click", ({ target }) => {
  if (!(target instanceof Element)) return;
  if (target.closest(".galley-search-button")) openBox();
  else if (target.matches("#galley-search, #galley-search a, #galley-search a *")) dialog().close();
});

document.addEventListener("input", ({ target }) => target === field() && show());
document.addEventListener("galley:patch", () => dialog()?.open && show());

document.addEventListener("keydown", (event) => {
  const { key, ctrlKey, metaKey, altKey } = event;
  const target = event.composedPath()[0];
  const typing = target instanceof HTMLElement && (target.isContentEditable || target.matches("textarea, select, input:not([type=checkbox], [type=radio])"));
  if (event.isComposing) return;
  if ((ctrlKey || metaKey) && !altKey ? key === "k" : key === "/" && !typing) openBox();
  else if (!dialog().open) return;
  else if (key === "Escape") dialog().close();
  else if (key === "Enter" && typing) latest.then(() => dialog().querySelector("a")?.click());
  else if (key === "ArrowDown" || key === "ArrowUp") {
    const stops = /** @type {HTMLElement[]} */ ([...dialog().querySelectorAll("input, li > *")]);
    stops.at((stops.findIndex((stop) => stop === target) + (key === "ArrowUp" ? -1 : 1)) % stops.length)?.focus();
  } else return /^(\S|Backspace)$/.test(key) && field().focus();
  event.preventDefault();
});
