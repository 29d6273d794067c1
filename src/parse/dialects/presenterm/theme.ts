import { posix } from 'node:path';
import { whyNotExtended } from '../../../deck/lineage.js';
import type { BorrowedLook } from '../../../deck/tree.js';
import { isRecord, lookUp } from '../../../deck/values.js';
import { parseHex } from '../../../theme/color.js';
import { isColor } from '../../../theme/named-color.js';
import { PALETTE_PREFIX } from '../../../theme/theme.js';
import type { Grammar } from '../../context.js';
import { readYaml } from '../../front-matter/yaml.js';
import { leftOut } from '../../left-out.js';
import type { Setup } from '../dialect.js';

const VARIABLES: Readonly<Record<string, string>> = { current_slide: 'slide', total_slides: 'total' };
const BUILT_IN = /^(dark|light|gruvbox-dark|(catppuccin|tokyonight|terminal)-[a-z]+)$/;

/** A theme's values by their dotted paths, so that a later theme replaces them one by one. */
type Leaves = Map<string, unknown>;

function addLeaves(leaves: Leaves, value: unknown, path = ''): void {
  if (isRecord(value)) for (const [key, inner] of Object.entries(value)) addLeaves(leaves, inner, `${path}${key}.`);
  else if (value !== null && value !== undefined) leaves.set(path.slice(0, -1), value);
}

/** Reads a theme's file after those that it extends, which are looked for beside it. Returns the name at the end of the chain. */
function readChain(path: string, leaves: Leaves, setup: Setup, chain: readonly string[] = []): string | undefined {
  const file = whyNotExtended('theme', path, chain, path) ? undefined : setup.readFile?.(path);
  const values = file && 'text' in file ? readYaml(file.text).value : undefined;
  if (!isRecord(values) || Object.keys({ ...values, ...(values.palette as object) }).includes('base00'))
    return undefined;
  const { extends: parent = 'default', ...own } = values;
  const beside = ['yaml', 'yml'].map((ending) => posix.join(posix.dirname(path), `${parent}.${ending}`));
  const found = BUILT_IN.test(String(parent)) ? undefined : beside.find((candidate) => setup.exists?.(candidate));
  const base = (found && readChain(found, leaves, setup, [...chain, path])) || String(parent);
  addLeaves(leaves, own);
  return base;
}

function colorOf(value: unknown, leaves: Leaves): string | undefined {
  const name = /^p(?:alette)?:(.+)/.exec(String(value))?.[1];
  const own = name ? (leaves.get(`palette.colors.${name}`) ?? name) : value;
  // Unquoted, a colour of digits alone is a number to YAML.
  const text = typeof own === 'number' ? String(own).padStart(6, '0') : String(own).replace(/^(dark|light)_/, '');
  return parseHex(text) ?? (isColor(text) ? text : undefined);
}

function paletteOf(leaves: Leaves): Pick<Grammar, 'classStyles'> & { palette: Record<string, string> } {
  const palette = new Map<string, string>();
  const classStyles = new Map<string, string>();
  for (const [path, value] of leaves) {
    const [, kind, name = '', part] =
      /^palette\.(colors|classes)\.([\w-]+)(?:\.(foreground|background))?$/.exec(path) ?? [];
    const color = kind && colorOf(value, leaves);
    if (!color) continue;
    const key = (part ? `${name}.${part}` : name).toLowerCase();
    palette.set(key, color);
    const property = part === 'foreground' ? 'color' : 'background-color';
    if (part) classStyles.set(name, `${property}:${PALETTE_PREFIX}${key};${classStyles.get(name) ?? ''}`);
  }
  return { palette: Object.fromEntries(palette), classStyles };
}

type Take = (path: string) => unknown;

function footerOf(take: Take, lose: (message: string) => void): object {
  const style = take('footer.style');
  const [left, center, right] = ['left', 'center', 'right'].map((side) => {
    const template = take(`footer.${side}`);
    if (template === undefined) return undefined;
    if (/<\w|[*`]|(?<!\w)_\S/.test(String(template))) lose("a footer's text is drawn without its styles");
    // A word joiner keeps an escaped brace from starting a field.
    return String(template)
      .replace(/<\/?[a-z][^<>]*>/gi, '')
      .replace(/\{\{|\}\}|\{(\w+)\}/g, (written, name?: string) =>
        name ? `{${lookUp(VARIABLES, name) ?? name}}` : written === '{{' ? '{\u2060' : '}',
      );
  });
  const images = ['left', 'right', 'center'].flatMap((side) => {
    const path = take(`footer.${side}.image`);
    return typeof path === 'string' ? [{ side, path }] : [];
  });
  if (style === 'empty') return { show: false };
  if (style === 'progress_bar') return { left: '', center: '', right: '', progress: true };
  if (style !== 'template' && (left ?? center ?? right ?? images[0]) === undefined) return {};
  const [logo] = images;
  if (images.length > 1 || logo?.side === 'center') lose('a footer has one image, at its left or right');
  return {
    left: left ?? '',
    center,
    right: right ?? (logo?.side === 'right' ? '' : undefined),
    progress: false,
    logo: logo?.path,
    logo_side: logo && (logo.side === 'left' ? 'left' : 'right'),
  };
}

function designOf(take: Take, leaves: Leaves, lose: (message: string) => void): BorrowedLook['design'] {
  const color = (path: string): string | undefined => (leaves.has(path) ? colorOf(take(path), leaves) : undefined);
  const [percent, fixed] = [take('default.margin.percent'), take('default.margin.fixed')];
  const margin = fixed ?? (percent === undefined ? undefined : `${percent}%`);
  const [size, separator] = [take('slide_title.font_size'), take('slide_title.separator')];
  return {
    colors: {
      background: color('default.colors.background'),
      text: color('default.colors.foreground'),
      accent: color('slide_title.colors.foreground') ?? color('headings.h1.colors.foreground'),
      secondary: color('headings.h2.colors.foreground'),
    },
    margin: { left: margin, right: margin },
    title: {
      align: take('slide_title.alignment'),
      size: size === undefined ? undefined : Number(size) > 1 ? 'large' : 'normal',
      rule: separator === true ? 'full' : separator,
    },
    body: { align: take('default.alignment') },
    cover: { align: take('intro_slide.title.alignment') },
    code: { panel: take('code.background'), line_numbers: take('code.line_numbers') },
    footer: footerOf(take, lose),
  };
}

/** What the front matter's `theme` says beyond a name. */
export function readTheme(setup: Setup): Pick<Grammar, 'look' | 'classStyles'> {
  const { theme } = setup.values;
  if (!isRecord(theme)) return {};
  const lose = (message: string): void => setup.report(leftOut(message, { line: setup.lineOfKey('theme') }));
  const text = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
  const leaves: Leaves = new Map();
  const base = typeof theme.path === 'string' ? readChain(theme.path, leaves, setup) : undefined;
  addLeaves(leaves, theme.override);
  const taken = new Set<string>();
  const take: Take = (path) => {
    taken.add(path);
    return leaves.get(path);
  };
  const design = leaves.size > 0 ? designOf(take, leaves, lose) : undefined;
  const { palette, classStyles } = paletteOf(leaves);
  const unused = [...leaves.keys()]
    .filter((path) => !taken.has(path) && !path.startsWith('palette.'))
    .map((path) => path.split('.').slice(0, 2).join('.'));
  const names = [...new Set(unused)];
  if (names.length > 0)
    lose(`some of the theme is not used: ${names.slice(0, 8).join(', ')}${names.length > 8 ? ' and more' : ''}`);
  const name = base ?? (theme.name === undefined ? text(theme.dark ?? theme.light) : undefined);
  return { look: { design, palette, theme: name, lightTheme: text(theme.light) }, classStyles };
}
