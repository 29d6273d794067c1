import { isRecord } from '../../../deck/values.js';
import { readYaml } from '../../front-matter/yaml.js';
import { type Clues, settingOf, type Values, words } from '../dialect.js';

const OPTIONS = words(
  'implicit_slide_ends end_slide_shorthand command_prefix incremental_lists strict_front_matter_parsing image_attributes_prefix auto_render_languages list_item_newlines h1_slide_titles',
);
const CONFIG_FILES = words(
  'config.yaml config.yml presenterm.yaml presenterm.yml .presenterm.yaml presenterm-config.yaml presenterm_config.yaml presenterm/config.yaml .config/presenterm/config.yaml',
);
const HIGHEST_FOLDER = 6;

export function optionsIn(values: unknown): Values | undefined {
  const options = isRecord(values) ? settingOf(values, 'options') : undefined;
  return isRecord(options) && OPTIONS.some((key) => key in options) ? options : undefined;
}

/** The nearest config file beside or above the deck. Only its options are read: the rest can name commands. */
export function findConfig({ exists, readFile }: Clues): { path: string; options: Values } | undefined {
  for (let level = 0; exists && level <= HIGHEST_FOLDER; level++) {
    for (const name of CONFIG_FILES) {
      const path = '../'.repeat(level) + name;
      const file = exists(path) ? readFile?.(path) : undefined;
      const options =
        file && 'text' in file && file.text.includes('options') ? optionsIn(readYaml(file.text).value) : undefined;
      if (options) return { path, options };
    }
  }
  return undefined;
}
