// Keeps the reader on a tab of Markdown that was shown only because it came first, when another is added in front.

const MARKDOWN_TAB = ".tab-label > input[type=radio]";

/** The tabs that came first in an earlier version, and are shown for that reason. @type {WeakSet<Element>} */
const formerFirstTabs = new WeakSet();

/** @param {Element} radio */
function tabsBeside(radio) {
  return /** @type {HTMLInputElement[]} */ ([...document.getElementsByName(radio.getAttribute("name") ?? "")]);
}

/**
 * Whether the author has marked a tab of this one's set as the one to show.
 * @param {Element} radio
 */
function hasMarkedTab(radio) {
  return tabsBeside(radio).some((each, index) => each.defaultChecked && (index > 0 || each.hasAttribute("data-marked")));
}

/**
 * Whether a control is a tab that is shown though neither the reader nor the author chose it.
 * @param {Element} control
 */
function isShownUnchosen(control) {
  if (!control.matches(`${MARKDOWN_TAB}:checked`) || usedControls.has(control)) return false;
  return formerFirstTabs.has(control) || (control.hasAttribute("checked") && !hasMarkedTab(control));
}

/** @param {Element} radio the heir of a tab that was shown unchosen */
function showUnlessAnotherIsChosen(radio) {
  if (!radio.matches(MARKDOWN_TAB) || hasMarkedTab(radio) || tabsBeside(radio).some((each) => each.checked && usedControls.has(each))) return;
  formerFirstTabs.add(radio);
  applySetting(radio, true);
}
