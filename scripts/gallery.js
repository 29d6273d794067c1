// Draws the manual's pictures with the built program. With --check it only says whether they are up to date.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { marked } from 'marked';
import { movingPicture } from './moving-picture.js';

const SAMPLE = ['decks/design-sample.md', '--size', '72x20'];
const SLIDES = { cover: 1, slide: 3 };

const TOUR = ['decks/tour.md', '--slides', '1-5,7-9,13', '--size', '88x26', '--format', 'cast', '--run', '--trust'];
const TOUR_PICTURE = 'docs/tour.svg';

const pictures = [
  ['docs/gallery/admonitions.svg', 'decks/admonitions.md', '--slides', '2', '--size', '88x23'],
  ['docs/gallery/columns.svg', 'decks/showcase.md', '--slides', '2', '--size', '88x20'],
  ['docs/gallery/drawings.svg', 'decks/tour.md', '--slides', '7', '--size', '88x20'],
  ['docs/gallery/graphs.svg', 'decks/showcase.md', '--slides', '8', '--size', '88x24'],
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

/** Pictures of the manual's own examples: the name, the page, which of its markdown blocks, and the flags. */
const examples = [
  ['first-slide', 'writing-decks', 0, '--slides', '2', '--size', '72x14'],
  ['callouts', 'admonitions', 0, '--size', '72x17'],
  ['flowchart', 'diagrams', 0, '--size', '72x13'],
  ['charts', 'diagrams', 1, '--size', '72x32'],
  ['sequence', 'diagrams', 3, '--size', '72x15'],
  ['maths', 'maths', 0, '--size', '72x13'],
  ['code', 'rich-slides', 1, '--size', '72x11'],
  ['qr', 'rich-slides', 4, '--size', '72x23'],
  ['demo', 'demos', 0, '--size', '72x14', '--run', '--trust'],
];

const exampleOf = (page, index) =>
  marked.lexer(readFileSync(`docs/${page}.md`, 'utf8')).filter(({ lang }) => lang === 'markdown')[index].text;

const exporting = (parameters, options) =>
  spawnSync(process.execPath, ['dist/footlight.cjs', 'export', ...parameters], options);

function draw(path, parameters, input) {
  const options = { input, stdio: ['pipe', 'inherit', 'inherit'] };
  if (exporting([...parameters, '-o', path, ...process.argv.slice(2)], options).status !== 0) process.exitCode = 1;
}

for (const [path, ...parameters] of pictures) draw(path, parameters);
for (const [name, page, index, ...flags] of examples)
  draw(`docs/gallery/${name}.svg`, ['-', ...flags], exampleOf(page, index));

const tour = await movingPicture(exporting(TOUR, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).stdout);
if (!process.argv.includes('--check')) writeFileSync(TOUR_PICTURE, tour);
else if (readFileSync(TOUR_PICTURE, 'utf8') !== tour) {
  console.log(`changed: ${TOUR_PICTURE}`);
  process.exitCode = 1;
}
