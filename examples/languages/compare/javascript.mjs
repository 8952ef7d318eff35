#!/usr/bin/env node
// Compares the kinds and spans of `javascript-tokens` with those of acorn's tokenizer, and lists the
// slashes that only a parser can decide. Exits with 1 on any other difference.

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";

const USAGE = `usage: javascript.mjs BINARY NODE_MODULES [PATH...]
  BINARY        the built javascript-tokens
  NODE_MODULES  a folder with acorn, typescript, react-dom and lodash
  PATH          files or folders in place of the last three`;

const [binary, modules, ...given] = process.argv.slice(2);
const packages = ["typescript", "react-dom", "lodash"];
const paths = given.length ? given : packages.map((name) => join(modules ?? "", name));
const missing = modules && [binary, join(modules, "acorn"), ...paths].find((it) => !existsSync(it));
if (!modules || missing) {
  console.error(missing ? `${missing} does not exist` : USAGE);
  process.exit(2);
}
const acorn = createRequire(import.meta.url)(resolve(modules, "acorn"));
const types = acorn.tokTypes;

/** A punctuator's variant is named after its characters. */
const SYMBOLS = {
  "(": "LParen", ")": "RParen", "[": "LBracket", "]": "RBracket", "{": "LBrace", "}": "RBrace",
  ".": "Dot", ";": "Semi", ",": "Comma", ":": "Colon", "?": "Question", "=": "Eq", "<": "Less",
  ">": "Greater", "!": "Bang", "+": "Plus", "-": "Minus", "*": "Star", "/": "Slash", "%": "Percent",
  "&": "Amp", "|": "Bar", "^": "Caret", "~": "Tilde",
};

function kindOf(type, lexeme) {
  if (type.keyword || lexeme === "await" || lexeme === "yield") {
    return lexeme[0].toUpperCase() + lexeme.slice(1);
  }
  if (type === types.num) return lexeme.endsWith("n") ? "BigInt" : "Number";
  const named = { name: "Name", privateId: "PrivateName", string: "String", regexp: "Regex" };
  return named[type.label] ?? [...lexeme].map((symbol) => SYMBOLS[symbol]).join("");
}

/** The tokens and comments, with offsets in UTF-16 units. */
function acornTokens(text) {
  const tokens = [];
  const onComment = (_block, _text, start, end) => tokens.push({ kind: "Comment", start, end });
  const tokenizer = acorn.tokenizer(text, { ecmaVersion: 2024, onComment });
  for (const { type, start, end } of tokenizer) {
    if (type === types.template || type === types.invalidTemplate) {
      // acorn gives a template's text and its two delimiters apart. The standard makes them one.
      const [opener, closer] = [tokens.pop(), tokenizer.getToken()];
      const kinds = text[opener.start] === "`" ? ["", "Head"] : ["Tail", "Middle"];
      const kind = "Template" + kinds[Number(closer.type === types.dollarBraceL)];
      tokens.push({ kind, start: opener.start, end: closer.end });
    } else {
      tokens.push({ kind: kindOf(type, text.slice(start, end)), start, end });
    }
  }
  return tokens;
}

/** The tokens whose slash is not what it usually is behind the token before. */
function undecidable(text, tokens) {
  const code = tokens.filter(({ kind }) => kind !== "Comment");
  return code.filter(({ kind }, index) => {
    const before = index > 0 ? text.slice(code[index - 1].start, code[index - 1].end) : "";
    if (kind === "Regex") return [")", "++", "--", "of"].includes(before);
    return ["Slash", "SlashEq"].includes(kind) && ["}", "await", "yield"].includes(before);
  });
}

/** Overwrites a token with one of its length and role that holds no slash. */
function masked(text, { kind, start, end }) {
  const mask = kind === "Regex" ? `"${" ".repeat(end - start - 2)}"` : "%";
  return text.slice(0, start) + mask + text.slice(start + mask.length);
}

/** The lines that the binary should print, but for their lexemes. */
function listing(text, tokens) {
  let [units, bytes] = [0, 0];
  const offset = (to) => {
    [units, bytes] = [to, bytes + Buffer.byteLength(text.slice(units, to))];
    return bytes;
  };
  return tokens.map(({ kind, start, end }) => `${offset(start)}..${offset(end)} ${kind} `);
}

const counts = { files: 0, tokens: 0, regexes: 0, templates: 0, undecidable: 0, refused: 0, different: 0 };

function compare(file) {
  let text = readFileSync(file, "utf8");
  let tokens;
  try {
    tokens = acornTokens(text);
  } catch (error) {
    counts.refused += 1;
    return console.log(`${file}: refused by acorn: ${error.message}`);
  }
  const slashes = undecidable(text, tokens);
  for (const { start, end } of slashes) {
    const where = `${file}:${acorn.getLineInfo(text, start).line}`;
    const excerpt = text.slice(Math.max(start - 30, 0), end).replace(/\s+/g, " ");
    console.log(`${where}: only a parser can decide: ${excerpt}`);
  }
  if (slashes.length) {
    text = slashes.reduce(masked, text);
    tokens = acornTokens(text);
  }

  const run = spawnSync(resolve(binary), ["-"], { input: text, encoding: "utf8", maxBuffer: Infinity });
  if (run.error) throw run.error;
  const [expected, found] = [listing(text, tokens), run.stdout.split("\n").slice(0, -1)];
  const at = expected.findIndex((line, index) => !found[index]?.startsWith(line));
  if (at >= 0 || found.length !== expected.length || run.status !== 0) {
    counts.different += 1;
    const index = at >= 0 ? at : expected.length;
    const error = run.stderr.split("\n")[0];
    return console.log(`${file}: lexgen has ${found[index]} and acorn ${expected[index]} ${error}`);
  }
  const count = (...kinds) => tokens.filter(({ kind }) => kinds.includes(kind)).length;
  counts.files += 1;
  counts.tokens += tokens.length;
  counts.regexes += count("Regex");
  counts.templates += count("Template", "TemplateHead");
  counts.undecidable += slashes.length;
}

function filesAt(path) {
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path, { recursive: true }).filter((name) => /\.[cm]?js$/.test(name));
  return names.sort().map((name) => join(path, name)).filter((file) => statSync(file).isFile());
}

paths.flatMap(filesAt).forEach(compare);
console.log(
  `acorn ${acorn.version}: ${counts.files} files equal, with ${counts.tokens} tokens, ` +
    `${counts.regexes} regexes, ${counts.templates} templates and ${counts.undecidable} slashes for a parser; ` +
    `${counts.refused} refused by acorn; ${counts.different} different`,
);
process.exitCode = Number(counts.different > 0 || counts.files === 0);
