import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import imports from './scripts/import-rule.js';

export default defineConfig(
  globalIgnores(['**/dist', 'coverage', 'docs/api', 'test/**/generated', 'test/released/*/']),
  js.configs.recommended,
  tseslint.configs.recommended,
  { ignores: ['src/**'], languageOptions: { globals: globals.node } },
  {
    files: ['src/**'],
    plugins: { local: { rules: { imports } } },
    rules: {
      'local/imports': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
);
