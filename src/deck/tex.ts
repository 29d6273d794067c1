const TOKEN = /\\[a-zA-Z]+|\\[\s\S]|#\d|\s+|[\s\S]/gu;

/** A formula's commands, blanks and characters. */
export const tokensOf = (tex: string): string[] => tex.match(TOKEN) ?? [];

/** The rows of an environment's body, each with how many `&` part it. What is in a group or an inner environment stays whole. */
export function rowsOf(body: string): { readonly text: string; readonly tabs: number }[] {
  const rows = [{ text: '', tabs: 0 }];
  let depth = 0;
  for (const token of tokensOf(body)) {
    const row = rows.at(-1) as (typeof rows)[number];
    if (token === '{' || token === '\\begin') depth++;
    else if (token === '}' || token === '\\end') depth--;
    if (depth === 0 && token === '&') row.tabs++;
    if (depth === 0 && token === '\\\\') rows.push({ text: '', tabs: 0 });
    else row.text += token;
  }
  return rows;
}

/** The environments that are a displayed formula by themselves, and that number their rows unless starred. */
export const DISPLAYED = 'equation|align|alignat|flalign|gather|multline|eqnarray';
