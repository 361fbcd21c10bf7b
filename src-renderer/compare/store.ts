import { defineStore } from 'pinia'
import { ref } from 'vue'
import type { ComparisonPlan } from '#shared/api/comparison.ts'
import { useTask } from '../composables/use-task.ts'

/** The plan being drawn up, and the run, which goes on while the user is on other screens. */
export const useComparing = defineStore('comparing', () => ({
  /** Undefined until the user, or the last comparison, has chosen. */
  plan: ref<ComparisonPlan>(),
  task: useTask(),
}))
