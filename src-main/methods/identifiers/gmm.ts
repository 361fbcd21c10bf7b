/** The thesis's identifier (4.4): a mixture of 32 Gaussians on each singer's vocal MFCCs. */
import { fitGmm, logNormalisers } from '../../learn/gmm.ts'
import { encodeMixtures, loadMixtures } from '../../onnx/mixtures.ts'
import { stackRows, thinRows, type Matrix } from '../../support/matrix.ts'
import { framesIn, mfccFrames } from '../features.ts'
import type { Identifier } from '../types.ts'

const MODEL_FILE = 'singers.onnx'
const COMPONENTS = 32
/** Four minutes of singing, about 12 frames for each parameter. More only costs time. */
const MOST_FRAMES = 10_000

export const gmmIdentifier: Identifier<Matrix> = {
  name: 'gmm',
  title: 'Singer GMMs',
  summary: 'A mixture of 32 Gaussians on each singer’s MFCCs. Always names its best match.',
  revision: () => '1',
  fewestSingers: 2,

  async voiceprint(recording, sung) {
    const frames = await mfccFrames(recording)
    const vocal = stackRows(
      sung.map((span) => framesIn(frames, span)),
      frames.values.columns,
    )
    return vocal.rows < COMPONENTS ? null : thinRows(vocal, MOST_FRAMES)
  },

  async enrol(singers, progress) {
    const mixtures = []
    for (const [done, songs] of singers.entries()) {
      progress(done / singers.length)
      const gmm = await fitGmm(thinRows(stackRows(songs), MOST_FRAMES), { components: COMPONENTS })
      mixtures.push({ ...gmm, logNormalisers: logNormalisers(gmm) })
    }
    return { [MODEL_FILE]: encodeMixtures('singers', mixtures) }
  },

  load: async (files) => ({ score: await loadMixtures(files[MODEL_FILE]) }),

  // With no model of strangers, a lead over the other singers is all the evidence there is.
  confidence: ([best, second = best]) => (best - second >= 1 ? 'likely' : 'possible'),
}
