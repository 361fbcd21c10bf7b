/** Songs as the `voice` detector keeps them, made up with no audio and no network. */
import { BLOCK_FRAMES, BLOCK_SECONDS } from '#main/methods/detectors/voice/evidence.ts'
import { seededRandom } from '#main/support/random.ts'
import { normal } from './random.ts'

/** Each sound's log odds and true label. The network takes the `lead`, a guitar, for a voice. */
const SOUNDS = {
  band: { logit: -4, label: 'instrumental' },
  voice: { logit: 3.5, label: 'vocal' },
  lead: { logit: 2, label: 'instrumental' },
}
const NAMES = Object.keys(SOUNDS)

/** `parts` are [sound, seconds]. Songs of different `style`s are far apart in their features. */
export function plantedSong(parts, seed, style = 0) {
  const random = seededRandom(seed)
  const sounds = parts.flatMap(([sound, seconds]) =>
    Array(Math.round(seconds / BLOCK_SECONDS)).fill(sound),
  )
  const quantised = (rows, columns, unit, valueAt) => ({
    ...{ rows, columns, unit },
    bytes: Int8Array.from({ length: rows * columns }, (_, i) =>
      Math.round((valueAt(Math.floor(i / columns), i % columns) + 0.3 * normal(random)) / unit),
    ),
  })
  const features = (columns, offset) =>
    quantised(sounds.length, columns, 1 / 12, (block, column) =>
      column === columns - 1 ? offset : 2 * Number(column % 3 === NAMES.indexOf(sounds[block])),
    )
  let seconds = 0
  const labels = parts.map(([sound, length]) => ({
    startSeconds: seconds,
    endSeconds: (seconds += length),
    label: SOUNDS[sound].label,
    singers: [],
  }))
  const logitAt = (frame) => SOUNDS[sounds[Math.floor(frame / BLOCK_FRAMES)]].logit
  const evidence = {
    durationSeconds: seconds,
    logits: quantised(sounds.length * BLOCK_FRAMES, 1, 1 / 8, logitAt),
    features: features(12, 5 * style),
    texture: features(7, 0),
    voice: features(4, 0),
    mix: features(7, 0),
    boundaries: [],
  }
  return { evidence, labels }
}
