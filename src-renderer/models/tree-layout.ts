import type { TreeDrawing } from '#shared/api/models.ts'

export interface PlacedNode {
  /** The branches taken from the root, one digit each. */
  path: string
  node: TreeDrawing
  depth: number
  /** In rows from the top; a branch lies midway between its children. */
  row: number
  isOpen: boolean
  children: PlacedNode[]
}

/** Lays a tree out from left to right, with a row for each node that ends a path. Root first. */
export function layOutTree(root: TreeDrawing, opens: (path: string) => boolean): PlacedNode[] {
  const placed: PlacedNode[] = []
  let nextRow = 0

  function place(node: TreeDrawing, path: string): PlacedNode {
    const isOpen = node.children.length > 0 && opens(path)
    const entry: PlacedNode = { path, node, depth: path.length, row: 0, isOpen, children: [] }
    placed.push(entry)
    if (isOpen) entry.children = node.children.map((child, i) => place(child, `${path}${i}`))
    const rows = isOpen ? entry.children.map(({ row }) => row) : [nextRow++]
    entry.row = (Math.min(...rows) + Math.max(...rows)) / 2
    return entry
  }

  place(root, '')
  return placed
}
