import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** What each folder of src may import. docs/architecture.md gives the reasons. */
const MAY_IMPORT = {
  signal: [],
  parts: ['signal'],
  formats: ['signal'],
  engine: ['signal', 'parts'],
  host: ['signal', 'parts', 'engine'],
  render: ['signal', 'parts', 'engine'],
  report: ['signal', 'parts', 'formats', 'engine', 'host', 'render', 'session'],
  lessons: ['signal', 'parts', 'formats', 'engine', 'host', 'render'],
  session: ['signal', 'parts', 'formats', 'engine', 'host'],
  worker: ['signal', 'parts', 'formats', 'engine', 'host', 'render', 'report', 'session'],
  library: ['signal', 'parts', 'formats', 'engine', 'host', 'report', 'session'],
  cli: ['signal', 'parts', 'formats', 'engine', 'host', 'render', 'report', 'session'],
};

/** Drawing and the elements read an analysis through its queries, and hold no protocol knowledge of their own. */
const ENGINE_INSIDES = {
  regex: '/engine/(analyze|live-chip|setting|bus/|device/|diagnosis/)',
  message: 'Read the analysis through engine/query.',
};
const NODE = { regex: '^node:|/src/cli/', message: 'Only src/cli may use Node.' };

const layerRules = Object.entries(MAY_IMPORT).map(([layer, allowed]) => {
  const forbidden = [...Object.keys(MAY_IMPORT), 'components'].filter(
    (other) => other !== layer && !allowed.includes(other),
  );
  const patterns = [
    {
      regex: `^(\\.\\./)+(${forbidden.join('|')})/`,
      message: `src/${layer} may import only: ${allowed.join(', ') || 'itself'}.`,
    },
    ...(layer === 'cli' ? [] : [NODE]),
    ...(layer === 'render' ? [ENGINE_INSIDES] : []),
  ];
  return { files: [`src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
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
  {
    files: ['components/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: [NODE, ENGINE_INSIDES] }] },
  },
);
