// Carries what the reader has done to a page over to its next version: chosen tabs, folds, input, focus and the
// positions of boxes that scroll.

/**
 * @typedef {object} Kept
 * @property {Setting} [setting]
 * @property {boolean} [used] whether the reader made that setting, and not a script
 * @property {boolean} [secret] whether that setting must never be stored
 * @property {boolean} [shownUnchosen] whether it is a tab that was shown because it came first
 * @property {boolean} [focused]
 * @property {[number, number, "forward" | "backward" | "none" | undefined]} [selection]
 * @property {Position} [position]
 */

/**
 * @typedef {object} ReaderState
 * @property {string} selector finds the elements of each sort that has something kept
 * @property {{ likeness: Likeness, kept?: Kept }[]} elements all of those sorts, since each is told from the others
 */

const MOST_EARLIER_STATES = 5;

/** The states of earlier versions, with the latest last, for what has not been found since. @type {ReaderState[]} */
let earlierStates = [];

/** The boxes that have scrolled, so that a patch need not ask every element. @type {Set<Element>} */
const scrolledBoxes = new Set();

/** @param {Event} event */
function noteScrolledBox({ target }) {
  if (target instanceof Element) scrolledBoxes.add(target);
}

/** @param {boolean} forStorage whether it is for another load of the page. It then holds nothing secret */
function keptByElement(forStorage) {
  /** @type {Map<Element, Kept>} */
  const kept = new Map();
  /** @type {(element: Element, more: Kept) => unknown} */
  const keep = (element, more) => kept.set(element, { ...kept.get(element), ...more });
  const mayKeep = (/** @type {Element} */ element) => !forStorage || !isSecret(element);
  for (const control of document.querySelectorAll(CONTROLS)) {
    if (isShownUnchosen(control)) keep(control, { shownUnchosen: true });
    else if (mayKeep(control) && hasOwnSetting(control, forStorage)) keep(control, { setting: settingOf(control), used: forStorage || usedControls.has(control), secret: isSecret(control) });
  }
  const focused = /** @type {HTMLInputElement | null} */ (document.activeElement);
  if (focused && focused !== document.body && !isOverlaid(focused) && (window === top || document.hasFocus())) {
    const { selectionStart: start, selectionEnd: end, selectionDirection: direction } = focused;
    keep(focused, { focused: true });
    if (typeof start === "number" && mayKeep(focused)) keep(focused, { selection: [start, end ?? start, direction ?? undefined] });
  }
  for (const box of forStorage ? document.querySelectorAll("*") : scrolledBoxes) {
    if (box !== document.scrollingElement && (box.scrollTop || box.scrollLeft)) keep(box, { position: forStorage ? anchoredPositionOf(box) : positionOf(box) });
    else scrolledBoxes.delete(box);
  }
  return kept;
}

/**
 * @param {boolean} forStorage
 * @returns {ReaderState}
 */
function noteState(forStorage) {
  const kept = keptByElement(forStorage);
  if (!kept.size) return { selector: "", elements: [] };
  const selector = [...new Set([...kept.keys()].map((element) => CSS.escape(element.localName)))].join();
  const alike = likenessesIn(selector, new Set([...kept.keys()].map(sortOf)));
  return { selector, elements: alike.map(({ element, likeness }) => ({ likeness, kept: kept.get(element) })) };
}

/**
 * Finds the elements that are to have something kept, and takes that out of the state.
 * @param {ReaderState} state
 */
function takeHeirs({ selector, elements }, signs = SIGNS) {
  /** @type {Map<Element, Kept>} */
  const heirs = new Map();
  if (!elements.some(({ kept }) => kept)) return heirs;
  const olds = elements.map(({ likeness }) => likeness);
  const present = new Map(likenessesIn(selector, new Set(olds.map(({ sort }) => sort))).map(({ element, likeness }) => [likeness, element]));
  const matches = matchLikenesses(olds, [...present.keys()], signs);
  for (const old of elements) {
    const match = matches.get(old.likeness);
    const heir = match && present.get(match);
    if (!heir || !old.kept) continue;
    heirs.set(heir, old.kept);
    delete old.kept;
  }
  return heirs;
}

/**
 * Settings come first, since nothing in a shut fold can take the focus or scroll.
 * @param {Map<Element, Kept>} heirs
 * @param {boolean} announce whether the page's scripts must be told of each setting
 */
function giveToHeirs(heirs, announce) {
  for (const [heir, { setting, used }] of heirs) {
    if (used) usedControls.add(heir);
    if (setting !== undefined && applySetting(heir, setting) && announce) announceSetting(heir);
  }
  for (const [heir, { shownUnchosen }] of heirs) if (shownUnchosen) showUnlessAnotherIsChosen(heir);
  for (const [heir, { focused, selection, position }] of heirs) {
    const field = /** @type {HTMLInputElement} */ (heir);
    if (focused && document.activeElement !== field) field.focus({ preventScroll: true });
    // Setting a selection afresh would end the composition of a character.
    if (selection && (field.selectionStart !== selection[0] || field.selectionEnd !== selection[1])) field.setSelectionRange(...selection);
    if (position) keepScrolling(heir, position);
  }
}

/** The reader's settings of controls that have left the page. A half-typed code fence hides all below it for a while. */
function unclaimedSettings() {
  const onlySetting = (/** @type {Kept | undefined} */ kept) => (kept?.used && !kept.secret ? { setting: kept.setting, used: true } : undefined);
  return earlierStates
    .map(({ selector, elements }) => ({ selector, elements: elements.map(({ likeness, kept }) => ({ likeness, kept: onlySetting(kept) })) }))
    .filter(({ elements }) => elements.some(({ kept }) => kept))
    .slice(-MOST_EARLIER_STATES);
}

/**
 * Finds the heirs of the last version's state, and of what is left of those before it.
 * @param {ReaderState[]} earlier
 * @param {ReaderState} state
 */
function takeAllHeirs(earlier, state) {
  earlierStates = [...earlier, state];
  return new Map([...earlier.flatMap((older) => [...takeHeirs(older, SIGNS_WITH_LABEL)]), ...takeHeirs(state)]);
}

/** Watches for elements that a script adds late. @type {MutationObserver | null} */
let lateElements = null;

/** @param {ReaderState} state what has found no heir yet */
function awaitLateElements(state) {
  lateElements?.disconnect();
  if (!state.elements.some(({ kept }) => kept)) return;
  const observer = (lateElements = new MutationObserver(() => giveToHeirs(takeHeirs(state), true)));
  observer.observe(document, { childList: true, subtree: true });
  patience().addEventListener("abort", () => observer.disconnect());
}

/** @param {Stored} stored */
function restoreState({ earlier, state }) {
  const heirs = takeAllHeirs(earlier, state);
  giveToHeirs(heirs, true);
  const focused = [...heirs].find(([, kept]) => kept.focused)?.[0];
  // A browser takes the focus away when it goes to the fragment of a new address.
  if (focused instanceof HTMLElement && location.hash) {
    const waiting = patience();
    const focusAgain = () => setTimeout(() => !waiting.aborted && document.activeElement === document.body && focused.focus({ preventScroll: true }));
    focused.addEventListener("blur", focusAgain, { signal: waiting });
    addEventListener("load", focusAgain, { signal: waiting });
  }
  awaitLateElements(state);
}

/**
 * Runs a patch. It may reuse an element for another that looks like it, so each control is afterwards given either
 * what the reader set in that very control, or what is written.
 * @param {() => void} change
 */
function keepingState(change) {
  const state = noteState(false);
  change();
  noteWhatIsWritten();
  const heirs = takeAllHeirs(unclaimedSettings(), state);
  for (const control of document.querySelectorAll(CONTROLS)) {
    if (heirs.get(control)?.setting !== undefined) continue;
    usedControls.delete(control);
    formerFirstTabs.delete(control);
    applySetting(control, writtenSetting(control));
  }
  giveToHeirs(heirs, false);
  awaitLateElements(state);
}
