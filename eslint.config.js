import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['artifacts/', 'out/', '**/.venv/'] },
  js.configs.recommended,
  { rules: { eqeqeq: 'error', 'no-var': 'error', 'prefer-const': 'error' } },
  {
    files: ['src/**/*.js'],
    languageOptions: { globals: { ...globals.browser, Plotly: 'readonly' } },
    rules: { 'max-len': ['error', 120] },
  },
  { files: ['tests/system/**/*.js'], languageOptions: { globals: { ...globals.browser, ...globals.node } } },
];
