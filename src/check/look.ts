import { basename } from 'node:path';
import { FOOTER_FIELD, fieldOf, OWN_FIELDS } from '../compose/footer-texts.js';
import type { Look } from '../compose/look.js';
import type { Finding } from '../deck/diagnostics.js';
import { didYouMean } from '../deck/suggest.js';
import type { LoadedDeck } from '../load/load-deck.js';
import type { Media } from '../render/media-types.js';

/** What is wrong with a deck's footer: a logo that cannot be shown, and fields that nothing fills. */
export function lookFindings({ lineOf }: LoadedDeck, look: Look, media: Media): Finding[] {
  const { logo, left, center, right } = look.design.footer;
  const picture = logo ? media.picture(logo) : undefined;
  const findings: Finding[] = [];
  if (logo && picture && 'problem' in picture) {
    const message = `cannot show the logo "${basename(logo)}": ${picture.problem}`;
    findings.push({ code: 'missing-image', message, line: lineOf(['design', 'footer', 'logo']), near: basename(logo) });
  }
  const known = [...OWN_FIELDS, ...Object.keys(look.meta)];
  const templates = Object.entries({ left, center, right }).map(
    ([key, text]) => [text, ['design', 'footer', key]] as const,
  );
  for (const [text, path] of [[look.meta.footer, ['footer']] as const, ...templates]) {
    for (const [field, name = ''] of (text || '').matchAll(FOOTER_FIELD)) {
      if (OWN_FIELDS.includes(name) || fieldOf(name, look) !== undefined) continue;
      const guess = didYouMean(name, known);
      const message = `the footer has ${field}, and the front matter has no such key${guess}`;
      findings.push({ severity: guess ? 'warning' : 'note', code: 'design', message, line: lineOf(path), near: field });
    }
  }
  return findings;
}
