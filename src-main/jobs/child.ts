import { flushCompileCache } from 'node:module'
import { DescantError, messageOf } from '#shared/errors.ts'
import { runtimeFailure } from '../onnx/runtime.ts'
import { throttled } from '../support/progress.ts'
import { reportDeadlinesTo } from '../support/watchdog.ts'
import type { TaskMessage, TaskRequest, TaskTable } from './protocol.ts'

/** Makes this process a worker of the pool. */
export function serveTasks(tasks: TaskTable): void {
  const send = (message: TaskMessage): void => void process.send?.(message, () => undefined)
  const finish = (outcome: TaskMessage): void => {
    // Node stores the code that it has compiled only at a normal exit, and a worker is always killed.
    flushCompileCache()
    // The task may have caught that failure, and blamed a song or a model for it.
    const failure = runtimeFailure()
    send(failure ? { type: 'setup-failure', message: failure.message } : outcome)
  }
  const perform = async ({ name, input }: TaskRequest): Promise<void> => {
    try {
      const progress = throttled((fraction, step) => send({ type: 'progress', fraction, step }))
      const value = await tasks[name](input as never, progress)
      finish({ type: 'result', value })
    } catch (error) {
      const stack = error instanceof Error ? error.stack : undefined
      finish({
        type: 'error',
        message: messageOf(error),
        stack,
        isForUser: error instanceof DescantError,
      })
    }
  }
  reportDeadlinesTo((milliseconds) => send({ type: 'deadline', milliseconds }))
  process.on('message', (request: TaskRequest) => void perform(request))
  // Ctrl+C reaches the whole process group, and the parent decides what it means.
  process.on('SIGINT', () => undefined)
  // A normal exit while onnxruntime is running would abort with a crash report.
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'))
}
