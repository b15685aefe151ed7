// The connection to Galley. The tab says which versions it has of the page and of all that the page
// loaded; the server answers whenever one of them is out of date.

/**
 * @typedef {object} Message
 * @property {string} [version] the page's current version
 * @property {string} [html] that version's source
 * @property {boolean} [draft] whether the client must draw the draft watermark
 * @property {Record<string, string>} [changed] the new versions of resources
 * @property {Problem[]} [problems]
 * @property {Status} [status]
 * @property {string} [go] another page to show
 * @property {string} [moved] the path at which this page is now
 * @property {string} [nearest] the page to suggest in place of a missing one; empty for none
 * @property {boolean} [outside] whether something else publishes the missing page
 * @property {boolean} [editor] whether this tab may open files in the writer's editor
 * @property {Address} [cursor] the place of the editor's cursor
 * @property {Record<string, string>} [workerLoads] the versions of files that the page's workers loaded
 */

const FIRST_RETRY_MS = 50;
const LONGEST_RETRY_MS = 500;
/** The notice of a lost connection waits this long, so that a restart or a move to another page does not show it. */
const QUIET_GAP_MS = 1000;
/** How long a browser may take to tell what it refused. */
const SETTLING_MS = 1000;

const ownTag = /** @type {HTMLScriptElement} */ (document.currentScript);
const NativeWebSocket = WebSocket;
const nativeFetch = fetch.bind(window);
const pageUrl = location.pathname;

const tab = {
  version: ownTag.dataset.version ?? "",
  /** The page as it is written, before any script touched it. @type {Document | null} */
  source: null,
  /** @type {Record<string, string>} */
  resources: {},
  /** The paths that something other than a stylesheet or an image loaded. @type {Set<string>} */
  unswappable: new Set(),
  /** The paths that only image elements loaded. @type {Set<string>} */
  images: new Set(),
  /** What the browser refused, each as it is reported. @type {Set<string>} */
  refusals: new Set(),
  /** What the layout's scripts could not draw. Unlike a refusal, it is tried again at each patch. @type {Complaint[]} */
  complaints: [],
  /** @type {WebSocket | null} */
  socket: null,
  swaps: 0,
  /** The scripts of the page's workers. @type {Set<string>} */
  workers: new Set(),
  offlineTimer: 0,
};

/** Settles once the page is parsed, and its own listeners for that have run. */
const parsed = new Promise((resolve) => {
  document.addEventListener("DOMContentLoaded", () => {
    noteWhatIsWritten();
    addEventListener("DOMContentLoaded", resolve);
    // A listener may stop the event before it gets that far.
    setTimeout(resolve);
  });
});

/** Messages are handled one at a time, and none before the page is parsed. @type {Promise<unknown>} */
let handled = parsed.then(() => {
  forgetAbandonedStates();
  if (!isStandIn(tab.version)) restoreStoredState();
  showOverlay({ draft: "draft" in ownTag.dataset, nearest: ownTag.dataset.nearest ?? "" });
});

/**
 * Whether a version is that of a 404 page, or of the page that says why the real one cannot be made.
 * @param {string} version
 */
function isStandIn(version) {
  return /^missing-|^broken$|-404/.test(version);
}

/** @param {object} message */
function send(message) {
  if (tab.socket?.readyState === NativeWebSocket.OPEN) tab.socket.send(JSON.stringify({ ...message, age: Math.ceil(performance.now()) }));
}

/** @param {Message} message */
async function handle(message) {
  if (message.go) return location.assign(message.go);
  if (message.moved) return followPage(message.moved);
  if (message.nearest !== undefined && message.nearest !== overlaid.nearest) showOverlay({ nearest: message.nearest });
  if (message.outside !== undefined) showOverlay({ outside: message.outside });
  overlaid.editor ||= message.editor ?? false;
  for (const [path, version] of Object.entries(message.workerLoads ?? {})) {
    tab.resources[path] ||= version;
    tab.unswappable.add(path);
  }
  if (message.problems) showOverlay({ problems: message.problems, hidden: false });
  if (message.status) showStatus(message.status);
  if (message.version === undefined) return;
  if (message.draft !== undefined && message.draft !== overlaid.draft) showOverlay({ draft: message.draft });

  const changed = Object.entries(message.changed ?? {});
  const before = tab.source;
  const pageChanged = message.version !== tab.version;
  if (message.html !== undefined) tab.source = parse(message.html);
  if (!before && !pageChanged) tab.complaints.forEach(sendComplaint);
  if (!pageChanged && !changed.length) return tab.source && !before ? rehearse(tab.source) : undefined;

  // Only a fresh load shows whether what the browser refused is refused still.
  const { source } = tab;
  if (reloading.asked || tab.refusals.size || !source || (pageChanged && (!before || before === source))) return reload(message);
  const paths = changed.map(([path]) => path);
  if (paths.some((path) => tab.unswappable.has(path)) || !canSwap(paths, runningScripts(source).length ? [] : [...tab.images])) return reload(message);
  for (const [path, version] of changed) {
    tab.resources[path] = version;
    swapped.set(path, `${version}.${++tab.swaps}`);
  }
  if (isStandIn(message.version)) storeState(pageUrl);
  if (pageChanged) tab.complaints = [];
  if (pageChanged && before && !patch(before, source, changed.length > 0)) return reload(message);
  if (isStandIn(tab.version) && !isStandIn(message.version)) restoreStoredState();
  tab.version = message.version;
  await swapResources(source);
  if (mayShowOldImage()) return reload(message);
  reloading.brought = null;
}

/** @param {number} retryMs */
function connect(retryMs) {
  const socket = new NativeWebSocket(`${location.origin.replace("http", "ws")}/.galley/live`);
  let wait = retryMs;
  tab.socket = socket;
  socket.addEventListener("open", () => {
    wait = FIRST_RETRY_MS;
    clearTimeout(tab.offlineTimer);
    tab.offlineTimer = 0;
    if (overlaid.offline) showOverlay({ offline: false });
    const hadPage = !isStandIn(tab.version) || isHandedOver(stateKey(pageUrl));
    send({ url: pageUrl, base: ownTag.dataset.base, version: tab.version, hadPage, resources: tab.resources, used: window === top });
    if (tab.workers.size) send({ workers: [...tab.workers] });
    for (const refusal of tab.refusals) send({ refused: JSON.parse(refusal) });
    tab.complaints.forEach(sendComplaint);
  });
  socket.addEventListener("message", (event) => {
    const message = JSON.parse(event.data);
    handled = handled.then(() => handle(message)).catch(() => reload(message));
    if (message.cursor) handled = handled.then(() => followCursor(message.cursor)).catch(() => {});
  });
  socket.addEventListener("close", () => {
    if (window === top) tab.offlineTimer ||= setTimeout(showOverlay, QUIET_GAP_MS, { offline: true });
    setTimeout(connectWhenBack, wait, Math.min(wait * 2, LONGEST_RETRY_MS));
  });
}

/**
 * Firefox holds a socket back for up to a minute after others have failed, so none is tried until the server answers.
 * @param {number} retryMs
 */
function connectWhenBack(retryMs) {
  nativeFetch(`${location.origin}/.galley/live`, { method: "HEAD", cache: "no-store", signal: AbortSignal.timeout(SETTLING_MS) }).then(
    () => connect(retryMs),
    () => setTimeout(connectWhenBack, retryMs, Math.min(retryMs * 2, LONGEST_RETRY_MS)),
  );
}

// A site made for AWG has a client of its own, which would reload a second time. Its socket is
// marked, so that the server keeps it open and leaves the updating to this one.
window.WebSocket = new Proxy(NativeWebSocket, {
  construct(target, [url, ...rest], newTarget) {
    const isAwg = String(url).replace(/^wss?:\/\//, "").replace(location.host, "") === "/ws";
    return Reflect.construct(target, [isAwg ? `${url}?galley` : url, ...rest], newTarget);
  },
});

// What a worker loads is hidden from the page. The server can tell, once it knows the worker's script.
for (const kind of /** @type {const} */ (["Worker", "SharedWorker"])) {
  if (!(kind in window)) continue;
  const noting = new Proxy(window[kind], {
    construct(target, parts, newTarget) {
      const path = pathOf(String(parts[0]));
      if (path.startsWith("/")) tab.workers.add(path);
      send({ workers: [...tab.workers] });
      return Reflect.construct(target, parts, newTarget);
    },
  });
  Reflect.set(window, kind, noting);
}

ownTag.remove();
observeResources(window, false);
document.addEventListener("load", observeEmbedded, true);
addEventListener("securitypolicyviolation", reportViolation, true);
addEventListener("error", reportFailedLoad, true);
addEventListener("error", reportSyntaxError, true);
addEventListener("galley:problem", reportComplaint, true);
addEventListener("click", openSource, true);
addEventListener("keydown", (event) => event.key === "Escape" && overlaid.problems.length && showOverlay({ hidden: true }));
for (const type of ["input", "change", "click"]) addEventListener(type, noteUse, true);
addEventListener("scroll", noteScrolledBox, { capture: true, passive: true });
addEventListener("pageshow", noteLoadedSettings, { once: true });
addEventListener("pagehide", storeStateAsPageGoes);
addEventListener("load", noteKeptFonts);
document.fonts.addEventListener("loadingdone", noteKeptFonts);
addEventListener("focus", () => send({ used: window === top }));
connect(FIRST_RETRY_MS);
