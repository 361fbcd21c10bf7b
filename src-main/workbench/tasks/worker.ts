import { serveTasks } from '../../jobs/child.ts'
import { tasks } from './table.ts'

serveTasks(tasks)
