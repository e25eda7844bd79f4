/** What saving and exporting need of the app round the editor. */
export interface ProjectHost {
  /** The editor that is open now, to tell whether one has been closed meanwhile. */
  readonly editor: object | null
  /** Starts work, and shows its failure. */
  guard(work: () => unknown): void
  warn(message: string): void
  saveAs(): Promise<void>
  followFolder(choose: boolean): Promise<unknown>
  /** Saves an editor's work where its folder has gone. Null if the folder has not been moved, or cannot be found. */
  saveIfMoved(editor: object): Promise<boolean | null>
}
