/** The diseases that a paper names. This only decides which pairs of papers get a report of their own. */
import type { DerivedModel } from "../../network/derived-model.ts";

/** The first spelling is the disease's name; the others are abbreviations and Indonesian. */
const DISEASES = [
  "anthrax|antraks",
  "brucellosis",
  "Chagas disease|chagas",
  "chickenpox|varicella|cacar air",
  "chikungunya",
  "cholera|kolera",
  "COVID-19|covid|covid19|coronavirus",
  "dengue|demam berdarah|dbd",
  "diphtheria|difteri",
  "Ebola",
  "filariasis",
  "foot and mouth disease|foot and mouth",
  "gonorrhoea|gonorrhea",
  "hepatitis|hbv|hcv",
  "HIV|aids",
  "HPV|papillomavirus",
  "influenza|flu|h1n1|h5n1",
  "Lassa fever|lassa",
  "leishmaniasis",
  "leprosy|kusta",
  "leptospirosis",
  "listeriosis",
  "Lyme disease|lyme",
  "malaria",
  "measles|campak",
  "meningitis",
  "MERS",
  "mpox|monkeypox|cacar monyet",
  "mumps|gondongan|parotitis",
  "Nipah",
  "pertussis|whooping cough|pertusis",
  "plague",
  "pneumonia",
  "polio|poliomyelitis",
  "rabies",
  "rotavirus",
  "rubella",
  "SARS",
  "scabies|skabies",
  "schistosomiasis",
  "smallpox",
  "syphilis|sifilis",
  "tuberculosis|tb|tbc|tuberkulosis",
  "typhoid|tifoid|tifus",
  "West Nile fever|west nile",
  "yellow fever",
  "Zika",
].map((line) => line.split("|"));

const spaced = (text: string): string => ` ${text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, " ")} `;

/** From the title, the cited title and the folder's name. */
export function diseasesOf({ name, title, citation }: DerivedModel): string[] {
  const words = spaced(`${title} ${citation?.title ?? ""} ${name}`).replaceAll(" sars cov 2 ", " covid ");
  return DISEASES.filter((spellings) => spellings.some((each) => words.includes(spaced(each)))).map(([first]) => first);
}
