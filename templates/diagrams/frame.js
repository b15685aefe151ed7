// Draws the diagrams that the page around this frame sends. Their styles go back apart from their markup, since the
// page's policy allows a style only if a script sets it.
"use strict";
{
  /** @type {{ initialize(options: object): void, render(id: string, source: string): Promise<{ svg: string }> } | undefined} */
  const mermaid = Reflect.get(window, "mermaid");

  /** @param {{ id: string, source: string, dark: boolean }} wanted */
  const draw = async ({ id, source, dark }) => {
    mermaid?.initialize({ startOnLoad: false, securityLevel: "strict", suppressErrorRendering: true, theme: dark ? "dark" : "default" });
    const holder = document.createElement("div");
    holder.innerHTML = (await mermaid?.render(id, source))?.svg ?? "";
    const sheets = [...holder.querySelectorAll("style")];
    for (const sheet of sheets) sheet.remove();
    for (const element of holder.querySelectorAll("[style]")) {
      element.setAttribute("data-galley-style", element.getAttribute("style") ?? "");
      element.removeAttribute("style");
    }
    return { svg: holder.innerHTML, css: sheets.map((sheet) => sheet.textContent).join("\n") };
  };

  let queue = Promise.resolve();
  addEventListener("message", ({ source, origin, data, ports }) => {
    if (!mermaid || source !== parent || origin !== location.origin || !ports[0]) return;
    queue = queue.then(() => draw(data)).catch((error) => ({ error: String(error?.message ?? error) })).then((answer) => ports[0].postMessage(answer));
  });
}
