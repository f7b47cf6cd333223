/** Inline content as GitHub's markdown. Text is escaped so that it can start no markup, HTML or mathematics. */
import { drawableText, loweredDigits, nameRuns } from "../figures/label.ts";
import { formatNumber } from "../figures/numbers.ts";
import { type Inline, isSequence } from "./inline.ts";

/**
 * GitHub looks for `$…$` after it has undone backslashes and entities, so a dollar is fenced in an element of its
 * own. An underscore within a word starts nothing and is left readable.
 */
export function escapeText(text: string): string {
  return drawableText(text)
    .replace(/[\\`*[\]|~]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|&(?=[#\w])|!$/gu, "\\$&")
    .replaceAll("<", "&lt;")
    .replace(/:(?=\/\/)|(?<=www)\.|@/gi, "<span>$&</span>")
    .replaceAll("$", "<span>$</span>");
}

/** Rewrites what GitHub refuses or mangles: `\operatorname`, angle brackets, a bar in a table, a line break. */
export function portableLatex(latex: string): string {
  return latex
    .replaceAll("\\operatorname", "\\mathrm")
    .replaceAll("<", "\\lt ")
    .replaceAll(">", "\\gt ")
    .replaceAll("\\|", "\\Vert ")
    .replaceAll("|", "\\vert ")
    .replace(/(?<!\\)([_^])\{([A-Za-z0-9])\}/g, "$1$2")
    .replace(/[`$]/g, "")
    .replace(/\s+/g, " ")
    .trim();
}

/** A lone name is text and not mathematics, which also works in links, headings and folded summaries. */
function symbolMarkup(name: string, text: (content: string) => string): string {
  const runs = nameRuns(name).map((run) => {
    if (run.level === "base") return text(run.text);
    return /^\d+$/.test(run.text) ? loweredDigits(run.text) : `<sub>${text(run.text)}</sub>`;
  });
  return runs.join("");
}

function codeSpan(source: string): string {
  const text = drawableText(source);
  // A bar would end a table cell and a backtick the span; plain text is safe everywhere.
  return /[`|$]|\\$/.test(text) || text.trim() === "" ? escapeText(text) : `\`${text}\``;
}

const safeHref = (href: string): string =>
  /^(?!https:)[a-z][a-z0-9+.-]*:|^\/\//i.test(href)
    ? "#"
    : href.replace(/[^\w\-./#:%]/gu, (c) =>
        [...new TextEncoder().encode(c)].map((byte) => `%${byte.toString(16).padStart(2, "0").toUpperCase()}`).join(""),
      );

/** Content for a place where GitHub reads HTML and no markdown. */
export function inlineHtml(content: Inline): string {
  const text = (raw: string): string =>
    drawableText(raw)
      .replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`)
      .replaceAll("$", "<span>$</span>");
  if (content === null) return "";
  if (typeof content === "string") return text(content);
  if (typeof content === "number") return formatNumber(content);
  if (isSequence(content)) return content.map(inlineHtml).join("");
  if (content.kind === "symbol") return symbolMarkup(content.name, text);
  return "text" in content ? text(content.text) : inlineHtml(content.content);
}

type Part = Exclude<Inline, readonly Inline[] | null | number>;

/** Neighbouring strings are escaped together, so that markup cannot be assembled from harmless halves. */
function flattened(content: Inline): Part[] {
  if (content === null || content === "") return [];
  if (typeof content === "number") return [formatNumber(content)];
  if (!isSequence(content)) return [content];
  const parts: Part[] = [];
  for (const part of content.flatMap(flattened)) {
    const last = parts.at(-1);
    if (typeof part === "string" && typeof last === "string") parts[parts.length - 1] = last + part;
    else parts.push(part);
  }
  return parts;
}

function partMarkdown(part: Part): string {
  if (typeof part === "string") return escapeText(part);
  switch (part.kind) {
    case "symbol":
      return symbolMarkup(part.name, escapeText);
    case "maths":
      return `$\`${portableLatex(part.latex)}\`$`;
    case "code":
      return codeSpan(part.text);
    case "strong":
      return inlineMarkdown(part.content).replace(/^(\s*)(.+?)(\s*)$/, "$1**$2**$3");
    case "link":
      return `[${inlineMarkdown(part.content)}](${safeHref(part.href)})`;
  }
}

export const inlineMarkdown = (content: Inline): string => flattened(content).map(partMarkdown).join("");
