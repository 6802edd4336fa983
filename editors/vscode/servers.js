// Which servers the settings call for.

/**
 * @param {string[]} otherGrammars Patterns of files.
 * @param {Record<string, string>} languages A grammar for each pattern of files.
 * @returns {{ name: string, args: string[], documentSelector: ({ language: string } | { pattern: string })[] }[]}
 */
export function servers(otherGrammars, languages) {
  const others = otherGrammars.map((pattern) => ({ pattern }));
  return [
    { name: "Leftmost", args: ["lsp"], documentSelector: [{ language: "leftmost" }, ...others] },
    ...Object.entries(languages).map(([pattern, grammar]) => ({
      name: `Leftmost: ${grammar}`,
      args: ["lsp", `--grammar=${grammar}`],
      documentSelector: [{ pattern }],
    })),
  ];
}
