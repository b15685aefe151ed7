// Highlights the code of a page, at load and after each patch of the preview.
"use strict";
{
  /** @type {{ getLanguage(name: string): unknown, highlightElement(element: Element): void }} */
  const hljs = Reflect.get(window, "hljs");

  const highlightAll = () => {
    for (const code of document.querySelectorAll('pre > code[class*="language-"]:not(.hljs)')) {
      if (hljs.getLanguage(/language-(\S+)/.exec(code.className)?.[1] ?? "")) hljs.highlightElement(code);
    }
  };

  highlightAll();
  document.addEventListener("galley:patch", highlightAll);
}
