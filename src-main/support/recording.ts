/** Every method hears audio at this rate. */
export const ANALYSIS_RATE = 16000

/** One song as the methods see it. Nothing is decoded until something asks. */
export interface Recording {
  /** The song mixed down, at the analysis rate. */
  mono(): Promise<Float32Array>
  /** Left and right, at the analysis rate. They are equal for a mono file. */
  stereo(): Promise<[Float32Array, Float32Array]>
  /** Computes once for each key, so that methods can share features. Kept in memory only. */
  derive<T>(key: string, compute: () => Promise<T>): Promise<T>
}

export function createRecording(source: Pick<Recording, 'mono' | 'stereo'>): Recording {
  const derived = new Map<string, Promise<unknown>>()
  function derive<T>(key: string, compute: () => Promise<T>): Promise<T> {
    if (!derived.has(key)) derived.set(key, compute())
    return derived.get(key) as Promise<T>
  }
  return {
    mono: () => derive('mono', source.mono),
    stereo: () => derive('stereo', source.stereo),
    derive,
  }
}

/** A recording of samples that are already at the analysis rate. */
export function recordingOf(left: Float32Array, right = left): Recording {
  return createRecording({
    mono: () => Promise.resolve(left.map((sample, i) => (sample + right[i]) / 2)),
    stereo: () => Promise.resolve([left, right]),
  })
}

export async function durationOf(recording: Recording): Promise<number> {
  return Math.round(((await recording.mono()).length * 1000) / ANALYSIS_RATE) / 1000
}
