import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import type { PathChoice } from '#shared/api/bridge.ts'
import { choosePathsNatively } from '../api/transport.ts'

/** Asks the user for folders or files: natively on the desktop, else in `PathDialog`. */
export const usePaths = defineStore('paths', () => {
  const question = shallowRef<{ choice: PathChoice; resolve: (paths: string[]) => void }>()
  const lastFolder = ref<string>()

  function answer(paths: string[]): void {
    question.value?.resolve(paths)
    question.value = undefined
  }

  function choose(choice: PathChoice): Promise<string[]> {
    if (choosePathsNatively) return choosePathsNatively(choice)
    answer([])
    return new Promise((resolve) => (question.value = { choice, resolve }))
  }

  async function chooseFolder(): Promise<string | undefined> {
    return (await choose('one-folder')).at(0)
  }

  return { question, lastFolder, answer, choose, chooseFolder }
})
