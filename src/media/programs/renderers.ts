import { lookUp } from '../../deck/values.js';

/** The colours of the slide that a drawing will stand on. */
export type Colors = { readonly text: string; readonly isDark: boolean };

/** A shell command that reads `input` and writes a picture. `addedLines` stand before the block's own. */
export type Rendering = { readonly command: string; readonly input: string; readonly addedLines?: number };

type Renderer = (source: string, colors: Colors) => Rendering;

const DARK_D2_THEME = 200;

const plantuml: Renderer = (source, { isDark }) => {
  const command = `plantuml -tsvg -pipe -charset UTF-8${isDark ? ' -darkmode' : ''}`;
  return /^\s*@start/m.test(source)
    ? { command, input: source }
    : { command, input: `@startuml\n${source}\n@enduml`, addedLines: 1 };
};

const RENDERERS: Readonly<Record<string, Renderer>> = {
  d2: (input, { isDark }) => ({
    // The block's own theme, and `D2_THEME`, are not overruled.
    command: `d2 --pad 12 --scale 1${isDark && !/theme-id/.test(input) && !process.env.D2_THEME ? ` --theme ${DARK_D2_THEME}` : ''} - -`,
    input,
  }),
  typst: (source, { text }) => ({
    command: 'typst compile --format svg --diagnostic-format short - -',
    input: `#set page(width: auto, height: auto, margin: 6pt, fill: none)\n#set text(size: 20pt, fill: rgb("${text}"))\n#set table(stroke: rgb("${text}"))\n${source}`,
    addedLines: 3,
  }),
  plantuml,
  puml: plantuml,
};

/** How a language is drawn: by the user's own command for it, or else by its usual program. */
export function renderingOf(
  language: string,
  source: string,
  colors: Colors,
  own?: Readonly<Record<string, string>>,
): Rendering | undefined {
  const command = Object.entries(own ?? {}).find(([name]) => name.toLowerCase() === language)?.[1];
  return command ? { command, input: source } : lookUp(RENDERERS, language)?.(source, colors);
}

export function programOf({ command }: Rendering): string {
  return /^(?:\w+=\S*\s+)*(?:"([^"]+)"|'([^']+)'|(\S+))/.exec(command)?.slice(1).find(Boolean) ?? '';
}
