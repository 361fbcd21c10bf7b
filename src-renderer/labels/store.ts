import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import type { Problem } from '#shared/api/songs.ts'
import { request } from '../api/transport.ts'
import { formatCount } from '../format/words.ts'
import { useNotices } from '../stores/notices.ts'
import { usePaths } from '../stores/paths.ts'

export interface Report {
  summary: string
  problems: Problem[]
}

/** Moving many songs' labels in and out. */
export const useLabelFiles = defineStore('label-files', () => {
  const notices = useNotices()
  const paths = usePaths()
  /** Without `songIds`, the whole library. */
  const exporting = shallowRef<{ songIds: number[] | null }>()
  const lastFormat = ref<string>()
  const report = shallowRef<Report>()

  function conclude(summary: string, problems: Problem[]): void {
    if (problems.length > 0) report.value = { summary, problems }
    else notices.tell(summary)
  }

  function startExport(songIds: number[] | null = null): void {
    exporting.value = { songIds }
  }

  async function importFolder(): Promise<void> {
    const folder = await paths.chooseFolder()
    if (!folder) return
    const { fileCount, problems } = await request('labels.importFolder', { folder })
    conclude(`Imported ${formatCount(fileCount, 'label file')}.`, problems)
  }

  return { exporting, lastFormat, report, conclude, startExport, importFolder }
})
