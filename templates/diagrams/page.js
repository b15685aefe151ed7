// Has the page's Mermaid fences drawn in its hidden frame, and puts each drawing in place of its source. Without the
// library no answer comes, and the source stays.
"use strict";
{
  /** @typedef {{ svg?: string, css?: string, error?: string }} Drawing */

  /** By place, colours and source, so that a patch draws only what has changed. @type {Map<string, Drawing>} */
  const drawings = new Map();

  /** @type {Map<number, CSSStyleSheet>} */
  const sheets = new Map();

  const isDark = () => getComputedStyle(document.documentElement).colorScheme === "dark";

  /**
   * @param {Element} code
   * @param {number} number
   * @param {Drawing} drawing
   */
  const place = (code, number, { svg, css, error }) => {
    const block = /** @type {HTMLElement} */ (code.parentElement);
    if (!svg) {
      const lines = (code.textContent ?? "").split("\n");
      const before = lines.slice(0, Number(/on line (\d+)/.exec(error ?? "")?.[1] ?? 1) - 1).join("\n");
      code.dispatchEvent(new CustomEvent("galley:problem", { detail: { kind: "diagram", before, message: `Mermaid cannot draw this: ${error?.split("\n").at(-1)}` } }));
      return;
    }
    const figure = Object.assign(document.createElement("div"), { className: "diagram", innerHTML: svg, dir: "ltr" });
    for (const element of figure.querySelectorAll("[data-galley-style]")) /** @type {SVGElement} */ (element).style.cssText = element.getAttribute("data-galley-style") ?? "";
    const sheet = sheets.get(number) ?? new CSSStyleSheet();
    if (!sheets.has(number)) document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
    sheets.set(number, sheet);
    sheet.replaceSync(css ?? "");
    if (block.hidden) block.nextElementSibling?.remove();
    block.hidden = true;
    block.after(figure);
  };

  const drawAll = () => {
    const frame = /** @type {HTMLIFrameElement | null} */ (document.getElementById("galley-diagrams"));
    document.querySelectorAll("pre > code.language-mermaid").forEach((code, number) => {
      const wanted = { id: `galley-diagram-${number}`, source: code.textContent, dark: isDark() };
      const key = JSON.stringify(wanted);
      const known = drawings.get(key);
      if (known) return place(code, number, known);
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = ({ data }) => {
        drawings.set(key, data);
        if (code.isConnected && code.textContent === wanted.source && isDark() === wanted.dark) place(code, number, data);
      };
      frame?.contentWindow?.postMessage(wanted, location.origin, [port2]);
    });
  };

  drawAll();
  document.addEventListener("load", ({ target }) => target instanceof Element && target.id === "galley-diagrams" && drawAll(), true);
  document.addEventListener("galley:patch", drawAll);
  document.addEventListener("galley:theme", drawAll);
}
