/** The inner loop of resampling, in WebAssembly for its four-lane arithmetic. */
import compile from 'watr/compile'

/** The kernel takes this many taps at a time. */
export const TAP_GROUP = 8

const SOURCE = `(module
  (import "host" "memory" (memory 1))
  ;; Addresses and $rowBytes are in bytes. Output i lies ($phase + i * $step) / $period samples in.
  (func (export "filter")
    (param $table i32) (param $rows i32) (param $rowBytes i32) (param $input i32)
    (param $phase i32) (param $step i32) (param $period i32) (param $output i32) (param $end i32)
    (local $row i32) (local $at i32) (local $even v128) (local $odd v128)
    (loop $outputs
      (local.set $row (i32.add (local.get $table) (i32.mul (local.get $rowBytes)
        (i32.div_u (i32.mul (local.get $phase) (local.get $rows)) (local.get $period)))))
      (local.set $at (i32.const 0))
      (local.set $even (local.tee $odd (v128.const f32x4 0 0 0 0)))
      (loop $taps
        (local.set $even (f32x4.add (local.get $even) (f32x4.mul
          (v128.load (i32.add (local.get $row) (local.get $at)))
          (v128.load (i32.add (local.get $input) (local.get $at))))))
        (local.set $odd (f32x4.add (local.get $odd) (f32x4.mul
          (v128.load offset=16 (i32.add (local.get $row) (local.get $at)))
          (v128.load offset=16 (i32.add (local.get $input) (local.get $at))))))
        (br_if $taps (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 32))) (local.get $rowBytes))))
      (local.set $even (f32x4.add (local.get $even) (local.get $odd)))
      (f32.store (local.get $output) (f32.add
        (f32.add (f32x4.extract_lane 0 (local.get $even)) (f32x4.extract_lane 1 (local.get $even)))
        (f32.add (f32x4.extract_lane 2 (local.get $even)) (f32x4.extract_lane 3 (local.get $even)))))
      (local.set $phase (i32.add (local.get $phase) (local.get $step)))
      (local.set $input (i32.add (local.get $input)
        (i32.shl (i32.div_u (local.get $phase) (local.get $period)) (i32.const 2))))
      (local.set $phase (i32.rem_u (local.get $phase) (local.get $period)))
      (br_if $outputs (i32.lt_u (local.tee $output (i32.add (local.get $output) (i32.const 4))) (local.get $end))))))`

const PAGE_BYTES = 65536
let module: WebAssembly.Module | undefined

/** Output i is the input from sample (phase + i * step) / period on, times that fraction's row of the table. */
export type PolyphaseFilter = (input: Float32Array, phase: number, count: number) => Float32Array

export function polyphaseFilter(
  table: Float32Array,
  taps: number,
  step: number,
  period: number,
): PolyphaseFilter {
  const memory = new WebAssembly.Memory({ initial: Math.ceil(table.byteLength / PAGE_BYTES) })
  module ??= new WebAssembly.Module(compile(SOURCE) as Uint8Array)
  const filter = new WebAssembly.Instance(module, { host: { memory } }).exports.filter as (
    ...parameters: number[]
  ) => void
  new Float32Array(memory.buffer).set(table)
  return (input, phase, count) => {
    const output = table.byteLength + input.byteLength
    const end = output + 4 * count
    memory.grow(Math.max(0, Math.ceil((end - memory.buffer.byteLength) / PAGE_BYTES)))
    new Float32Array(memory.buffer).set(input, table.length)
    if (count > 0)
      filter(0, table.length / taps, 4 * taps, table.byteLength, phase, step, period, output, end)
    return new Float32Array(memory.buffer.slice(output, end))
  }
}
