// Labels, numbers and references. A formula is set without knowing its number, so that its result can be cached: the mark <#> stands
// for its next number and <@0> for its first reference. KaTeX escapes every < of the TeX, so no formula can forge a mark.

/**
 * @typedef {object} Numbering what one pass over a formula meets
 * @property {string[]} labels
 * @property {{ label: string, brackets: boolean }[]} references
 * @property {(label: number) => string} expand what a label, by its index, becomes
 */

/** @type {Numbering} */
let numbering;

const NUMBER = "\\tag{\\galley@mark}";

/**
 * Starts a pass over a formula.
 * @param {Numbering["expand"]} expand
 */
function startNumbering(expand) {
  return (numbering = { labels: [], references: [], expand });
}

/**
 * @param {string} markup
 * @returns {DomNode}
 */
function markupNode(markup) {
  return Object.assign({ classes: [], text: markup, toMarkup: () => markup }, { toText: () => "" });
}

/**
 * Defines a command that stands for a mark.
 * @param {string} name
 * @param {() => { type: string, mark: string, index?: number }} make
 */
function defineMark(name, make) {
  katex.__defineFunction({
    type: "mark",
    names: [name],
    numArgs: 0,
    allowedInText: true,
    allowedInArgument: true,
    handler: (/** @type {{ parser: { mode: string } }} */ { parser }) => Object.assign(make(), { mode: parser.mode }),
    htmlBuilder: (/** @type {{ mark: string }} */ { mark }, /** @type {object} */ options) =>
      Object.assign(new katex.__domTree.Span(["mord", "text"], [markupNode(mark)], options), { height: 0.75, depth: 0.25 }),
    mathmlBuilder: (/** @type {{ mark: string }} */ { mark }) => markupNode(`<mtext>${mark}</mtext>`),
  });
}

defineMark("\\galley@mark", () => ({ type: "mark", mark: "<#>" }));
defineMark("\\galley@label", () => ({ type: "mark", mark: "", index: numbering.labels.length - 1 }));
defineMark("\\galley@reference", () => ({ type: "mark", mark: `<@${numbering.references.length - 1}>` }));

katex.__defineMacro("\\label", (expander) => numbering.expand(numbering.labels.push(argumentOf(expander).trim()) - 1));

for (const command of ["\\ref", "\\eqref"]) {
  katex.__defineMacro(command, (expander) => {
    numbering.references.push({ label: argumentOf(expander).trim(), brackets: command === "\\eqref" });
    return "\\galley@reference";
  });
}

/**
 * @typedef {object} Row a row that can have a number
 * @property {boolean | ParseNode[]} tag whether it is counted, or else the tag that its author gave it
 * @property {number[]} labels
 */

/**
 * Finds the rows of environments such as align in a parse tree. Each label goes to its row, or else to `labels`.
 * @param {unknown} node
 * @param {Row[]} rows
 * @param {number[]} labels
 */
function gatherRows(node, rows, labels) {
  if (node === null || typeof node !== "object") return;
  const { type, index, tags, body } = /** @type {ParseNode} */ (node);
  if (type === "mark" && index !== undefined) labels.push(index);
  else if (type === "array" && tags) {
    /** @type {unknown[]} */ (body).forEach((cells, at) => {
      const row = { tag: tags[at] ?? false, labels: [] };
      rows.push(row);
      gatherRows(cells, [], row.labels);
    });
  } else {
    for (const key of Object.keys(node)) if (key !== "loc") gatherRows(/** @type {Record<string, unknown>} */ (node)[key], rows, labels);
  }
}

/**
 * Decides which rows of a formula get numbers.
 * @param {ParseNode[]} tree parsed with each label as \galley@label
 * @param {boolean} mustHaveOne
 * @returns {{ rows: Row[], tagged: number[], addsOne: boolean }} the rows with a number or tag, those labels that must become
 *   numbers, and whether one must be added to the whole
 */
function planNumbers(tree, mustHaveOne) {
  /** @type {Row[]} */
  const rows = [];
  /** @type {number[]} */
  const outside = [];
  gatherRows(tree, rows, outside);
  if (tree.length === 1 && tree[0].type === "tag") {
    return { rows: [{ tag: tree[0].tag ?? [], labels: outside.concat(...rows.map((row) => row.labels)) }], tagged: [], addsOne: false };
  }
  const numbered = rows.filter((row) => row.tag || row.labels.length > 0);
  if (numbered.length === 0) {
    const addsOne = mustHaveOne || outside.length > 0;
    return { rows: addsOne ? [{ tag: true, labels: outside }] : [], tagged: [], addsOne };
  }
  return {
    rows: numbered.map(({ tag, labels }, at) => ({ tag, labels: at === 0 ? labels.concat(outside) : labels })),
    tagged: numbered.filter((row) => !row.tag).map((row) => row.labels[0]),
    addsOne: false,
  };
}

/**
 * @param {DomNode} node
 * @param {string} name
 * @returns {DomNode[]}
 */
function withClass(node, name) {
  if (node.classes?.includes(name)) return [node];
  return /** @type {DomNode[]} */ ([]).concat(...(node.children ?? []).map((child) => withClass(child, name)));
}

/**
 * Puts a mark where KaTeX would have a stylesheet count.
 * @param {DomNode} formula
 */
function markNumbers(formula) {
  for (const counted of withClass(formula, "eqn-num")) {
    counted.classes = counted.classes?.filter((name) => name !== "eqn-num");
    counted.children = [markupNode("(<#>)")];
  }
}

/** @type {ParseNode[]} */
let parsedTag = [];

katex.__defineFunction({ names: ["\\galley@tag"], numArgs: 0, handler: () => ({ type: "ordgroup", mode: "math", body: parsedTag }) });

/**
 * The MathML of a tag that has been parsed. KaTeX writes none for the tag of a row.
 * @param {ParseNode[]} tag
 */
function mathmlOfTag(tag) {
  parsedTag = tag;
  const markup = katex.__renderToDomTree("\\galley@tag", { output: "mathml", strict: false }).toMarkup();
  parsedTag = [];
  return markup;
}
