/** Builds the static site from one version of the outputs. Each markdown page becomes an HTML page at the same place. */
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { InputError } from "../../model/errors.ts";
import { htmlPath, toArticle } from "./html.ts";
import { type Destination, sitePage } from "./page.ts";
import { SCRIPT } from "./script.ts";
import { STYLE } from "./style.ts";

/** Marks a folder as ours to replace. */
const MARKER = ".epiaudit-site";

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

function destinations(pages: string[]): Destination[] {
  const papers = pages.filter((page) => /^[^/]+\/report\.md$/.test(page));
  return [
    { path: "README.md", label: "Scoreboard" },
    ...papers.map((path) => ({ path, label: dirname(path) })),
    { path: "comparison/README.md", label: "Comparison" },
  ].flatMap(({ path, label }) => (pages.includes(path) ? [{ path: htmlPath(path), label }] : []));
}

function clear(target: string): void {
  const foreign = existsSync(target) && (!statSync(target).isDirectory() || readdirSync(target).length > 0);
  if (foreign && !existsSync(join(target, MARKER))) {
    throw new InputError(
      { file: target },
      "this is not a site that epiaudit built, so it is not replaced",
      "name a new or empty folder",
    );
  }
  mkdirSync(target, { recursive: true });
  writeFileSync(join(target, MARKER), "");
  for (const name of readdirSync(target)) if (name !== MARKER) rmSync(join(target, name), { recursive: true });
}

/** Returns the number of pages written to `target`. */
export function buildSite(version: string, target: string): number {
  if (!existsSync(join(version, "README.md"))) {
    throw new InputError({ file: version }, "there are no results here", 'write them with "epiaudit run" first');
  }
  const files = published(version);
  const pages = files.filter((path) => path.endsWith(".md"));
  const menu = destinations(pages);
  clear(target);
  const place = (path: string): string => {
    mkdirSync(dirname(join(target, path)), { recursive: true });
    return join(target, path);
  };
  for (const path of files.filter((file) => !file.endsWith(".md"))) copyFileSync(join(version, path), place(path));
  for (const page of pages) {
    const article = toArticle(readFileSync(join(version, page), "utf8"));
    writeFileSync(place(htmlPath(page)), sitePage(htmlPath(page), article, menu));
  }
  writeFileSync(place("_assets/site.css"), STYLE);
  writeFileSync(place("_assets/site.js"), SCRIPT);
  const katex = dirname(createRequire(import.meta.url).resolve("katex"));
  copyFileSync(join(katex, "katex.min.css"), place("_assets/katex.css"));
  copyFileSync(join(katex, "../LICENSE"), place("_assets/katex-licence.txt"));
  // The style sheet lists this format first, and every current browser reads it.
  for (const font of readdirSync(join(katex, "fonts")).filter((name) => name.endsWith(".woff2"))) {
    copyFileSync(join(katex, "fonts", font), place(`_assets/fonts/${font}`));
  }
  return pages.length;
}
