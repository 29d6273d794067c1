/** The bundle is cut here, so that `--help` and a wrong flag load none of what follows. */
export const commands = {
  present: () => import('./present.js'),
  print: () => import('./print.js'),
  export: () => import('./export.js'),
  check: () => import('./check.js'),
  record: () => import('./record.js'),
  convert: () => import('./convert.js'),
  completions: () => import('./completions.js'),
  init: () => import('./init.js'),
  designs: () => import('./designs.js'),
  themes: () => import('./themes.js'),
};
