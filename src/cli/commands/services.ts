/** The commands that serve other programs. The bundle is cut here too, so that presenting starts without them. */
export const services = {
  lsp: () => import('./lsp.js'),
  serve: () => import('./serve.js'),
  goto: () => import('./goto.js'),
};
