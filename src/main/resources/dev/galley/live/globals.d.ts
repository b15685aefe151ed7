/** The text of overlay.css, which the server puts ahead of these scripts. */
declare const OVERLAY_CSS: string;

/** Likewise the text of button.css. */
declare const BUTTON_CSS: string;

interface Window {
  trustedTypes?: {
    createPolicy(name: string, rules: { createHTML(html: string): string }): { createHTML(html: string): string };
  };
}
