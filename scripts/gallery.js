// Draws the manual's pictures with the built program. With --check it only says whether they are up to date.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { movingPicture } from './moving-picture.js';

const SAMPLE = ['decks/design-sample.md', '--size', '72x20'];
const SLIDES = { cover: 1, slide: 3 };

const TOUR = ['decks/tour.md', '--slides', '1-5,7-9,13', '--size', '88x26', '--format', 'cast', '--run', '--trust'];
const TOUR_PICTURE = 'docs/tour.svg';

const pictures = [
  ['docs/gallery/admonitions.svg', 'decks/admonitions.md', '--slides', '2', '--size', '88x23'],
  ['docs/gallery/columns.svg', 'decks/showcase.md', '--slides', '2', '--size', '88x20'],
  ['docs/gallery/code.svg', 'decks/showcase.md', '--slides', '5', '--size', '88x22'],
  ['docs/gallery/drawings.svg', 'decks/tour.md', '--slides', '7', '--size', '88x20'],
  ['docs/gallery/graphs.svg', 'decks/showcase.md', '--slides', '8', '--size', '88x24'],
  ['docs/gallery/sequence.svg', 'decks/showcase.md', '--slides', '9', '--size', '88x22'],
  ['docs/gallery/demo.svg', 'decks/tour.md', '--slides', '8', '--size', '88x24', '--run', '--trust'],
  ...['light', 'nord', 'gruvbox-dark'].map((theme) => [
    `docs/gallery/theme-${theme}.svg`,
    ...['decks/theme-sample.md', '--size', '72x31', '--theme', theme],
  ]),
  ...readdirSync('designs').flatMap((file) => {
    const design = file.replace('.yaml', '');
    return Object.entries(SLIDES).map(([name, number]) => [
      `docs/gallery/${design}-${name}.svg`,
      ...SAMPLE,
      ...['--design', design, '--slides', String(number), '--theme', name === 'cover' ? 'light' : 'dark'],
    ]);
  }),
];

const exporting = (parameters, options) =>
  spawnSync(process.execPath, ['dist/footlight.cjs', 'export', ...parameters], options);

for (const [path, ...parameters] of pictures) {
  const { status } = exporting([...parameters, '-o', path, ...process.argv.slice(2)], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}

const tour = await movingPicture(exporting(TOUR, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).stdout);
if (!process.argv.includes('--check')) writeFileSync(TOUR_PICTURE, tour);
else if (readFileSync(TOUR_PICTURE, 'utf8') !== tour) {
  console.log(`changed: ${TOUR_PICTURE}`);
  process.exitCode = 1;
}
