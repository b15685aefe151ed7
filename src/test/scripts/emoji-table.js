// Makes Galley's table of emoji names again from npm's gemoji. Run it with Node.js, after npm ci.
import { readFileSync, writeFileSync } from "node:fs";
import { URL } from "node:url";
import { nameToEmoji } from "gemoji";

const read = (/** @type {string} */ name) => readFileSync(new URL(`../../../node_modules/gemoji/${name}`, import.meta.url), "utf8");
const credit = [`GitHub's emoji names, from gemoji ${JSON.parse(read("package.json")).version}, made by src/test/scripts/emoji-table.js.`, "", ...read("license").trim().split("\n")];
const lines = [...credit.map((line) => `# ${line}`.trim()), ...Object.keys(nameToEmoji).sort().map((name) => `${name}=${nameToEmoji[name]}`)];
writeFileSync(new URL("../../main/resources/dev/galley/markdown/emoji.properties", import.meta.url), `${lines.join("\n")}\n`);
