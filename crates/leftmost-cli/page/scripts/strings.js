// The page's own words. The type checker fails if French lacks one.

const english = {
  tagline: "LL(1) grammar workbench",
  examples: "Examples…",
  courses: "From courses",
  real: "Real languages",
  share: "Copy link",
  copied: "The link is copied. It holds the grammar and the input.",
  copyByHand: "The address of this page holds the grammar and the input: copy it to share them.",
  newerLink: "This link was made by a newer version of Leftmost, so it cannot be opened here.",
  language: "Language",
  theme: "Theme",
  themeAuto: "System theme",
  themeLight: "Light",
  themeDark: "Dark",
  grammar: "Grammar",
  fix: "Make it LL(1)",
  undo: "Undo",
  rewrite: "Rewrite",
  apply: "Apply",
  leftRecursion: "Remove left recursion",
  leftFactor: "Left-factor",
  reduce: "Remove useless symbols",
  epsilonRules: "Remove ε-rules",
  unitRules: "Remove unit rules",
  product: "What to download",
  download: "Download",
  solutionHtml: "Worked solution (HTML)",
  solutionLatex: "Worked solution (LaTeX)",
  solutionMarkdown: "Worked solution (Markdown)",
  treeSvg: "Tree (SVG)",
  treeDot: "Tree (DOT)",
  parserRust: "Parser in Rust",
  parserOcaml: "Parser in OCaml",
  parserPython: "Parser in Python",
  explore: "Explore",
  practice: "Practise",
  stale: "The grammar has an error. These results are those of its last correct form.",
  searching: "Searching…",
  input: "Input to parse",
  tokens: "The input is terminal names",
  stepper: "Steps of the parse; the arrow keys move through them",
  step: "Step",
  first: "First step",
  back: "Previous step",
  forward: "Next step",
  last: "Last step",
  stack: "Stack",
  remaining: "Input",
  action: "Action",
  tree: "Parse tree",
  error: "Error",
  warning: "Warning",
  note: "Note",
  why: "Explanation",
  close: "Close",
  practiceHelp:
    "Fill in the sets and the table. Write sets as a, b, $ and cells as rule numbers. Once you start on the table, a blank cell means an empty one.",
  mark: "Mark my answers",
  reveal: "Explain my mistakes",
  yes: "yes",
  no: "no",
  offline: "The server does not answer. Is “leftmost serve” still running?",
};

/** @type {typeof english} */
const french = {
  tagline: "atelier de grammaires LL(1)",
  examples: "Exemples…",
  courses: "Grammaires de cours",
  real: "Vrais langages",
  share: "Copier le lien",
  copied: "Le lien est copié. Il contient la grammaire et le mot.",
  copyByHand:
    "L’adresse de cette page contient la grammaire et le mot : copiez-la pour les partager.",
  newerLink: "Ce lien vient d’une version plus récente de Leftmost et ne peut pas être ouvert ici.",
  language: "Langue",
  theme: "Thème",
  themeAuto: "Thème du système",
  themeLight: "Clair",
  themeDark: "Sombre",
  grammar: "Grammaire",
  fix: "Rendre LL(1)",
  undo: "Annuler",
  rewrite: "Transformation",
  apply: "Appliquer",
  leftRecursion: "Éliminer la récursivité gauche",
  leftFactor: "Factoriser à gauche",
  reduce: "Retirer les symboles inutiles",
  epsilonRules: "Éliminer les ε-règles",
  unitRules: "Éliminer les règles unitaires",
  product: "Fichier à télécharger",
  download: "Télécharger",
  solutionHtml: "Corrigé (HTML)",
  solutionLatex: "Corrigé (LaTeX)",
  solutionMarkdown: "Corrigé (Markdown)",
  treeSvg: "Arbre (SVG)",
  treeDot: "Arbre (DOT)",
  parserRust: "Analyseur en Rust",
  parserOcaml: "Analyseur en OCaml",
  parserPython: "Analyseur en Python",
  explore: "Explorer",
  practice: "S’entraîner",
  stale: "La grammaire contient une erreur. Ces résultats sont ceux de sa dernière forme correcte.",
  searching: "Recherche en cours…",
  input: "Mot à analyser",
  tokens: "Le mot est écrit en noms de terminaux",
  stepper: "Étapes de l’analyse ; les flèches du clavier les parcourent",
  step: "Étape",
  first: "Première étape",
  back: "Étape précédente",
  forward: "Étape suivante",
  last: "Dernière étape",
  stack: "Pile",
  remaining: "Entrée",
  action: "Action",
  tree: "Arbre de dérivation",
  error: "Erreur",
  warning: "Attention",
  note: "Note",
  why: "Explication",
  close: "Fermer",
  practiceHelp:
    "Remplissez les ensembles et la table. Écrivez les ensembles sous la forme a, b, $ et les cases en numéros de règles. Dès que la table est commencée, une case laissée en blanc est une case vide.",
  mark: "Corriger mes réponses",
  reveal: "Expliquer mes erreurs",
  yes: "oui",
  no: "non",
  offline: "Le serveur ne répond pas. « leftmost serve » est-il toujours lancé ?",
};

/** @typedef {keyof typeof english} Key */

/** @param {Key} key */
export const say = (key) => (document.documentElement.lang === "fr" ? french : english)[key];

/**
 * Puts the whole page in a language.
 * @param {string} language
 */
export function translate(language) {
  document.documentElement.lang = language;
  for (const element of document.querySelectorAll("[data-text]")) {
    element.textContent = say(/** @type {Key} */ (element.getAttribute("data-text")));
  }
  for (const element of document.querySelectorAll("[data-label]")) {
    const label = say(/** @type {Key} */ (element.getAttribute("data-label")));
    element.setAttribute("aria-label", label);
    if (element instanceof HTMLButtonElement) element.title = label;
  }
}
