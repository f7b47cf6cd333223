/** The files of the static site, from one version of the outputs. Each markdown page becomes an HTML page at the same place. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { InputError } from "../../model/errors.ts";
import { htmlPath, toArticle } from "./html.ts";
import { type MenuEntry, sitePage } from "./page.ts";
import { SCRIPT } from "./script.ts";
import { STYLE } from "./style.ts";

/** The pages and what they link to. Symbolic links and the copies of users' input files stay behind. */
function published(folder: string, within = ""): string[] {
  return readdirSync(join(folder, within), { withFileTypes: true })
    .flatMap((entry) => {
      const path = within + entry.name;
      if (entry.isDirectory()) return within !== "" && entry.name === "inputs" ? [] : published(folder, `${path}/`);
      return entry.isFile() && /\.(md|svg|csv|json)$/.test(path) ? [path] : [];
    })
    .sort();
}

function menuOf(pages: string[]): MenuEntry[] {
  const papers = pages.filter((page) => /^[^/]+\/report\.md$/.test(page));
  return [
    { path: "README.md", label: "Scoreboard" },
    ...papers.map((path) => ({ path, label: dirname(path) })),
    { path: "comparison/README.md", label: "Comparison" },
  ].flatMap(({ path, label }) => (pages.includes(path) ? [{ path: htmlPath(path), label }] : []));
}

function assets(): [string, string | Uint8Array][] {
  const katex = dirname(createRequire(import.meta.url).resolve("katex"));
  // The style sheet lists this format first, and every current browser reads it.
  const fonts = readdirSync(join(katex, "fonts")).filter((name) => name.endsWith(".woff2"));
  return [
    ["site.css", STYLE],
    ["site.js", SCRIPT],
    ["katex.css", readFileSync(join(katex, "katex.min.css"))],
    ["katex-licence.txt", readFileSync(join(katex, "../LICENSE"))],
    ...fonts.sort().map((font): [string, Uint8Array] => [`fonts/${font}`, readFileSync(join(katex, "fonts", font))]),
  ];
}

/** The content of each file, by its path in the site. */
export function siteFiles(version: string): Map<string, string | Uint8Array> {
  if (!existsSync(join(version, "README.md"))) {
    throw new InputError({ file: version }, "there are no results here", 'write them with "epiaudit run" first');
  }
  const paths = published(version);
  const menu = menuOf(paths);
  const files = new Map<string, string | Uint8Array>();
  for (const path of paths) {
    const content = readFileSync(join(version, path));
    if (path.endsWith(".md")) files.set(htmlPath(path), sitePage(htmlPath(path), toArticle(content.toString()), menu));
    else files.set(path, content);
  }
  for (const [path, content] of assets()) files.set(`_assets/${path}`, content);
  return files;
}
