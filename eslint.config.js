import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noImportCircle } from './scripts/no-import-circle.js';

const MODEL = ['signal', 'parts', 'formats', 'analysis', 'engine', 'host', 'render', 'session'];
const PRODUCT = [...MODEL, 'report', 'lessons'];
/** What shows an analysis holds no protocol knowledge. */
const outsideEngine = (folders) => folders.filter((folder) => folder !== 'engine');

/** The table in docs/architecture.md. A folder of src that is not listed may import no other. */
const MAY_IMPORT = {
  parts: ['signal'],
  formats: ['signal'],
  analysis: ['signal', 'parts'],
  engine: ['signal', 'parts', 'analysis'],
  host: ['signal', 'parts', 'analysis', 'engine'],
  render: ['signal', 'parts', 'analysis'],
  session: ['signal', 'parts', 'formats', 'analysis', 'engine', 'host'],
  report: outsideEngine(MODEL),
  lessons: MODEL,
  worker: PRODUCT,
  cli: PRODUCT,
  library: PRODUCT,
};
const LAYERS = readdirSync(new URL('src', import.meta.url)).filter((name) => !name.includes('.'));
const OUTSIDE_SRC = ['components', 'scripts', 'test'];

const NODE = { regex: '^node:', message: 'Only src/cli may use Node.' };

function onlyFrom(allowed) {
  const forbidden = [...LAYERS, ...OUTSIDE_SRC].filter((folder) => !allowed.includes(folder));
  return {
    regex: `^(\\.\\./)+(src/)?(${forbidden.join('|')})/|^(\\.\\./)+(src/)?index\\.ts`,
    message: `This folder may import only: ${allowed.join(', ')}.`,
  };
}

/** `no-restricted-imports` passes over import(), which is how all that is loaded on demand comes in. */
function restrictImports(files, patterns) {
  const calls = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\x2f')}/]`,
    message,
  }));
  return {
    files: [files],
    rules: { 'no-restricted-imports': ['error', { patterns }], 'no-restricted-syntax': ['error', ...calls] },
  };
}

const layerRules = LAYERS.map((layer) =>
  restrictImports(`src/${layer}/**`, [
    onlyFrom([layer, ...(MAY_IMPORT[layer] ?? [])]),
    ...(layer === 'cli' ? [] : [NODE]),
  ]),
);

/** In their order. None imports a later one, nor the files beside them that put them together. */
const STAGES = ['clean', 'identify', 'play', 'settle', 'explain', 'judge'];

const stageRules = STAGES.map((stage, index) => {
  const later = [...STAGES.slice(index + 1).map((name) => `${name}/`), 'analyze\\.ts', 'live-chip\\.ts'];
  return restrictImports(`src/engine/${stage}/**`, [
    onlyFrom(['engine', ...MAY_IMPORT.engine]),
    NODE,
    { regex: `^(\\.\\./)+(engine/)?(${later.join('|')})`, message: 'A stage imports no later stage.' },
  ]);
});

export default defineConfig(
  { ignores: ['dist'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    files: ['src/**/*.ts', 'components/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/no-unsafe-argument': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
      eqeqeq: 'error',
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  layerRules,
  stageRules,
  {
    files: ['src/**/*.ts', 'components/**/*.ts'],
    plugins: { local: { rules: { 'no-import-circle': noImportCircle } } },
    rules: { 'local/no-import-circle': 'error' },
  },
  restrictImports('src/index.ts', [
    NODE,
    { regex: '^\\./(cli|worker)/|^\\.\\./', message: 'The library runs anywhere.' },
  ]),
  restrictImports('components/**', [onlyFrom(['components', ...outsideEngine(PRODUCT), 'worker']), NODE]),
);
