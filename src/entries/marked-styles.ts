import { readFileSync } from 'node:fs';
import { KINDS } from '../deck/admonitions.js';
import { THEOREMS } from '../deck/theorems.js';
import { chooseTheme } from '../load/looks/choose-theme.js';
import { packageFile } from '../runtime/package-files.js';
import { toHex } from '../theme/color.js';

/** The style sheet of `footlight/marked`, which the build writes. It follows the page's `color-scheme`. */
export function styleSheet(): string {
  const [light, dark] = ['light', 'dark'].map(
    (theme) => chooseTheme({ theme }, undefined, undefined, () => {}).theme.hues,
  );
  const rules = [
    ...Object.entries(KINDS).map(([kind, { hue }]) => [`.admonition.${kind}`, hue] as const),
    ...[...THEOREMS].map(([name, { hue }]) => [`.admonition.custom[data-name="${name}"]`, hue] as const),
  ].map(
    ([selector, hue]) =>
      `${selector} { --hue: light-dark(${[light, dark].map((hues) => toHex(hues?.[hue] ?? 'gray')).join(', ')}); }\n`,
  );
  return readFileSync(packageFile('assets', 'admonitions.css'), 'utf8') + rules.join('');
}
