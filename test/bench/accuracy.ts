/** Every accuracy figure of the docs: `npm run bench:accuracy -- [SECTION...] [METHOD...]`. */
import { boundaries, detection } from './accuracy/detection.ts'
import { identification, strangers, studio } from './accuracy/identification.ts'
import { retraining, review } from './accuracy/learning.ts'
import { separation } from './accuracy/separation.ts'
import { groups, tracking } from './accuracy/voices.ts'
import { runSections } from './report.ts'

await runSections({
  detection,
  boundaries,
  identification,
  strangers,
  studio,
  tracking,
  groups,
  separation,
  retraining,
  review,
})
