/** The characters of a value, in two steps: markup to what a reader sees, and that to the expression language. */

const LEVEL = "0123456789-+()abcdefghijklmnoprstuvwxyz";
const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ";

/** Text in Unicode superscripts, as far as there are any. */
export const asSuperscript = (text: string): string =>
  text.replace(/[−–]/g, "-").replace(/./g, (character) => RAISED[LEVEL.indexOf(character)] ?? character);

const SIGNS = new Map(
  Object.entries({
    ...{ times: "×", cdot: "×", div: "÷", pm: "±", approx: "≈", simeq: "≈", sim: "~", dagger: "†", ast: "∗" },
    ...{ le: "≤", leq: "≤", ge: "≥", geq: "≥", infty: "∞", left: "", right: "", displaystyle: "" },
  }),
);
const FONT = /\\(?:text(?:rm|bf|it|normal)?|math(?:rm|bf|it)|mbox|emph|num|si|unit) ?\{([^{}]*)\}/g;

/** A narrow space groups digits for certain, while an ordinary one may also part two numbers. */
const NARROW = "\u2009";

/** The value as a reader sees it, with no LaTeX or HTML but fractions and powers. Each kind of dash is kept. */
export function withoutMarkup(written: string): string {
  return written
    .replace(/[\uFF01-\uFF5E\u{1D7CE}-\u{1D7FF}]/gu, (wide) => wide.normalize("NFKC"))
    .replace(/\u00AD(?!\d)|[\u200B-\u200F\u202A-\u202E\u2060-\u2062\uFEFF〖〗]|\\\\\s*$/g, "")
    .replace(/~?\\cite[a-z]*\*?(?:\[[^\]]*\])*\{[^{}]*\}/g, " [1]")
    .replace(/(?:\$\^|\\textsuperscript)\{([-−+\d,a-f]+)\}|\$\^([\da-f])|<sup>([^<]*)<\/sup>/g, (_, ...text) =>
      asSuperscript(text[0] ?? text[1] ?? text[2]),
    )
    .replace(FONT, (_, text, at: number, whole: string) => (/[_^{]$/.test(whole.slice(0, at)) ? text : ` ${text}`))
    .replace(/\\([a-z]+)/g, (command, name) => SIGNS.get(name) ?? command)
    .replace(/\$|\\[()]|\\(?=%)|\{\}/g, "")
    .replace(/\{([,.])\}|^\{([\d.]+)\}$|(?<![}c] ?)\{(10)\}(?=\^)/g, "$1$2$3")
    .replace(/^\{?([^{}]+?) ?\\over ?([^{}]+)\}?$/, "\\frac{$1}{$2}")
    .replace(/\\,|[\u2009\u202F\u00A0\u2007]/g, (_, at: number, whole: string) =>
      /\d/.test(whole[at - 1] ?? "") ? NARROW : " ",
    )
    .replace(/\u2009(?!\d)|\\[;:! ]|~(?=[[\p{L}×])|[^\S\u2009\n]|(?<!\d\s*)\n|\n(?!\s*\d)/gu, " ")
    .replace(/(?<=^[1-9]\d{0,2}(?:~\d{3})*)~(?=000|\d{3}~)|(?<=^[1-9]\d{0,2}(?:~\d{3})+)~/g, NARROW)
    .replace(/[∼〜]/g, "~")
    .replace(/[−‐‑﹣]/g, "-")
    .replace(/[—‒]|(?<=^(?:[^\p{L}]|frac)*[\d})%] ?)---?(?= ?[\d.\\])/gu, "–")
    .replace(/(?<=\d) ?(?:per ?cent|persen)\b/g, "%")
    .replace(/(?<=(?<![\w.])(?!0[xX])[\d.,]+|\)) ?[xX] ?(?=[\d(])|[✕⨯]/g, "×")
    .replace(/ +/g, " ")
    .trim()
    .replace(/^['=≈~] ?/, "");
}

const GROUP = String.raw`\{((?:[^{}]|(?<=_)\{[^{}]*\})*)\}`;
const FRACTION = new RegExp(String.raw`\\(?:[dts]|nice)?frac ?(?:${GROUP}|(\d)) ?(?:${GROUP}|(\d))`, "g");
/** Fractions within fractions. Deeper ones are left to the reader of LaTeX. */
const FRACTION_LEVELS = 8;

/** In the expression language, but for its separators and its en dashes, which may mark a range. */
export function withPlainOperators(seen: string): string {
  let text = seen
    .replace(/[⁰¹²³⁴-⁹⁻⁺]+/g, (run) => `^(${[...run].map((c) => LEVEL[RAISED.indexOf(c)]).join("")})`)
    .replace(
      /(?:(?<![\d.,])(\d+) ?)?([¼-¾⅐-⅞])/g,
      (_, whole, part) => `(${whole ? `${whole}+` : ""}${part.normalize("NFKC")})`,
    )
    .replace(/(?<![\w.,])0[·⋅∙](?=\d)/g, "0.")
    .replace(/[×·⋅∙∗]/g, "*")
    .replace(/[÷⁄∕]/g, "/")
    .replace(/(\^|\*\*) *\{([^{}]*)\}/g, "^($2)")
    .replace(/(?<=^|[-(*/^e] ?|\de\{)–/gi, "-")
    .replace(/(?<=\d ?e)\{([-+]?\d+)\}/gi, "$1");
  const bracket = (part: string): string => (/^[\w.,]+$/.test(part.trim()) ? part.trim() : `(${part})`);
  for (let level = 0; level < FRACTION_LEVELS && text.includes("frac"); level++) {
    text = text.replace(FRACTION, (whole, ...parts) => {
      const quotient = `${bracket(parts[0] ?? parts[1])}/${bracket(parts[2] ?? parts[3])}`;
      return whole === text ? quotient : `(${quotient})`;
    });
  }
  return text
    .replace(/(?<![\p{L}_\d.,])[1-9]\d{0,2}(?:[ \u2009'’]\d{3})+(?!\d)/gu, (grouped) => grouped.replace(/\D/g, ""))
    .replace(/(?<=\d)[.,](?:\d{3}[ \u2009])+\d{1,3}(?!\d)/g, (grouped) => grouped.replace(/\s/g, ""));
}
