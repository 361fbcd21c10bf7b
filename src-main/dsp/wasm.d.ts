/** The parts that we use of an Emscripten build that ships without types. Pointers are numbers. */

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

/** TypeScript declares these only with the DOM, which the main process does not have. */
declare namespace WebAssembly {
  const Module: new (bytes: Uint8Array) => Module
  type Module = object
  const Instance: new (module: Module) => { exports: unknown }
}
