import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withBindings } from '../../../src/load/key-bindings.js';
import { editorParameters } from '../../../src/present/editor.js';
import { interpret } from '../../../src/present/state/keymap.js';
import { navigate } from '../../../src/present/state/navigate.js';
import { INITIAL_STATE, settle } from '../../../src/present/state/state.js';
import { secondsAhead } from '../../../src/present/state/timer.js';
import { planStops } from '../../../src/render/layout/pages.js';
import { settings } from '../../support/generators.js';

/** Each slide is its number of steps and of pages; step n appears on row `rows[n - 1]`. */
function worldOf(slides, loops = false) {
  const stops = slides.map(([steps, pages, rows = []]) =>
    planStops(
      steps,
      Array.from({ length: pages }, (_, page) => ({ top: page * 10, bottom: page * 10 + 10 })),
      rows.map((top, index) => ({ kind: 'reveal', step: index + 1, top })),
    ),
  );
  return {
    count: slides.length,
    loops,
    stops: (slide) => stops[slide],
    matches: (query) => (query === 'a' ? [1, 3].filter((slide) => slide < slides.length) : []),
    stopShowing: (slide) => stops[slide][0],
    hiddenRows: () => 4,
  };
}

function press(state, key, world, bindings = withBindings()) {
  const { typed, command } = interpret(key, state, bindings);
  return command ? navigate({ ...state, typed }, command, world) : { ...state, typed };
}

const DECK = [
  [1, 1],
  [2, 2],
  [1, 1],
  [1, 1],
];
const after = (keys, world = worldOf(DECK), bindings) =>
  keys.split(' ').reduce((state, key) => press(state, key, world, bindings), INITIAL_STATE);
const place = ({ slide, step, page }) => [slide, step, page];

test.each([
  ['right', [1, 0, 0]],
  ['l j', [1, 1, 0]],
  ['n space enter', [1, 1, 1]],
  ['] ] backspace', [1, 1, 1]],
  ['G [', [2, 0, 0]],
  ['end right g g', [0, 0, 0]],
  ['3 G', [2, 0, 0]],
  ['2 9 backspace enter', [1, 0, 0]],
  ['9 9 enter', [3, 0, 0]],
  ['3 escape enter', [1, 0, 0]],
  ['left f9 x g x', [0, 0, 0]],
  ['/ a', [1, 0, 0]],
  ['/ a enter ctrl+n', [3, 0, 0]],
  ['/ a enter ctrl+p', [3, 0, 0]],
  ['/ a escape', [0, 0, 0]],
  ['/ a q', [0, 0, 0]],
  ['o down down enter', [2, 0, 0]],
  ['o down escape', [0, 0, 0]],
  ['b pagedown', [0, 0, 0]],
])('%s leads to %j', (keys, wanted) => expect(place(after(keys))).toEqual(wanted));

test('a loop starts again', () => expect(place(after('G right', worldOf(DECK, true)))).toEqual([0, 0, 0]));

test('a clicker gets out of the help', () => expect(after('? pagedown pagedown').overlay).toBeUndefined());

test('a bound key leaves its old command', () => {
  const bindings = withBindings({ next: ['q', 'g'] });
  expect(bindings).toMatchObject({ quit: ['ctrl+c'], first: ['home'] });
  expect(place(after('q right g', worldOf(DECK), bindings))).toEqual([1, 1, 0]);
});

const shapes = fc.array(
  fc
    .tuple(fc.array(fc.nat(39), { maxLength: 4 }), fc.integer({ min: 1, max: 4 }))
    .map(([rows, pages]) => [rows.length + 1, pages, rows]),
  { minLength: 1, maxLength: 6 },
);

test('a clicker reaches every step and page, and back retraces exactly', () => {
  fc.assert(
    fc.property(shapes, (slides) => {
      const world = worldOf(slides);
      const path = [INITIAL_STATE];
      for (
        let next = press(INITIAL_STATE, 'pagedown', world);
        `${place(next)}` !== `${place(path.at(-1))}`;
        next = press(next, 'pagedown', world)
      )
        path.push(next);
      for (const [slide, [steps, pages]] of slides.entries()) {
        const own = path.filter((state) => state.slide === slide);
        expect([new Set(own.map(({ step }) => step)).size, new Set(own.map(({ page }) => page)).size]).toEqual([
          steps,
          pages,
        ]);
      }
      expect(path.slice(1).map((state) => place(press(state, 'pageup', world)))).toEqual(path.slice(0, -1).map(place));
    }),
    settings(200),
  );
});

test('any keys, resizes and reloads leave a valid state', { tags: 'broad' }, () => {
  const key = fc.constantFrom(
    ...'right left ] [ g G 0 7 / a enter escape backspace o ? N J K b ctrl+n ctrl+p t home'.split(' '),
  );
  fc.assert(
    fc.property(
      shapes,
      fc.array(fc.oneof({ weight: 6, arbitrary: key }, shapes), { maxLength: 80, size: 'max' }),
      (slides, events) => {
        let world = worldOf(slides);
        let state = INITIAL_STATE;
        for (const event of events) {
          if (Array.isArray(event)) world = worldOf(event);
          state = Array.isArray(event) ? settle(state, world) : press(state, event, world);
          expect(world.stops(state.slide)).toContainEqual({ step: state.step, page: state.page });
          expect(state.overlay?.selected ?? 0).toBeLessThan(world.count);
        }
      },
    ),
    settings(300),
  );
});

test('pace is measured against an equal share for each slide', () => {
  expect([30, 90, 150].map((elapsed) => secondsAhead(elapsed, 1, Array(10).fill(1), 600))).toEqual([30, 0, -30]);
});

test('each editor is told the line in its own way', () => {
  expect(['vim', '/opt/code --wait', 'hx'].map((editor) => editorParameters(editor, 'a.md', 7))).toEqual([
    ['+7', 'a.md'],
    ['--goto', 'a.md:7'],
    ['a.md:7'],
  ]);
});
