import { startLanguageServer } from '../../editor/language-server.js';
import type { Size } from '../../terminal/rows.js';

export function lsp({ size }: { readonly size: Size }): void {
  startLanguageServer(size);
}
