/** The frame round every article of the site. */
import { type Article, escapeHtml } from "./html.ts";

export interface MenuEntry {
  path: string;
  label: string;
}

/** Nothing comes from the network, and no script runs but the site's own file. KaTeX needs inline styles. */
const POLICY = "default-src 'self' file:; img-src 'self' file: data:; style-src 'self' file: 'unsafe-inline'";
/** With more destinations than this, the scoreboard is the way to reach a paper. */
const MOST_IN_MENU = 10;

export function sitePage(path: string, article: Article, destinations: MenuEntry[]): string {
  const root = "../".repeat(path.split("/").length - 1);
  const menu = destinations
    .filter((to) => destinations.length <= MOST_IN_MENU || to.path === path || to.path.endsWith("index.html"))
    .map((to) => {
      const href = root + to.path.split("/").map(encodeURIComponent).join("/");
      return `<a href="${escapeHtml(href)}"${to.path === path ? ' aria-current="page"' : ""}>${escapeHtml(to.label)}</a>`;
    });
  const contents = article.contents.map(({ id, html }) => `<a href="#${escapeHtml(id)}">${html}</a>`);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${escapeHtml(article.title)} · epiaudit</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${root}_assets/katex.css">
<link rel="stylesheet" href="${root}_assets/site.css">
<script defer src="${root}_assets/site.js"></script>
</head>
<body>
<header><nav aria-label="Pages"><strong>epiaudit</strong>${menu.join("")}</nav></header>
<div class="columns">
${contents.length > 2 ? `<nav class="contents" aria-label="On this page">${contents.join("")}</nav>` : ""}
<main>
${article.html}</main>
</div>
</body>
</html>
`;
}
