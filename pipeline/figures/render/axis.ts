/** A fitted axis as a Vega-Lite position channel, with round ticks and labels that do not collide. */

import { roundTo } from "../../numerics/scalars.ts";
import type { Axis } from "../figure.ts";
import { scientific, superscript } from "../numbers.ts";
import { type Labels, textWidth, wrap } from "./text.ts";
import { FONT_SIZE } from "./theme.ts";

/** Pixels from one tick to the next, at the least. */
const TICK_ROOM = { x: 32, y: 26 };

const UPRIGHT_WIDTH = 26;

function linearTicks(low: number, high: number, most: number, whole = false): number[] {
  const rough = Math.max((high - low) / most, whole ? 1 : 0);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(low / step - 1e-9);
  const count = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length: count }, (_, i) => roundTo((first + i) * step, 12));
}

function logTicks(low: number, high: number, most: number): number[] {
  const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const decades = Math.log10(high / low);
  if (decades < 0.9) return linearTicks(low, high, most / 2);
  const stride = Math.ceil(decades / most - 1e-9);
  const factors = decades * 3 <= most ? [1, 2, 5] : decades < 2 ? [1, 3] : [1];
  return Array.from({ length: last - first + 1 }, (_, i) => first + i)
    .filter((exponent) => exponent % stride === 0)
    .flatMap((exponent) => factors.map((factor) => Number(`${factor}e${exponent}`)))
    .filter((value) => value >= low && value <= high);
}

/** All of an axis's labels take one form: plain, or with a power of ten. */
function tickLabels(values: number[], log: boolean): string[] {
  const plain = values.every((value) => scientific(value, 12).exponent === 0);
  return values.map((value) => {
    if (plain || value === 0) return String(value).replace("-", "−");
    const [mantissa, exponent] = value.toExponential().split("e");
    return `${log && mantissa === "1" ? "" : `${mantissa.replace("-", "−")}×`}10${superscript(Number(exponent))}`;
  });
}

export function axisTicks(axis: Axis, side: "x" | "y", length: number): { values: number[]; texts: string[] } {
  const [low, high] = [Math.min(...(axis.domain ?? [0])), Math.max(...(axis.domain ?? [1]))];
  if (!(high > low)) return { values: [], texts: [] };
  const log = axis.scale === "log";
  for (let most = Math.min(9, Math.floor(length / TICK_ROOM[side])); ; most--) {
    const values = log ? logTicks(low, high, most) : linearTicks(low, high, Math.max(most, 2), axis.whole);
    const texts = tickLabels(values, log);
    const widest = Math.max(...texts.map((text) => textWidth(text, FONT_SIZE.small)));
    if (side === "y" || most <= 2 || (widest + 8) * values.length <= length) return { values, texts };
  }
}

export function positionChannel(axis: Axis, side: "x" | "y", length: number, labels: Labels) {
  const { values, texts } = axisTicks(axis, side, length);
  const title = axis.scale === "log" ? `${axis.title}, log\u00a0scale` : axis.title;
  return {
    field: side,
    type: "quantitative" as const,
    scale: {
      type: axis.scale === "log" ? ("log" as const) : ("linear" as const),
      domain: [...(axis.domain ?? [0, 1])],
      nice: false,
      zero: false,
    },
    axis: {
      title: wrap(title, FONT_SIZE.label, length + 20, 2).map(labels.standIn),
      // A lone letter on its side is hard to read, and an I becomes a dash.
      ...(side === "y" &&
        textWidth(title, FONT_SIZE.label) < UPRIGHT_WIDTH && { titleAngle: 0, titleAlign: "right" as const }),
      values,
      tickCount: values.length * 10,
      labelExpr: `${JSON.stringify(texts.map(labels.standIn))}[indexof(${JSON.stringify(values)}, datum.value)]`,
    },
  };
}
