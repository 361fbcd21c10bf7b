/** Matrix products through onnxruntime, which is about a hundred times faster than a loop. */
import { zeros, type Matrix } from '../support/matrix.ts'
import { Graph } from './graph.ts'
import { openSession, tensorOf, type FloatTensor, type Session } from './session.ts'

type Product = (a: Matrix, b: Matrix) => Promise<Matrix>

export function matrixOf({ shape: [rows, columns], data }: FloatTensor): Matrix {
  return { rows, columns, data }
}

function product(transA: 0 | 1, transB: 0 | 1): Product {
  let session: Promise<Session> | undefined
  function open(): Promise<Session> {
    const graph = new Graph('product')
    const a = graph.input('a', transA ? ['inner', 'rows'] : ['rows', 'inner'])
    const b = graph.input('b', transB ? ['columns', 'inner'] : ['inner', 'columns'])
    graph.output('product', ['rows', 'columns'], graph.apply('Gemm', [a, b], { transA, transB }))
    return openSession(graph.encode())
  }
  return async (a, b) => {
    if (a.data.length === 0 || b.data.length === 0) {
      return zeros(transA ? a.columns : a.rows, transB ? b.rows : b.columns)
    }
    const outputs = await (await (session ??= open())).run({ a: tensorOf(a), b: tensorOf(b) })
    return matrixOf(outputs.product)
  }
}

/** A B. */
export const multiply = product(0, 0)
/** A B': the dot product of each row of A with each row of B. */
export const rowProducts = product(0, 1)
/** A' B: the dot product of each column of A with each column of B. */
export const columnProducts = product(1, 0)
