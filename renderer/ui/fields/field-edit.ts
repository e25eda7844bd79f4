/** How a field changes its value: a preview shows at once, and a commit makes one undo step. */
export interface FieldEdit<T> {
  preview(value: T): void
  commit(value: T): void
  cancel(): void
}
