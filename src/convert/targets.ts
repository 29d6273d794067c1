export const TARGETS = ['github', 'obsidian', 'fence', 'pandoc', 'quarto', 'mkdocs'] as const;
export type Target = (typeof TARGETS)[number];
