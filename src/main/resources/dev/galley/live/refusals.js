// Tells the server what the browser refused, and what the layout's scripts could not draw.

/** @typedef {{ detail: { kind: string, message: string, before?: string }, element: EventTarget | null }} Complaint */

/** @param {Record<string, string | number>} refusal */
function reportRefusal(refusal) {
  const key = JSON.stringify(refusal);
  if (!tab.refusals.has(key)) send({ refused: refusal });
  tab.refusals.add(key);
}

/**
 * A complaint is sent to the element that could not be drawn. Its `before` is that element's text above the fault.
 * @param {Event} event
 */
function reportComplaint(event) {
  const complaint = { detail: /** @type {CustomEvent} */ (event).detail, element: event.target };
  tab.complaints.push(complaint);
  sendComplaint(complaint);
}

/**
 * An element has an address only once the page's source has come, and all complaints are sent then.
 * @param {Complaint} complaint
 */
function sendComplaint({ detail: { kind, message, before }, element }) {
  if (!tab.source) return;
  // The script may be in the middle of changing the page.
  queueMicrotask(() => send({ refused: { kind, message, ...(element instanceof Element && addressOf(element, countShown(before ?? ""))) } }));
}

/**
 * The script that was running when the browser refused something, where it says so.
 * @param {{ sourceFile: string, lineNumber: number, columnNumber: number }} event
 */
function askerOf({ sourceFile, lineNumber: line, columnNumber: column }) {
  const script = sourceFile?.includes("/") ? pathOf(sourceFile) : "";
  return { script, line, column, loaded: ownTag.dataset.version ?? "", added: Number(ownTag.dataset.added) };
}

/** @param {SecurityPolicyViolationEvent} event */
async function reportViolation(event) {
  const { blockedURI, effectiveDirective: directive, target } = event;
  // A browser asks for this icon by itself, and nothing in the page is at fault.
  if (pathOf(blockedURI) === "/favicon.ico" && !document.querySelector('link[rel~="icon" i]')) return;
  if (blockedURI !== "inline") {
    const resource = blockedURI.includes("/") ? pathOf(blockedURI) : `${blockedURI} ${event.sample}`.trim();
    return reportRefusal({ directive, resource, ...askerOf(event) });
  }
  const element = target instanceof Element ? target : null;
  if (!element && performance.now() - lastParsedAt < SETTLING_MS) return;
  const handler = element?.getAttributeNames().find((name) => name.startsWith("on")) ?? "";
  const attribute = directive.startsWith("style") ? "style" : handler;
  const code = (directive.endsWith("-attr") ? element?.getAttribute(attribute) : element?.textContent) ?? "";
  const digest = code && (await crypto.subtle?.digest("SHA-256", new TextEncoder().encode(code)));
  const hash = digest ? `sha256-${btoa(String.fromCharCode(...new Uint8Array(digest)))}` : "";
  const resource = `an inline ${directive.startsWith("style") ? "style" : "script"}`;
  reportRefusal({ directive, resource, hash, ...askerOf(event) });
}

/**
 * Whether an error is a failure to parse a script. Running code throws errors of that name too, as for a bad selector,
 * but those have a stack of calls. The only one without is that of a response which is awaited as JSON.
 * @param {unknown} error
 */
function isParseFailure(error) {
  if (!(error instanceof SyntaxError)) return false;
  const stack = error.stack ?? "";
  // Chromium starts a stack with the error's name and message, and other browsers list only the calls.
  const hasCalls = stack.startsWith(error.name) ? /\n\s+at /.test(stack) : stack !== "";
  return !hasCalls && !/JSON\.parse:|(valid|in|after|of) JSON\b/.test(error.message);
}

/** @param {Event} event */
function reportSyntaxError(event) {
  if (!(event instanceof ErrorEvent) || !isParseFailure(event.error) || !pathOf(event.filename).startsWith("/")) return;
  reportRefusal({ syntax: String(event.error.message), ...askerOf({ sourceFile: event.filename, lineNumber: event.lineno, columnNumber: event.colno }) });
}

/** @param {Event} event */
function reportFailedLoad({ target }) {
  if (!(target instanceof HTMLScriptElement || target instanceof HTMLLinkElement) || !target.integrity) return;
  const resource = pathOf(target instanceof HTMLScriptElement ? target.src : target.href);
  // Another site's file may simply be out of reach, which a fresh load would not mend.
  if (resource.startsWith("/")) reportRefusal({ resource, integrity: target.integrity });
  else handled.then(() => setTimeout(send, SETTLING_MS, { refused: { resource, integrity: target.integrity } }));
}
