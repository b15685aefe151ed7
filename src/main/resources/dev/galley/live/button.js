// The button in a corner of each tab. It leads to the preview's own page, counts the site's problems, and says when
// the page is out of date or has problems that the reader has hidden.

/**
 * @typedef {object} Status
 * @property {number} [problems] how many the whole site has; unknown until Galley has gone over it once
 * @property {number} [errors] how many of them are errors
 * @property {boolean} [local] whether the tab is on the machine to which the preview's own page is served
 * @property {boolean} [outOfDate] whether an error keeps the page at an old version
 * @property {string} [waitsUntil] when the page is due, if it waits
 * @property {boolean} [typing] whether the editor has unsaved text
 */

const BUTTON_TAG = "galley-button";
const OWN_PAGE = "/.galley/";
/** Half-typed syntax is a problem only until the next few keys, so bad news must stand this long while the writer types. */
const TYPING_PAUSE_MS = 1000;
const CLICKABLE = "a[href], button, input, select, textarea, summary, label, iframe, [role=button], [onclick]";

const button = {
  /** @type {Status | null} */
  status: null,
  timer: 0,
  /** @type {ReturnType<typeof makeButton> | null} */
  parts: null,
};

function makeButton() {
  const { host, root } = makeHost(BUTTON_TAG, BUTTON_CSS);
  const count = build("span", "count");
  const link = build("a", "", build("span", "mark"), count);
  const notice = build("button", "notice");
  notice.addEventListener("click", () => showOverlay({ hidden: false }));
  const bar = build("aside", "", notice, link);
  bar.ariaLabel = "Galley's preview";
  root.append(bar);
  addEventListener("resize", placeButton);
  addEventListener("load", placeButton);
  return { host, bar, link, count, notice };
}

/**
 * @param {number} number
 * @param {string} noun
 */
function counted(number, noun) {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

/** @param {Status} status */
function showStatus(status) {
  clearTimeout(button.timer);
  const shown = button.status;
  const isWorse = shown && ((status.problems ?? 0) > (shown.problems ?? Infinity) || (status.outOfDate && !shown.outOfDate));
  const show = () => {
    button.status = status;
    drawButton();
  };
  if (status.typing && isWorse) button.timer = setTimeout(show, TYPING_PAUSE_MS);
  else show();
}

/** What to say of the page while no panel does. */
function noticeText() {
  const { problems, hidden } = overlaid;
  const waiting = button.status?.waitsUntil ? `This page waits until ${button.status.waitsUntil}` : "";
  if (problems.length && !hidden) return waiting;
  if (button.status?.outOfDate || reloading.failed) return `This page is out of date${problems.length ? ". Show why" : ""}`;
  return problems.length ? `Show ${counted(problems.length, "problem")}` : waiting;
}

function drawButton() {
  if (!button.status || window !== top || pageUrl.startsWith(OWN_PAGE)) return;
  const { problems, errors, local } = button.status;
  const { host, link, count, notice } = (button.parts ??= makeButton());
  const summary = problems === undefined ? "Galley is going over the site" : `The site has ${counted(problems, "problem")}`;
  count.textContent = String(problems ?? "\u2026");
  link.className = errors ? "errors" : problems ? "warnings" : "";
  link.title = local ? `${summary}. See its drafts, changes and problems` : summary;
  link.role = local ? "link" : "img";
  link.ariaLabel = link.title;
  if (local) link.setAttribute("href", new URL(document.baseURI).origin === location.origin ? OWN_PAGE : location.origin + OWN_PAGE);
  notice.textContent = noticeText();
  notice.hidden = !notice.textContent;
  notice.toggleAttribute("disabled", !overlaid.problems.length);
  if (host.isConnected) return;
  document.documentElement.append(host);
  requestAnimationFrame(placeButton);
}

/**
 * Whether an element is, or is in, a control that no scrolling would bring out from under the button.
 * @param {Element} element
 */
function isPinnedControl(element) {
  for (let box = element.closest(CLICKABLE); box; box = box.parentElement) {
    if (/fixed|sticky/.test(getComputedStyle(box).position)) return true;
  }
  return false;
}

/** Takes the first place where the button covers no pinned control, such as a page's own "back to top". */
function placeButton() {
  if (!button.parts) return;
  const { bar, link } = button.parts;
  for (const place of ["", "left", "raised", "left raised"]) {
    bar.className = place;
    const { left, right, top, bottom } = link.getBoundingClientRect();
    const under = [left, right].flatMap((x) => [top, bottom].flatMap((y) => document.elementsFromPoint(x, y)));
    if (!under.some(isPinnedControl)) return;
  }
  bar.className = "";
}
