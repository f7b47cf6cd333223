/** A report's markdown as HTML, with its mathematics typeset ahead of time so that a page needs no script to read. */
import katex from "katex";
import MarkdownIt, { type Token } from "markdown-it";

export interface Article {
  title: string;
  /** Headings of the second level; `html` is already escaped. */
  contents: { id: string; html: string }[];
  html: string;
}

/** The only tags that reports write. Any other is shown as text, even in a page that was edited by hand. */
const FOREIGN_TAG = /<(?!\/?(?:sub|span|details|summary)>)/g;

const typeset = (latex: string, displayMode: boolean): string =>
  katex.renderToString(latex, { displayMode, strict: "ignore", throwOnError: false });

const markdown = new MarkdownIt({ html: true });
const { rules } = markdown.renderer;

// Only $`…`$ and fenced blocks are mathematics. The usual plugins also take a bare dollar, which may be a user's text.
markdown.inline.ruler.after("escape", "maths", (state, silent) => {
  const end = state.src.startsWith("$`", state.pos) ? state.src.indexOf("`$", state.pos + 2) : -1;
  if (end < 0 || end >= state.posMax) return false;
  if (!silent) state.push("maths", "", 0).content = state.src.slice(state.pos + 2, end);
  state.pos = end + 2;
  return true;
});
rules.maths = (tokens, i) => typeset(tokens[i].content, false);
rules.fence = (tokens, i) =>
  tokens[i].info === "math" ? `${typeset(tokens[i].content, true)}\n` : `<pre>${escapeHtml(tokens[i].content)}</pre>\n`;
rules.html_block = rules.html_inline = (tokens, i) => tokens[i].content.replace(FOREIGN_TAG, "&lt;");
rules.table_open = () => '<div class="table"><table>\n';
rules.table_close = () => "</table></div>\n";
rules.image = (tokens, i) => {
  const source = escapeHtml(String(tokens[i].attrGet("src")));
  return `<a class="figure" href="${source}"><img src="${source}" alt="${escapeHtml(textOf(tokens[i]))}"></a>`;
};

export const escapeHtml = (text: string): string => markdown.utils.escapeHtml(text);

const textOf = (token: Token): string =>
  token.children?.map(textOf).join("") ?? (token.type === "html_inline" ? "" : token.content);

/** The page that a markdown file becomes. */
export const htmlPath = (path: string): string =>
  path.replace(/(^|\/)README\.md(?=$|#)/, "$1index.html").replace(/\.md(?=$|#)/, ".html");

/** GitHub's anchor for a heading, so that one link works in both places. */
function anchor(text: string, taken: Set<string>): string {
  const stem = text
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
  let id = stem;
  for (let copy = 1; taken.has(id); copy++) id = `${stem}-${copy}`;
  taken.add(id);
  return id;
}

export function toArticle(source: string): Article {
  const tokens = markdown.parse(source, {});
  const article: Article = { title: "", contents: [], html: "" };
  const anchors = new Set<string>();
  for (const [i, token] of tokens.entries()) {
    if (token.type === "heading_open") {
      const text = textOf(tokens[i + 1]);
      const id = anchor(text, anchors);
      token.attrSet("id", id);
      if (token.tag === "h1") article.title ||= text;
      if (token.tag === "h2") article.contents.push({ id, html: escapeHtml(text) });
    }
    for (const link of token.children?.filter((child) => child.type === "link_open") ?? []) {
      const href = String(link.attrGet("href"));
      if (!href.startsWith("https:")) link.attrSet("href", htmlPath(href.replace(/\/$/, "/README.md")));
    }
  }
  return { ...article, html: markdown.renderer.render(tokens, markdown.options, {}) };
}
