// Tells the server what the browser refused, and what the layout's scripts could not draw.

/** @param {Record<string, string>} refusal */
function reportRefusal(refusal) {
  const key = JSON.stringify(refusal);
  if (!tab.refusals.has(key)) send({ refused: refusal });
  tab.refusals.add(key);
}

/** @param {Event} event */
function reportComplaint(event) {
  const { detail } = /** @type {CustomEvent} */ (event);
  tab.complaints.push(detail);
  send({ refused: detail });
}

/** @param {SecurityPolicyViolationEvent} event */
async function reportViolation(event) {
  const { blockedURI, effectiveDirective: directive, target } = event;
  // A browser asks for this icon by itself, and nothing in the page is at fault.
  if (pathOf(blockedURI) === "/favicon.ico" && !document.querySelector('link[rel~="icon" i]')) return;
  if (blockedURI !== "inline") {
    const resource = blockedURI.includes("/") ? pathOf(blockedURI) : `${blockedURI} ${event.sample}`.trim();
    return reportRefusal({ directive, resource });
  }
  const element = target instanceof Element ? target : null;
  if (!element && performance.now() - lastParsedAt < SETTLING_MS) return;
  const handler = element?.getAttributeNames().find((name) => name.startsWith("on")) ?? "";
  const attribute = directive.startsWith("style") ? "style" : handler;
  const code = (directive.endsWith("-attr") ? element?.getAttribute(attribute) : element?.textContent) ?? "";
  const digest = code && (await crypto.subtle?.digest("SHA-256", new TextEncoder().encode(code)));
  const hash = digest ? `sha256-${btoa(String.fromCharCode(...new Uint8Array(digest)))}` : "";
  const resource = `an inline ${directive.startsWith("style") ? "style" : "script"}`;
  reportRefusal({ directive, resource, hash, written: code.trim().split("\n")[0] });
}

/** @param {Event} event */
function reportFailedLoad({ target }) {
  if (!(target instanceof HTMLScriptElement || target instanceof HTMLLinkElement) || !target.integrity) return;
  const resource = pathOf(target instanceof HTMLScriptElement ? target.src : target.href);
  // Another site's file may simply be out of reach, which a fresh load would not mend.
  if (resource.startsWith("/")) reportRefusal({ resource, integrity: target.integrity });
  else handled.then(() => setTimeout(send, SETTLING_MS, { refused: { resource, integrity: target.integrity } }));
}
