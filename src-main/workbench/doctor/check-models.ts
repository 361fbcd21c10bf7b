import { readdirSync } from 'node:fs'
import { messageOf } from '#shared/errors.ts'
import { counted } from '#shared/text.ts'
import { openLibrary } from '../../library/library.ts'
import { completeSettings } from '../../methods/settings.ts'
import { DETECTORS, IDENTIFIERS, SEPARATORS, TRAINABLE } from '../../methods/table.ts'
import { openSession } from '../../onnx/session.ts'
import { fileError } from '../../support/files.ts'
import { bundledModelPath } from '../../support/package.ts'
import { ANALYSIS_RATE, recordingOf } from '../../support/recording.ts'
import { loadDetector, loadIdentifier } from '../task-support/load-models.ts'
import { activeDetector, activeIdentifier, isUsable } from '../versions/active-models.ts'
import type { Verdict } from './finding.ts'

const TONE_SECONDS = 3

export async function checkBundledModels(): Promise<Verdict> {
  const files = readdirSync(bundledModelPath('')).filter((name) => name.endsWith('.onnx'))
  for (const path of files.map(bundledModelPath)) {
    await openSession(path).catch((error: unknown) => {
      throw fileError(path, error)
    })
  }
  // A file that is absent shows only when its method asks for it.
  for (const identifier of IDENTIFIERS) identifier.revision()
  for (const detector of DETECTORS) await detector.bundledFiles()

  const [[detector], [separator]] = [DETECTORS, SEPARATORS]
  const tone = Float32Array.from(
    { length: TONE_SECONDS * ANALYSIS_RATE },
    (_, i) => Math.sin(i) / 4,
  )
  const model = await detector.load(await detector.bundledFiles(), completeSettings(detector, {}))
  const recording = recordingOf(tone)
  const { probability } = await model.detect(await detector.examine(recording))
  if (probability.values.length === 0 || !probability.values.every(Number.isFinite))
    throw new Error(`the ${detector.name} detector gives no usable answer`)
  const [voice] = await separator.voiceOf(recording, [tone], ANALYSIS_RATE)
  if (!voice.every(Number.isFinite))
    throw new Error(`the ${separator.name} separator gives no usable answer`)
  const detail = `${counted(files.length, 'file')} load, and the detector and the separator run`
  return { state: 'ok', detail }
}

export async function checkTrainedModels(libraryFolder: string): Promise<Verdict> {
  const library = openLibrary(libraryFolder, false)
  try {
    const active = TRAINABLE.flatMap((method) => library.versions.list(method)).filter(
      (version) => version.active,
    )
    for (const { kind, name } of active.filter(isUsable)) {
      const identifier = kind === 'identifier' && activeIdentifier(library, name)
      await (identifier ? loadIdentifier(identifier) : loadDetector(activeDetector(library, name)))
    }
    const outdated = active.filter((version) => !isUsable(version))
    if (outdated.length === 0)
      return {
        state: 'ok',
        detail: active.length > 0 ? `${active.length} active, and none damaged` : 'none is active',
      }
    const names = outdated.map(({ name, kind }) => `the ${name} ${kind}`).join(', ')
    return {
      state: 'note',
      detail: `trained for an earlier Descant, and not in use: ${names}`,
      remedy: 'Retrain, on the Models screen or with "descant train".',
    }
  } catch (error) {
    // The loader's message says what to do.
    return { state: 'failed', detail: messageOf(error) }
  } finally {
    library.close()
  }
}
