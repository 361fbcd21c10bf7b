/** The parts that we use of two Emscripten builds that ship without types. Pointers are numbers. */

declare module '@echogarden/pffft-wasm/simd' {
  export default function load(): Promise<{
    HEAPF32: Float32Array
    _pffft_aligned_malloc(bytes: number): number
    _pffft_new_setup(size: number, kind: number): number
    _pffft_transform_ordered(
      setup: number,
      from: number,
      to: number,
      work: number,
      way: number,
    ): void
  }>
}

declare module '@echogarden/speex-resampler-wasm/simd' {
  export default function load(): Promise<{
    HEAPF32: Float32Array
    HEAPU32: Uint32Array
    _malloc(bytes: number): number
    _free(pointer: number): void
    _speex_resampler_init(
      channels: number,
      from: number,
      to: number,
      quality: number,
      error: number,
    ): number
    _speex_resampler_skip_zeros(state: number): number
    _speex_resampler_get_input_latency(state: number): number
    _speex_resampler_process_float(
      state: number,
      channel: number,
      input: number,
      inputCount: number,
      output: number,
      outputCount: number,
    ): number
    _speex_resampler_destroy(state: number): void
  }>
}
