// Reads and sets what a reader can choose in one element: a tab, a fold, a dialog or a field.

/** @typedef {string | boolean | string[] | FileList | null} Setting */

const CONTROLS = "details, dialog, select, textarea, [role=tab], input:not([type=hidden], [type=button], [type=submit], [type=reset], [type=image])";
const SECRETS = "[type=password], [type=file], [autocomplete*=password i], [autocomplete*=one-time-code i], [autocomplete*=cc- i]";

/** Whether each details or dialog was written open, as against opened by the reader. @type {WeakMap<Element, boolean>} */
const writtenOpen = new WeakMap();
/** The controls that the reader has used. @type {WeakSet<EventTarget>} */
const usedControls = new WeakSet();
/** Each control's setting once the page's scripts had run. @type {WeakMap<Element, string>} */
const loadedSettings = new WeakMap();
/** A button that shows a password makes its field an ordinary one, so what was ever secret is remembered. @type {WeakSet<Element>} */
const secretControls = new WeakSet();

function noteWhatIsWritten() {
  for (const element of document.querySelectorAll("details, dialog")) {
    if (!writtenOpen.has(element)) writtenOpen.set(element, element.hasAttribute("open"));
  }
  document.querySelectorAll(SECRETS).forEach(isSecret);
}

function noteLoadedSettings() {
  for (const control of document.querySelectorAll(CONTROLS)) loadedSettings.set(control, JSON.stringify(settingOf(control)));
}

/** @param {Event} event */
function noteUse({ target, type }) {
  if (!(target instanceof Element)) return;
  // A click on the tab that is already shown changes nothing, and is still a choice.
  const control = type === "click" ? (target.closest("summary")?.parentElement ?? target.closest("[type=radio], [role=tab]")) : target;
  if (control) usedControls.add(control);
  isSecret(target);
}

/**
 * Whether a field must never be stored, for what it holds or because its page asks that.
 * @param {Element} element
 */
function isSecret(element) {
  const field = element.matches("input, textarea, select") ? /** @type {HTMLInputElement} */ (element) : null;
  const autocomplete = field?.getAttribute("autocomplete") ?? field?.form?.getAttribute("autocomplete");
  if (element.matches(SECRETS) || autocomplete?.trim().toLowerCase() === "off") secretControls.add(element);
  return secretControls.has(element);
}

/** @param {Element} control */
function isTicked(control) {
  return control.matches("input[type=radio], input[type=checkbox]");
}

/**
 * @param {Element} control
 * @returns {Setting}
 */
function settingOf(control) {
  if (control instanceof HTMLDetailsElement) return control.open;
  if (control instanceof HTMLDialogElement) return control.matches(":modal") ? "modal" : control.open;
  if (control instanceof HTMLSelectElement) return [...control.selectedOptions].map((option) => option.value);
  const field = /** @type {HTMLInputElement} */ (control);
  if (isTicked(field)) return field.checked;
  if (!field.matches("input, textarea")) return field.ariaSelected === "true";
  return field.type === "file" && field.value ? field.files : field.value;
}

/**
 * The setting that a fresh load would give, before any script has run.
 * @param {Element} control
 * @returns {Setting}
 */
function writtenSetting(control) {
  if (control.matches("details, dialog")) return writtenOpen.get(control) ?? false;
  if (isTicked(control)) return /** @type {HTMLInputElement} */ (control).defaultChecked;
  if (!control.matches("input, textarea, select")) return settingOf(control);
  // Only the browser knows the default of a slider or a list, so a copy is reset.
  const form = document.createElement("form");
  const copy = form.appendChild(/** @type {Element} */ (control.cloneNode(true)));
  copy.removeAttribute("form");
  form.reset();
  return settingOf(copy);
}

/**
 * @param {Setting} one
 * @param {Setting} other
 */
function isSameSetting(one, other) {
  return JSON.stringify(one) === JSON.stringify(other);
}

/**
 * Whether a control has a setting that a new version of the page must be given.
 * @param {Element} control
 * @param {boolean} scriptsRunAgain if so, what a script set as the page loaded is left for it to set afresh
 */
function hasOwnSetting(control, scriptsRunAgain) {
  const setting = settingOf(control);
  const used = usedControls.has(control);
  if (scriptsRunAgain && !used && loadedSettings.get(control) === JSON.stringify(setting)) return false;
  // Of a set of tabs, only the chosen one counts.
  if (control.matches("[type=radio], [role=tab]") && (used || !setting)) return setting === true;
  return !isSameSetting(setting, writtenSetting(control));
}

function hasChangedFields() {
  return [...document.querySelectorAll("input, textarea, select")].some((field) => field.matches(CONTROLS) && hasOwnSetting(field, false));
}

/**
 * @param {Element} control
 * @param {Setting} setting
 * @returns {boolean} whether that changed it
 */
function applySetting(control, setting) {
  if (isSameSetting(settingOf(control), setting)) return false;
  const field = /** @type {HTMLInputElement} */ (control);
  if (control instanceof HTMLDetailsElement) control.open = setting === true;
  else if (control instanceof HTMLDialogElement) {
    control.close();
    if (setting) control[setting === "modal" ? "showModal" : "show"]();
  } else if (control instanceof HTMLSelectElement) {
    const wanted = [...control.options].filter((option) => /** @type {string[]} */ (setting).includes(option.value));
    if (wanted.length || control.multiple) for (const option of control.options) option.selected = wanted.includes(option);
  } else if (isTicked(field)) field.checked = setting === true;
  else if (!field.matches("input, textarea")) field.click();
  else if (setting instanceof FileList) field.files = setting;
  else field.value = String(setting);
  return true;
}

/**
 * Tells the page's scripts of a field's setting. There is no change event, on which a page may submit or fetch again.
 * @param {Element} control
 */
function announceSetting(control) {
  if (control.matches("input, textarea, select")) control.dispatchEvent(new Event("input", { bubbles: true }));
}
