/** model.yaml of an SEIR with ageing, in which every age group meets every other, and its neighbours most. */
export function ageStructuredSeir(groups) {
  const ages = Array.from({ length: groups }, (_, i) => i + 1);
  const contact = (i, j) => ((1 + 3 * Math.exp((-10 * Math.abs(i - j)) / groups)) / 2).toFixed(4);
  const force = (i) => `  force_${i}: beta*(${ages.map((j) => `${contact(i, j)}*I_${j}`).join(" + ")})/population`;
  const ageing = (state, i) => `${i > 1 ? ` + a*${state}_${i - 1}` : ""}${i < groups ? ` - a*${state}_${i}` : ""}`;
  const equations = (i) => [
    `  S_${i}: ${i === 1 ? "mu*population " : ""}-force_${i}*S_${i} - mu*S_${i}${ageing("S", i)}`,
    `  E_${i}: force_${i}*S_${i} - (sigma + mu)*E_${i}${ageing("E", i)}`,
    `  I_${i}: sigma*E_${i} - (gamma + mu)*I_${i}${ageing("I", i)}`,
    `  R_${i}: gamma*I_${i} - mu*R_${i}${ageing("R", i)}`,
  ];
  const start = (i) => `S_${i}: ${1e6 / groups}, E_${i}: 0, I_${i}: 1, R_${i}: 0`;
  return [
    "format: 1",
    `title: SEIR in ${groups} age groups`,
    "definitions:",
    ...ages.map(force),
    "equations:",
    ...ages.flatMap(equations),
    `parameters: {beta: 0.5, sigma: 0.2, gamma: 0.14, mu: 1/25000, a: ${groups}/30000, population: 1000000}`,
    `initial: {first: {${ages.map(start).join(", ")}}}`,
    "",
  ].join("\n");
}
