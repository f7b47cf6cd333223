/** Values for the shipped papers from an independent computation with SymPy and SciPy. */

import { fileURLToPath } from "node:url";
import type { Model } from "../../../pipeline/model/types.ts";
import { withValues } from "../../../pipeline/network/derived-model.ts";
import { loadDerived } from "../../support/model.ts";

export interface KnownEquilibrium {
  state: Record<string, number>;
  largestRealPart: number;
}

export interface Reference {
  paper: string;
  changes: Record<string, number>;
  R0: number;
  /** To seven decimals; those left out are 0. */
  indices: Record<string, number>;
  diseaseFree: KnownEquilibrium;
  endemic: KnownEquilibrium[];
}

export const loadPaper = async (paper: string, changes: Record<string, number> = {}): Promise<Model> =>
  withValues(await loadDerived(fileURLToPath(new URL(`../../../models/${paper}`, import.meta.url))), changes);

export const REFERENCES: Record<string, Reference> = {
  "miswanto-mumps": {
    paper: "miswanto-mumps",
    changes: {},
    R0: 36.79057265,
    indices: {
      Lambda: 1.0,
      beta_1: 0.1428833,
      beta_2: 0.8571167,
      mu: -1.0687626,
      alpha: 0.0121831,
      epsilon: -0.0439587,
      tau_1: -0.0930701,
      tau_2: -0.8063917,
      p: 0.0714416,
    },
    diseaseFree: { state: { S: 5405.405405, E: 0.0, I: 0.0, L: 0.0, R: 0.0 }, largestRealPart: 0.6988534498 },
    endemic: [
      {
        state: { S: 153.9825361, E: 63.97848079, I: 23.61991661, L: 283.3785517, R: 4880.44592 },
        largestRealPart: -0.0037,
      },
    ],
  },
  "miswanto-mumps, recovered inputs": {
    paper: "miswanto-mumps",
    changes: { Lambda: 7, beta_1: 0.004, beta_2: 0.0001 },
    R0: 11.95853365,
    indices: {
      Lambda: 1.0,
      beta_1: 0.7692686,
      beta_2: 0.2307314,
      mu: -1.0440518,
      alpha: 0.0121831,
      epsilon: -0.4615044,
      tau_1: -0.2895504,
      tau_2: -0.2170764,
      p: 0.7500369,
    },
    diseaseFree: { state: { S: 1891.891892, E: 0.0, I: 0.0, L: 0.0, R: 0.0 }, largestRealPart: 0.4843995405 },
    endemic: [
      {
        state: { S: 176.3401241, E: 20.90069655, I: 7.716230573, L: 92.57501965, R: 1594.359821 },
        largestRealPart: -0.0037,
      },
    ],
  },
  "widayati-mumps": {
    paper: "widayati-mumps",
    changes: {},
    R0: 1.08490566,
    indices: { Lambda: 1.0, beta: 1.0, mu: -1.0943396, theta: -0.4716981, gamma: -0.009434, rho_2: -0.4245283 },
    diseaseFree: { state: { S: 500.0, I: 0.0, Q: 0.0, R: 0.0 }, largestRealPart: 0.018 },
    endemic: [
      { state: { S: 460.8695652, I: 3.691550451, Q: 2.599683416, R: 32.21007753 }, largestRealPart: -0.0108490566 },
    ],
  },
  "suherman-ebola": {
    paper: "suherman-ebola",
    changes: {},
    R0: 15625630.59,
    indices: {
      Lambda: 1.0,
      beta_1: 0.4340064,
      beta_2: 0.0254674,
      beta_3: 0.5405263,
      delta: 0.0003599,
      gamma_1: -0.0723242,
      gamma_2: -0.540402,
      psi: -0.36161,
      rho_1: 0.0254674,
      omega: -0.0254674,
      mu: -1.0005563,
    },
    diseaseFree: { state: { S: 10000000.0, E: 0.0, I: 0.0, H: 0.0, R_I: 0.0 }, largestRealPart: 646.1425643 },
    endemic: [
      {
        state: { S: 0.639974172, E: 3598.704236, I: 721.449239, H: 2072.653525, R_I: 117.9092239 },
        largestRealPart: -0.1111998309,
      },
    ],
  },
  "purwanti-malaria": {
    paper: "purwanti-malaria",
    changes: {},
    R0: 7.912430335,
    indices: {
      Pi_H: -0.5,
      rho_H: -0.1269435,
      sigma_V: 1.0,
      beta_H: 0.5,
      mu_H: 0.4991784,
      nu_H: 0.0001,
      gamma_H: -0.3400509,
      delta_H: -0.032284,
      Pi_V: 0.5,
      beta_V: 0.3727088,
      beta_VH: 0.1272912,
      nu_V: 0.2082847,
      mu_V: -1.2082847,
    },
    diseaseFree: {
      state: { S_H: 0.275, E_H: 0.0, I_H: 0.0, R_H: 0.0, S_V: 2.801120448, E_V: 0.0, I_V: 0.0 },
      largestRealPart: 0.1643399825,
    },
    endemic: [
      {
        state: {
          S_H: 1.865592369e-5,
          E_H: 0.0008079426745,
          I_H: 0.003020685215,
          R_H: 0.01031654787,
          S_V: 1.749540695,
          E_V: 0.4380559765,
          I_V: 0.6135237766,
        },
        largestRealPart: -0.0007484224763,
      },
    ],
  },
  "agustianingsih-sir": {
    paper: "agustianingsih-sir",
    changes: {},
    R0: 0.675862069,
    indices: {
      mu_1: -0.6896552,
      mu_2: -0.2586207,
      sigma_1: -0.3116883,
      sigma_2: -0.1168831,
      alpha: -0.4285714,
      beta: 1.0,
      gamma: -0.0517241,
    },
    diseaseFree: { state: { s: 0.7, i: 0.0, r: 0.3 }, largestRealPart: -0.188 },
    endemic: [],
  },
  "agustianingsih-sir, no quarantine": {
    paper: "agustianingsih-sir",
    changes: { alpha: 0 },
    R0: 0.9655172414,
    indices: {
      mu_1: -0.6896552,
      mu_2: -0.2586207,
      sigma_1: -0.3116883,
      sigma_2: -0.1168831,
      beta: 1.0,
      gamma: -0.0517241,
    },
    diseaseFree: { state: { s: 0.7, i: 0.0, r: 0.3 }, largestRealPart: -0.02 },
    endemic: [],
  },
};
