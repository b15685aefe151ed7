// Problems, the draft watermark and the notice of a lost connection, drawn over the page. They live in a
// shadow tree with a constructed stylesheet, which no policy governs and no style of the page reaches.

/**
 * @typedef {object} Problem
 * @property {"error" | "warning"} severity
 * @property {string} file
 * @property {number} line
 * @property {number} column
 * @property {number} [start] How many characters of `source` come before the marked stretch.
 * @property {number} [end] Where the marked stretch ends in `source`.
 * @property {string} message
 * @property {string} source
 * @property {string[]} notes
 */

const OVERLAY_TAG = "galley-overlay";

/** @type {{ problems: Problem[], hidden: boolean, draft: boolean, offline: boolean, nearest: string, outside: boolean, editor: boolean }} */
const overlaid = { problems: [], hidden: false, draft: false, offline: false, nearest: "", outside: false, editor: false };

/**
 * @param {string} tag
 * @param {string} className
 * @param {(Node | string)[]} children strings become text, never markup
 */
function build(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/**
 * Makes an element whose content no style or policy of the page reaches.
 * @param {string} tag
 * @param {string} css
 */
function makeHost(tag, css) {
  const host = document.createElement(tag);
  const root = host.attachShadow({ mode: "open" });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  root.adoptedStyleSheets = [sheet];
  return { host, root };
}

/**
 * Whether a node is one that the preview has drawn over the page.
 * @param {Node} node
 */
function isOverlaid(node) {
  return [OVERLAY_TAG, BUTTON_TAG].includes(node.nodeName.toLowerCase());
}

/** @param {Problem} problem */
function describe(problem) {
  const place = problem.line ? `${problem.file}:${problem.line}:${problem.column}` : problem.file;
  const link = Object.assign(build("a", "", place), { href: "#" });
  link.addEventListener("click", (event) => {
    event.preventDefault();
    send({ open: { file: problem.file, line: problem.line, column: problem.column } });
  });
  const box = build("div", "problem", build("div", "place", overlaid.editor ? link : place), build("div", "message", problem.message));
  if (problem.source.trim()) {
    const characters = [...problem.source];
    const at = problem.start ?? 0;
    const before = characters.slice(Math.max(0, at - 120), at).join("");
    const end = Math.min(at + 160, Math.max(at + 1, [...problem.source.slice(0, problem.end ?? 0)].length));
    const after = characters.slice(end, at + 160).join("");
    box.append(build("div", "source", before, build("mark", "", characters.slice(at, end).join("") || " "), after));
  }
  box.append(...problem.notes.map((note) => build("div", "note", note)));
  return box;
}

/** @param {Partial<typeof overlaid>} change */
function showOverlay(change) {
  Object.assign(overlaid, change);
  document.querySelector(OVERLAY_TAG)?.remove();
  drawButton();
  const { draft, offline, nearest, outside } = overlaid;
  const problems = overlaid.hidden ? [] : overlaid.problems;
  // The page that says what is broken has its own copy, for when no panel can show it.
  if (tab.version === "broken") document.querySelector("pre")?.toggleAttribute("hidden", overlaid.problems.length > 0);
  if (!nearest && !outside && !draft && !offline && !problems.length) return;

  const { host, root } = makeHost(OVERLAY_TAG, OVERLAY_CSS);
  document.documentElement.append(host);
  if (draft) root.append(build("div", "watermark", build("span", "", "DRAFT")));
  if (offline) root.append(Object.assign(build("div", "offline", "Galley is not connected, so this page may be out of date"), { role: "status" }));
  if (nearest) root.append(build("div", "nearest", "Did you mean ", Object.assign(build("a", "", decodeURI(nearest)), { href: nearest }), "?"));
  if (outside) root.append(build("div", "nearest", "Something else publishes this address, as the setting 'outside' says."));
  if (problems.length) {
    const errors = problems.filter((problem) => problem.severity === "error");
    const close = build("button", "", "\u00d7");
    close.ariaLabel = "Hide";
    close.addEventListener("click", () => showOverlay({ hidden: true }));
    const shown = errors.length ? errors : problems;
    const panel = build("div", errors.length ? "panel errors" : "panel", close, ...shown.map(describe));
    panel.role = "alert";
    root.append(panel);
    // Only the top layer is above a modal dialog.
    panel.popover = "manual";
    panel.showPopover?.();
  }
}
