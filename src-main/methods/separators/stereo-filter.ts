/**
 * The multichannel Wiener filter (Duong, Vincent and Gribonval 2010), on a mid and a side channel.
 * The mask says how loud the voice and the music are, and the mix says where each of them stands,
 * so an instrument to one side can be cancelled even where it shares the voice's frequencies.
 */

/** A source's place is measured over a block of this many frames and the block on each side. */
const BLOCK_FRAMES = 100
/** Every source is taken to have this share of its power in the side, which keeps the filter stable. */
const LEAST_SIDE_SHARE = 0.05

/** Spectra are interleaved real and imaginary parts. There is a gain for each bin. */
export interface StereoFrame {
  mid: Float32Array
  side: Float32Array
  gains: Float32Array
}

/**
 * For each bin, four numbers for the voice and four for the music: the mid's power, the real and
 * imaginary parts of the mid times the side's conjugate, and the side's power.
 */
type Covariances = Float64Array
const PER_BIN = 8

function accumulate(sums: Covariances, { mid, side, gains }: StereoFrame): void {
  for (let bin = 0, re = 0, im = 1; bin < gains.length; bin++, re += 2, im += 2) {
    const midPower = mid[re] * mid[re] + mid[im] * mid[im]
    const crossRe = mid[re] * side[re] + mid[im] * side[im]
    const crossIm = mid[im] * side[re] - mid[re] * side[im]
    const sidePower = side[re] * side[re] + side[im] * side[im]
    const gain = gains[bin]
    for (let source = 0; source < 2; source++) {
      // The mask was made for the mid. Less of the side is voice, because singers stand in the middle.
      const ofMid = source === 0 ? gain : 1 - gain
      const ofSide = source === 0 ? gain * gain : 1 - gain * gain
      const at = PER_BIN * bin + 4 * source
      sums[at] += ofMid * ofMid * midPower
      sums[at + 1] += ofMid * ofSide * crossRe
      sums[at + 2] += ofMid * ofSide * crossIm
      sums[at + 3] += ofSide * ofSide * sidePower
    }
  }
}

/** Sums the blocks and each bin's two neighbours, and scales each source's mid to a power of 1. */
function placesIn(blocks: readonly Covariances[]): Covariances {
  const places = new Float64Array(blocks[0].length)
  for (const block of blocks) {
    for (let i = 0; i < places.length; i++) {
      const below = i < PER_BIN ? 0 : block[i - PER_BIN]
      places[i] += below + block[i] + (i + PER_BIN < block.length ? block[i + PER_BIN] : 0)
    }
  }
  for (let at = 0; at < places.length; at += 4) {
    const power = places[at] + 1e-12
    for (let i = at; i < at + 4; i++) places[i] /= power
    places[at + 3] += LEAST_SIDE_SHARE
  }
  return places
}

/**
 * Replaces the frame's spectra with the voice's: its covariance times the mix's inverse times the mix.
 * The refinement moves a sound from the music's place to the voice's, so the filter is given only the
 * side that this move leaves unexplained.
 */
function keepVoice(
  { mid, side, gains }: StereoFrame,
  refinement: Float32Array,
  places: Covariances,
): void {
  for (let bin = 0, re = 0, im = 1; bin < gains.length; bin++, re += 2, im += 2) {
    const at = PER_BIN * bin
    const voice = gains[bin]
    const music = 1 - voice
    const voiceRe = places[at + 1]
    const voiceIm = places[at + 2]
    const voiceSide = places[at + 3]
    const moveRe = voiceRe - places[at + 5]
    const moveIm = voiceIm - places[at + 6]
    const restRe = side[re] - moveRe * refinement[re] - moveIm * refinement[im]
    const restIm = side[im] - moveRe * refinement[im] + moveIm * refinement[re]

    const crossRe = voiceRe - music * moveRe
    const crossIm = voiceIm - music * moveIm
    const sidePower = voice * voiceSide + music * places[at + 7]
    const scale = voice / (sidePower - crossRe * crossRe - crossIm * crossIm)
    const midRe =
      scale * (sidePower * mid[re] - crossRe * restRe + crossIm * restIm) + refinement[re]
    const midIm =
      scale * (sidePower * mid[im] - crossRe * restIm - crossIm * restRe) + refinement[im]
    const sideRe = scale * (restRe - crossRe * mid[re] - crossIm * mid[im])
    const sideIm = scale * (restIm - crossRe * mid[im] + crossIm * mid[re])
    mid[re] = midRe + voiceRe * sideRe - voiceIm * sideIm
    mid[im] = midIm + voiceRe * sideIm + voiceIm * sideRe
    side[re] = voiceRe * midRe + voiceIm * midIm + voiceSide * sideRe
    side[im] = voiceRe * midIm - voiceIm * midRe + voiceSide * sideIm
  }
}

/**
 * Gives the voice's mid and side in any frame, fastest in order. `firstFrame` is where frame 0 lies in
 * the song, so that a part of the song is divided into the same blocks as the whole.
 */
export function stereoFilter(
  frameAt: (frame: number) => StereoFrame,
  frameCount: number,
  firstFrame: number,
): (frame: number, refinement: Float32Array) => Float32Array[] {
  const blockOf = (frame: number): number =>
    Math.floor((firstFrame + frame) / BLOCK_FRAMES) - Math.floor(firstFrame / BLOCK_FRAMES)
  const blocks: Covariances[] = []
  for (let frame = 0; frame < frameCount; frame++) {
    const mix = frameAt(frame)
    accumulate((blocks[blockOf(frame)] ??= new Float64Array(PER_BIN * mix.gains.length)), mix)
  }
  let current: { block: number; places: Covariances } | undefined
  return (frame, refinement) => {
    const block = blockOf(frame)
    if (current?.block !== block)
      current = { block, places: placesIn(blocks.slice(Math.max(0, block - 1), block + 2)) }
    const spectra = frameAt(frame)
    keepVoice(spectra, refinement, current.places)
    return [spectra.mid, spectra.side]
  }
}
