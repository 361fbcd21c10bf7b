import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'

export default defineConfig({
  main: {
    build: {
      rollupOptions: {
        input: {
          electron: 'src-main/shells/electron/main.ts',
          cli: 'src-main/shells/cli/main.ts',
          worker: 'src-main/workbench/tasks/worker.ts',
        },
      },
    },
  },
  preload: {
    build: {
      rollupOptions: {
        input: { preload: 'src-main/shells/electron/preload.ts' },
        // A sandboxed preload script cannot be an ES module.
        output: { format: 'cjs', entryFileNames: '[name].cjs' },
      },
    },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [vue()],
    // In development the page still comes from Descant, which passes on Vite's files.
    server: {
      port: 5173,
      strictPort: true,
      hmr: { protocol: 'ws', host: 'localhost', clientPort: 5173 },
    },
    build: { minify: true, rollupOptions: { input: 'src-renderer/index.html' } },
  },
})
