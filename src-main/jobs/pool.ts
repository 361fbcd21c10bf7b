import { fork, type ChildProcess } from 'node:child_process'
import { availableParallelism, constants, setPriority } from 'node:os'
import { DescantError } from '#shared/errors.ts'
import type { Progress } from '../support/progress.ts'
import { SetupFailure } from '../support/setup-failure.ts'
import { Cancelled, type TaskMessage, type TaskRequest, type TaskTable } from './protocol.ts'

const IDLE_MILLISECONDS = 60_000
/** The last worker stays longer, so that an edit after a long listen need not wait for one to start. */
const LAST_IDLE_MILLISECONDS = 30 * 60_000
/** Each worker holds a decoded song, so more would cost memory for little gain. */
const MOST_WORKERS = 8
/** Extra workers for what the user is waiting to see or hear. */
const URGENT_WORKERS = 2
/**
 * Decoders make many short-lived buffers, and V8 answers those with a full collection several times
 * a second while it takes its heap for small. Electron has its own V8, which could refuse the flag.
 */
export const WORKER_FLAGS = process.versions.electron ? [] : ['--initial-old-space-size=256']

export interface RunOptions {
  signal?: AbortSignal
  progress?: Progress
  /** Goes ahead of the queue, and does not wait for long work to end. */
  urgent?: boolean
  /**
   * For a task that writes to the library. Other tasks' results wait until it has ended, because the
   * main process would stand still at the library's lock if it tried to store them.
   */
  holdsOthers?: boolean
}

/** Where cores are few, the window and the edits that it waits for must go before any task. */
function lowerPriority({ pid }: ChildProcess): void {
  try {
    if (pid !== undefined) setPriority(pid, constants.priority.PRIORITY_BELOW_NORMAL)
  } catch {
    // It has already stopped, or runs lower still.
  }
}

/**
 * Runs tasks in child processes, one each at a time. Processes, not threads: killing one is the only
 * clean way to stop onnxruntime, and a decoder that crashes takes nothing else with it.
 */
export class Pool<Tasks extends TaskTable> {
  readonly size: number
  readonly #script: string
  readonly #idle = new Map<ChildProcess, NodeJS.Timeout>()
  readonly #waiting: { urgent: boolean; start: () => void }[] = []
  readonly #closing = new AbortController()
  #running = 0
  /** Never rejects. */
  #holding: Promise<unknown> = Promise.resolve()

  constructor(script: string, size = Math.min(availableParallelism(), MOST_WORKERS)) {
    this.#script = script
    this.size = size
  }

  run<Name extends keyof Tasks & string>(
    name: Name,
    input: Parameters<Tasks[Name]>[0],
    options: RunOptions = {},
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    const inTurn = () =>
      this.#runInTurn({ name, input }, options) as Promise<Awaited<ReturnType<Tasks[Name]>>>
    if (!options.holdsOthers) return inTurn().finally(() => this.#holding)
    const result = this.#holding.then(inTurn)
    this.#holding = result.catch(() => undefined)
    return result
  }

  close(): void {
    this.#closing.abort()
    for (const child of this.#idle.keys()) this.#dismiss(child)
  }

  async #runInTurn(request: TaskRequest, options: RunOptions): Promise<unknown> {
    const { signal: callerSignal, progress, urgent = false } = options
    const signal = AbortSignal.any([this.#closing.signal, ...(callerSignal ? [callerSignal] : [])])
    await this.#turn(urgent, signal)
    try {
      if (signal.aborted) throw new Cancelled()
      return await this.#perform(request, signal, progress)
    } finally {
      this.#running--
      this.#startWaiting()
    }
  }

  /**
   * Resolves when a worker is free, or at once on cancelling. Either way the caller counts as
   * running.
   */
  #turn(urgent: boolean, signal: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      const start = (): void => {
        signal.removeEventListener('abort', start)
        this.#waiting.splice(this.#waiting.indexOf(entry), 1)
        this.#running++
        resolve()
      }
      const entry = { urgent, start }
      this.#waiting.push(entry)
      signal.addEventListener('abort', start)
      if (signal.aborted) start()
      else this.#startWaiting()
    })
  }

  #startWaiting(): void {
    const next = this.#waiting.find(({ urgent }) => urgent) ?? this.#waiting.at(0)
    if (next && this.#running < this.size + (next.urgent ? URGENT_WORKERS : 0)) next.start()
  }

  #perform(request: TaskRequest, signal: AbortSignal, progress?: Progress): Promise<unknown> {
    const child = this.#hire()
    return new Promise((resolve, reject) => {
      let deadline: NodeJS.Timeout | undefined
      const release = (isReusable: boolean): void => {
        clearTimeout(deadline)
        signal.removeEventListener('abort', onAbort)
        child.off('message', onMessage).off('exit', onExit).off('error', onExit)
        if (isReusable) this.#rest(child)
        else child.kill('SIGKILL')
      }
      const onAbort = (): void => {
        release(false)
        reject(new Cancelled())
      }
      const onExit = (cause: Error | number | null, killedBy?: string | null): void => {
        release(false)
        reject(new DescantError(`the process working on it stopped (${killedBy ?? String(cause)})`))
      }
      const onTimeout = (): void => {
        release(false)
        reject(new DescantError('the decoder hung on it, and was stopped'))
      }
      const onMessage = (message: TaskMessage): void => {
        if (message.type === 'progress') return progress?.(message.fraction, message.step)
        if (message.type === 'deadline') {
          clearTimeout(deadline)
          if (message.milliseconds !== null) deadline = setTimeout(onTimeout, message.milliseconds)
          return
        }
        if (message.type === 'setup-failure') {
          release(false)
          // The idle ones were started in the same faulty setup, and must not outlast its repair.
          for (const idle of this.#idle.keys()) this.#dismiss(idle)
          reject(new SetupFailure(message.message))
          return
        }
        // After an unforeseen error, a WASM module's memory cannot be trusted.
        release(message.type === 'result' || message.isForUser)
        if (message.type === 'result') resolve(message.value)
        else if (message.isForUser) reject(new DescantError(message.message))
        else reject(Object.assign(new Error(message.message), { stack: message.stack }))
      }
      signal.addEventListener('abort', onAbort)
      child.on('message', onMessage).on('exit', onExit).on('error', onExit).send(request)
    })
  }

  #hire(): ChildProcess {
    for (const [child, timer] of this.#idle) {
      clearTimeout(timer)
      this.#idle.delete(child)
      if (child.connected) return child
    }
    // Decoders print about damaged frames, which must not end up among a command's results.
    const child = fork(this.#script, {
      serialization: 'advanced',
      execArgv: WORKER_FLAGS,
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    })
    lowerPriority(child)
    return child.on('error', () => undefined)
  }

  #rest(child: ChildProcess): void {
    const dismiss = (): void => this.#dismiss(child)
    const retire = (): void => {
      if (this.#idle.size > 1) dismiss()
      else this.#idle.set(child, setTimeout(dismiss, LAST_IDLE_MILLISECONDS))
    }
    this.#idle.set(child, setTimeout(retire, IDLE_MILLISECONDS))
  }

  #dismiss(child: ChildProcess): void {
    clearTimeout(this.#idle.get(child))
    this.#idle.delete(child)
    child.kill('SIGKILL')
  }
}
