import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import type { MethodRef, TrainingOutcome } from '#shared/api/models.ts'
import { request } from '../api/transport.ts'
import { useTask } from '../composables/use-task.ts'
import { useWorkbench } from '../stores/workbench.ts'

/** The last training run, which goes on while the user is on other screens. */
export const useTraining = defineStore('training', () => {
  const workbench = useWorkbench()
  const task = useTask()
  const outcomes = shallowRef<TrainingOutcome[]>([])
  const isRunning = computed(
    () => task.isBusy || workbench.jobs.some(({ kind }) => kind === 'train'),
  )

  const retrain = (only?: MethodRef): Promise<void> =>
    task.run(async () => {
      outcomes.value = []
      outcomes.value = await request('models.retrain', { only })
    })

  return { task, outcomes, isRunning, retrain }
})
