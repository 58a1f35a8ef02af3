import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['**/bin/', '**/obj/', 'artifacts/'] },
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, echarts: 'readonly' } },
    rules: {
      eqeqeq: 'error',
      'prefer-const': 'error',
      // Users' labels must stay text.
      'no-restricted-properties': ['error', { property: 'innerHTML' }, { property: 'outerHTML' }, { property: 'insertAdjacentHTML' }],
    },
  },
];
