import type { ChildProcess } from 'node:child_process'
import { once } from 'node:events'

export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** Waits for a child, and stops it when this process is told to stop. Tells whether it failed. */
export async function attend(child: ChildProcess): Promise<'ended' | 'failed'> {
  const received: NodeJS.Signals[] = []
  const passOn = (signal: NodeJS.Signals): void => {
    received.push(signal)
    // Windows has no gentle signal to send, and its console tells the child of Ctrl+C itself.
    if (process.platform !== 'win32') child.kill(signal)
  }
  for (const signal of STOP_SIGNALS) process.on(signal, passOn)
  // It rejects when the child cannot start.
  await once(child, 'exit').catch(() => undefined)
  for (const signal of STOP_SIGNALS) process.off(signal, passOn)
  return child.exitCode === 0 || received.length > 0 ? 'ended' : 'failed'
}
