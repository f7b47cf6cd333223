/** Correct models in the style of published families, on which plainer rules go wrong, and slips planted in them. */
import { model } from "./textbook.ts";

export const FAMILIES: Record<string, string> = {
  SIDARTHE: model(
    `
    S: -S*(al*I + be*D + ga*A + de*R)
    I: S*(al*I + be*D + ga*A + de*R) - (ep + ze + la)*I
    D: ep*I - (et + rh)*D
    A: ze*I - (th + mu + ka)*A
    R: et*D + th*A - (nu + xi)*R
    T: mu*A + nu*R - (si + ta)*T
    H: la*I + rh*D + ka*A + xi*R + si*T
    E: ta*T`,
    "al: 0.57, be: 0.011, ga: 0.456, de: 0.011, ep: 0.171, ze: 0.125, la: 0.034, et: 0.125, rh: 0.034, th: 0.371, mu: 0.017, ka: 0.017, nu: 0.027, xi: 0.017, si: 0.017, ta: 0.01",
    "S: 0.999, I: 0.001, D: 0, A: 0, R: 0, T: 0, H: 0, E: 0",
  ),
  "Ebola with funerals": model(
    `
    S: -f*S
    E: f*S - a*E
    I: a*E - (gh*t1 + gi*(1 - t1)*(1 - d1) + gd*(1 - t1)*d1)*I
    H: gh*t1*I - (gdh*d2 + gih*(1 - d2))*H
    F: gd*(1 - t1)*d1*I + gdh*d2*H - gf*F
    R: gi*(1 - t1)*(1 - d1)*I + gih*(1 - d2)*H + gf*F`,
    "bi: 0.08, bh: 0.11, bf: 1.1, N: 200000, a: 0.14, gh: 0.2, t1: 0.67, gi: 0.1, d1: 0.8, gd: 0.104, gdh: 0.22, d2: 0.8, gih: 0.2, gf: 0.5",
    "S: 199997, E: 0, I: 3, H: 0, F: 0, R: 0",
    "definitions: {f: (bi*I + bh*H + bf*F)/N}",
  ),
  "malaria with density-dependent deaths": model(
    `
    Sh: L + ph*Nh + rho*Rh - lh*Sh - fh*Sh
    Eh: lh*Sh - (nh + fh)*Eh
    Ih: nh*Eh - (g + fh + d)*Ih
    Rh: g*Ih - (rho + fh)*Rh
    Sv: pv*Nv - lv*Sv - fv*Sv
    Ev: lv*Sv - (nv + fv)*Ev
    Iv: nv*Ev - fv*Iv`,
    "L: 0.033, ph: 0.00011, pv: 0.13, rho: 0.00055, nh: 0.1, nv: 0.091, g: 0.0035, d: 0.00009, m1: 0.000016, m2: 0.0000003, v1: 0.033, v2: 0.00002, sv: 0.5, sh: 19, bh: 0.022, bv: 0.48, br: 0.048",
    "Sh: 400, Eh: 10, Ih: 30, Rh: 0, Sv: 1000, Ev: 100, Iv: 50",
    "definitions: {Nh: Sh + Eh + Ih + Rh, Nv: Sv + Ev + Iv, fh: m1 + m2*Nh, fv: v1 + v2*Nv, c: sv*sh/(sv*Nv + sh*Nh), lh: c*bh*Iv, lv: c*(bv*Ih + br*Rh)}",
  ),
  "phage in a chemostat": model(
    `
    R: D*(R0_ - R) - e*v*R*B/(K + R)
    B: v*R*B/(K + R) - a*B*P - D*B
    I: a*B*P - (l + D)*I
    P: b*l*I - a*B*P - D*P`,
    "D: 0.2, R0_: 100, e: 0.000002, v: 0.7, K: 4, a: 0.0000001, l: 2, b: 80",
    "R: 100, B: 10000, I: 0, P: 1000",
  ),
  macroparasites: model(
    `
    H: (a - b)*H - al*P
    P: la*P*H/(H0 + H) - (b + mu + al)*P - al*(k + 1)/k*P^2/H`,
    "a: 3, b: 1, al: 0.5, la: 6, H0: 10, mu: 0.1, k: 2",
    "H: 100, P: 20",
  ),
  "two sexes with mating": model(
    `
    Sf: r*B - bf*Sf*Im/M - mu*Sf + g*If
    If: bf*Sf*Im/M - (mu + g)*If
    Sm: (1 - r)*B - bm*Sm*If/F - mu*Sm + g*Im
    Im: bm*Sm*If/F - (mu + g)*Im`,
    "r: 0.5, c: 0.05, bf: 3, bm: 2, mu: 0.02, g: 1",
    "Sf: 500, If: 5, Sm: 500, Im: 5",
    "definitions: {F: Sf + If, M: Sm + Im, B: 2*c*F*M/(F + M)}",
  ),
  "sterile insects": model(
    `
    E: b*F*(1 - E/K) - (nu + de)*E
    M: (1 - r)*nu*E - dm*M
    F: r*nu*E*M/(M + g*Ms) - df*F
    Ms: u - ds*Ms`,
    "b: 10, K: 5000, nu: 0.05, de: 0.03, r: 0.49, dm: 0.1, g: 1, df: 0.04, u: 100, ds: 0.12",
    "E: 4000, M: 1000, F: 2500, Ms: 0",
  ),
  "Erlang stages without R, and reports": model(
    `
    S: -b*S*(I1 + I2 + I3)/N
    E1: b*S*(I1 + I2 + I3)/N - 2*s*E1
    E2: 2*s*(E1 - E2)
    I1: 2*s*E2 - 3*g*I1
    I2: 3*g*(I1 - I2)
    I3: 3*g*(I2 - I3)
    C: 2*rho*s*E2`,
    "b: 0.5, N: 10000, s: 0.2, g: 0.2, rho: 0.3",
    "S: 9990, E1: 0, E2: 0, I1: 10, I2: 0, I3: 0, C: 0",
  ),
  "SIS on a network, in pairs": model(
    `
    S: g*I - ta*SI
    I: ta*SI - g*I
    SI: g*(II - SI) + ta*k*SI*(SS - SI)/S - ta*SI
    SS: 2*g*SI - 2*ta*k*SS*SI/S
    II: -2*g*II + 2*ta*k*SI^2/S + 2*ta*SI`,
    "g: 1, ta: 0.5, k: 0.8",
    "S: 990, I: 10, SI: 50, SS: 4900, II: 0",
  ),
  "boosting of waning immunity": model(
    `
    S: mu*(1 - v) - b*I*S - mu*S + 2*k*W
    I: b*I*S - (g + mu)*I
    R: g*I - 2*k*R + nu*b*I*W + mu*v - mu*R
    W: 2*k*(R - W) - nu*b*I*W - mu*W`,
    "mu: 0.02, v: 0.5, b: 260, k: 0.1, g: 17, nu: 3",
    "S: 0.06, I: 0.001, R: 0.6, W: 0.339",
  ),
  "written numbers only": model(
    `
    S: 20 - 0.0005*S*(I + 0.5*A) - 0.02*S + 0.01*R
    E: 0.0005*S*(I + 0.5*A) - 0.22*E
    I: 0.14*E - 0.15*I
    A: 0.06*E - 0.12*A
    R: 0.1*I + 0.1*A - 0.03*R
    B: 5*I + 2*A - 0.3*B`,
    "",
    "S: 990, E: 0, I: 10, A: 0, R: 0, B: 0",
  ),
  "SEIQR with contact tracing": model(
    `
    S: -(b*c + c*q*(1 - b))*S*(I + th*A) + la*Sq
    E: b*c*(1 - q)*S*(I + th*A) - s*E
    I: s*r*E - (di + al + gi)*I
    A: s*(1 - r)*E - ga*A
    Sq: (1 - b)*c*q*S*(I + th*A) - la*Sq
    Eq: b*c*q*S*(I + th*A) - dq*Eq
    H: di*I + dq*Eq - (al + gh)*H
    R: gi*I + ga*A + gh*H`,
    "b: 0.000000021, c: 14.8, q: 0.00000019, th: 0.5, la: 0.071, s: 0.143, r: 0.868, di: 0.133, al: 0.000018, gi: 0.33, ga: 0.14, dq: 0.126, gh: 0.116",
    "S: 11081000, E: 105, I: 27, A: 53, Sq: 739, Eq: 1, H: 1, R: 2",
  ),
  "Zika with eggs infected": model(
    `
    Sh: mh*Nh - (a*Iv + bs*Ih)*Sh/Nh - mh*Sh
    Ih: (a*Iv + bs*Ih)*Sh/Nh - (g + mh)*Ih
    Rh: g*Ih - mh*Rh
    Es: f*(Sv + (1 - v)*Iv) - (s + me)*Es - c*Es*(Es + Ei)
    Ei: f*v*Iv - (s + me)*Ei - c*Ei*(Es + Ei)
    Sv: s*Es - a2*Sv*Ih/Nh - mv*Sv
    Iv: s*Ei + a2*Sv*Ih/Nh - mv*Iv`,
    "mh: 0.00004, a: 0.2, bs: 0.02, g: 0.2, f: 5, v: 0.01, s: 0.1, me: 0.2, c: 0.0001, a2: 0.3, mv: 0.1",
    "Sh: 10000, Ih: 1, Rh: 0, Es: 40000, Ei: 0, Sv: 40000, Iv: 10",
    "definitions: {Nh: Sh + Ih + Rh}",
  ),
  "plague with fleas": model(
    `
    S: r*S*(1 - T/K) + r*R*(1 - p) - d*S - b*S*F*(1 - exp(-a*T))/T
    I: b*S*F*(1 - exp(-a*T))/T - (d + m)*I
    R: r*R*(p - T/K) + m*g*I - d*R
    N: rf*N*(1 - N/Kf) + F*(1 - exp(-a*T))/T
    F: (d + m*(1 - g))*I*N - df*F`,
    "r: 5, K: 2500, p: 0.975, d: 0.2, b: 4.7, a: 0.004, m: 20, g: 0.02, rf: 20, Kf: 6.57, df: 10",
    "S: 2400, I: 10, R: 0, N: 6, F: 0",
    "definitions: {T: S + I + R}",
  ),
  "TB with two strains": model(
    `
    S: L - b1*S*I1/N - b2*S*I2/N - mu*S
    L1: b1*S*I1/N - (mu + k1 + r1)*L1 + p*r2*I1 + s*b1*T*I1/N - b2*L1*I2/N
    I1: k1*L1 - (mu + d1 + r2)*I1
    L2: q*r2*I1 - (mu + k2)*L2 + b2*(S + L1 + T)*I2/N
    I2: k2*L2 - (mu + d2)*I2
    T: r1*L1 + (1 - p - q)*r2*I1 - s*b1*T*I1/N - b2*T*I2/N - mu*T`,
    "L: 430, b1: 13, b2: 0.03, mu: 0.0143, k1: 0.5, r1: 2, p: 0.4, r2: 1, s: 0.9, d1: 0.1, q: 0.1, k2: 1, d2: 0.2",
    "S: 19000, L1: 9000, I1: 1000, L2: 500, I2: 250, T: 250",
    "definitions: {N: S + L1 + I1 + L2 + I2 + T}",
  ),
  "Lyme disease with ticks in stages": model(
    `
    L: b*A/(1 + c*A) - (f1*M + d1)*L
    Ns: f1*L*(M - be*Mi) - (f2*M + d2)*Ns
    Ni: f1*be*L*Mi - (f2*M + d2)*Ni
    A: f2*M*(Ns + Ni) - d3*A
    Mi: g*f2*Ni*(M - Mi) - dm*Mi`,
    "b: 50, c: 0.01, f1: 0.001, M: 50, d1: 0.1, be: 0.8, f2: 0.002, d2: 0.05, d3: 0.1, g: 0.7, dm: 0.02",
    "L: 1000, Ns: 300, Ni: 20, A: 100, Mi: 5",
  ),
  "Wolbachia with incompatibility": model(
    `
    Au: fu*Fu*Mu/(Mu + Mw) + (1 - v)*fw*Fw - (ps + ma + c*(Au + Aw))*Au
    Aw: v*fw*Fw - (ps + ma + c*(Au + Aw))*Aw
    Fu: ps*Au/2 - mf*Fu
    Fw: ps*Aw/2 - mw*Fw
    Mu: ps*Au/2 - mm*Mu
    Mw: ps*Aw/2 - mm*Mw`,
    "fu: 13, v: 0.95, fw: 11, ps: 0.11, ma: 0.02, c: 0.0001, mf: 0.057, mw: 0.063, mm: 0.095",
    "Au: 1000, Aw: 0, Fu: 900, Fw: 300, Mu: 600, Mw: 300",
  ),
  "typhoid with carriers and costs": model(
    `
    S: L + de*R - (l + mu)*S
    C: r*l*S - (th + ph + mu)*C
    I: (1 - r)*l*S + th*C - (be + al + mu)*I
    R: be*I + ph*C - (mu + de)*R
    B: s1*C + s2*I - mb*B
    D: al*I
    Y: c1*I + c2*al*I + c3*C`,
    "L: 100, de: 0.001, mu: 0.02, r: 0.3, th: 0.2, ph: 0.0003, be: 0.002, al: 0.05, s1: 0.9, s2: 0.8, mb: 0.01, v: 0.9, K: 50000, c1: 3, c2: 50, c3: 1",
    "S: 1000, C: 150, I: 200, R: 300, B: 200, D: 0, Y: 0",
    "definitions: {l: v*B/(K + B)}",
  ),
  "HIV with lumped exits and screening": model(
    `
    S: Q - l*S - mu*S
    I1: l*S - k1*I1
    I2: th*I1 - k2*I2
    A: de*(I1 + I2) - k3*A`,
    "Q: 2000, b1: 1.3, b2: 0.2, mu: 0.02, th: 0.015, de: 0.1, k1: 0.135, k2: 0.12, k3: 1.02",
    "S: 10000, I1: 3000, I2: 1000, A: 300",
    "definitions: {l: (b1*I1 + b2*I2)/(S + I1 + I2 + A)}",
  ),
};

/** The model, a text in it, what replaces that text, and a finding that is due, with its names sorted. */
export const FAMILY_SLIPS: [string, string, string, string][] = [
  ["SIDARTHE", "D: ep*I", "D: et*I", "balance.D.I note"],
  ["SIDARTHE", "T: mu*A + nu*R", "T: mu*A + nu*D", "balance.R.T error"],
  ["SIDARTHE", "- (th + mu + ka)*A", "- (mu + ka)*A", "balance.A.R error"],
  ["Ebola with funerals", "H: gh*t1*I", "H: gh*I", "balance.H.I error"],
  ["Ebola with funerals", "I: a*E", "I: a*I", "balance.E.I error"],
  ["malaria with density-dependent deaths", "Ev: lv*Sv", "Ev: lh*Sv", "balance.Ev.Sv error"],
  ["malaria with density-dependent deaths", "+ rho*Rh", "- rho*Rh", "negative.Sh error"],
  ["malaria with density-dependent deaths", "Iv: nv*Ev", "Iv: nh*Ev", "balance.Ev.Iv note"],
  ["two sexes with mating", "Im: bm*Sm*If/F", "Im: bm*Sm*If/M", "balance.Im.Sm error"],
  ["Erlang stages without R, and reports", "- 2*s*E1", "- s*E1", "balance.E1.E2 error"],
  ["boosting of waning immunity", "- mu*W", "+ mu*W", "balance.W error"],
  ["boosting of waning immunity", "+ nu*b*I*W", "+ nu*b*I*R", "balance.R.W error"],
  ["written numbers only", "I: 0.14*E", "I: 0.41*E", "balance.E.I note"],
  ["SEIQR with contact tracing", "A: s*(1 - r)*E", "A: s*E", "balance.A.E.I error"],
  ["SEIQR with contact tracing", "H: di*I + dq*Eq", "H: di*I + dq*E", "balance.Eq.H error"],
  ["SEIQR with contact tracing", "- la*Sq", "+ la*Sq", "balance.S.Sq error"],
  ["Zika with eggs infected", "s*Ei + a2*Sv*Ih/Nh", "s*Ei + a*Sv*Ih/Nh", "balance.Iv.Sv note"],
  ["Zika with eggs infected", "- mh*Rh", "- mh*Ih", "balance.Rh note"],
  ["TB with two strains", "(1 - p - q)*r2", "(1 - p)*r2", "balance.I1.L1.L2.T note"],
  ["TB with two strains", " - b2*L1*I2/N", "", "balance.L1.L2 error"],
  ["TB with two strains", "I2: k2*L2", "I2: k2*L1", "balance.I2.L2 error"],
  ["TB with two strains", "- (mu + k1 + r1)*L1", "- (mu + k1)*L1", "balance.L1.T note"],
  ["typhoid with carriers and costs", "I: (1 - r)*l*S", "I: (1 + r)*l*S", "balance.I.S error"],
  ["typhoid with carriers and costs", "- (th + ph + mu)*C", "- (th + ph + mu)*I", "negative.C error"],
];
