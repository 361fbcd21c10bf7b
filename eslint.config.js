import js from '@eslint/js'
import prettier from 'eslint-config-prettier'
import vue from 'eslint-plugin-vue'
import { defineConfig } from 'eslint/config'
import ts from 'typescript-eslint'

/** The folders of src-main, top down. Each may import only from the rows below its own. */
const LAYERS = [
  ['shells'],
  ['workbench'],
  ['jobs', 'library', 'audio', 'label-formats', 'methods', 'metrics'],
  ['learn'],
  ['dsp', 'onnx'],
  ['support'],
]

/** Packages that belong to one folder. */
const OWNERS = { electron: 'shells', 'better-sqlite3': 'library', 'onnxruntime-node': 'onnx' }

/** @type {(files: string[], patterns: object[]) => import('eslint').Linter.Config} */
const forbid = (files, patterns) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
})

const layerRules = LAYERS.flatMap((row, depth) =>
  row.map((folder) => {
    const notBelow = LAYERS.slice(0, depth + 1).flat()
    const banned = [...notBelow.filter((other) => other !== folder), 'src-renderer']
    return forbid(
      [`src-main/${folder}/**`],
      [
        {
          regex: `^(#main/|(\\.\\./)+)(${banned.join('|')})/`,
          message: `${folder} may import only from the layers below it.`,
        },
        ...Object.entries(OWNERS)
          .filter(([, owner]) => owner !== folder)
          .map(([name, owner]) => ({ regex: `^${name}$`, message: `Only ${owner} uses it.` })),
      ],
    )
  }),
)

export default defineConfig(
  { ignores: ['out', 'dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  ts.configs.strictTypeChecked,
  vue.configs['flat/recommended'],
  prettier,
  {
    languageOptions: {
      parserOptions: { projectService: true, parser: ts.parser, extraFileExtensions: ['.vue'] },
    },
    rules: {
      // The type checker knows each side's globals.
      'no-undef': 'off',
      eqeqeq: 'error',
      'vue/no-v-html': 'error',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
    },
  },
  {
    files: ['test/**'],
    extends: [ts.configs.disableTypeChecked],
    rules: { '@typescript-eslint/no-non-null-assertion': 'off' },
  },
  layerRules,
  forbid(
    ['src-shared/**'],
    [
      {
        regex: '^(node:|electron$|vue$|#main/)|/src-(main|renderer)/',
        message: 'Runs on both sides.',
      },
    ],
  ),
  forbid(
    ['src-renderer/**'],
    [
      {
        regex: '^(node:|electron$|#main/)|/src-main/',
        message: 'Use the contract in #shared/api.',
      },
    ],
  ),
)
