const GAINS = Float32Array.from({ length: 256 }, (_, root) => (root / 255) ** 2)

/** The gain, from 0 to 1, that leaves the voice's amplitude in each band of each frame. */
export class Mask {
  readonly frameCount: number
  readonly bandCount: number
  /** Square roots, a byte each: two hours take 46 MB, and small gains keep their precision. */
  readonly #roots: Uint8Array

  constructor(frameCount: number, bandCount: number) {
    this.frameCount = frameCount
    this.bandCount = bandCount
    this.#roots = new Uint8Array(frameCount * bandCount)
  }

  /** Sets as many frames as there are gains for. */
  write(firstFrame: number, gains: Float32Array): void {
    const roots = this.#roots.subarray(firstFrame * this.bandCount)
    for (let i = 0; i < gains.length; i++) roots[i] = 255 * Math.sqrt(gains[i]) + 0.5
  }

  /** Copies one frame's gains into the given array. */
  read(frame: number, gains: Float32Array): Float32Array {
    const roots = this.#roots
    for (let band = 0, at = frame * this.bandCount; band < this.bandCount; band++, at++) {
      gains[band] = GAINS[roots[at]]
    }
    return gains
  }
}
