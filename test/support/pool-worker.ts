import { serveTasks } from '#main/jobs/child.ts'
import { withDeadline } from '#main/support/watchdog.ts'
import { DescantError } from '#shared/errors.ts'

const spin = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)

serveTasks({
  double: async (values, progress) => {
    progress(0.5, 'Halfway')
    return values.map((value) => 2 * value)
  },
  pid: async () => process.pid,
  refuse: async () => {
    throw new DescantError('No.')
  },
  crash: async () => process.kill(process.pid, 'SIGKILL'),
  block: async (_, progress) => {
    progress(0)
    spin()
  },
  hang: () => withDeadline(50, async () => spin()),
})
