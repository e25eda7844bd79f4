import type { Bridge } from '../../../shared/bridge'
import { DEFAULT_PREFERENCES, type Preferences } from '../../../shared/preferences'
import type { FieldEdit } from '../../ui/fields/field-edit'

/** The user's preferences, which the main process keeps from one run to the next. */
export class PreferenceStore {
  values = $state.raw(DEFAULT_PREFERENCES)
  private beforePreview: Preferences | null = null

  constructor(private readonly bridge: Bridge) {}

  async load(): Promise<void> {
    this.values = await this.bridge.request('preferences')
  }

  set(changes: Partial<Preferences>): void {
    this.values = { ...this.values, ...changes }
    void this.bridge.request('setPreferences', changes)
  }

  field<Name extends keyof Preferences>(name: Name): FieldEdit<Preferences[Name]> {
    return {
      preview: (value) => {
        this.beforePreview ??= this.values
        this.values = { ...this.values, [name]: value }
      },
      commit: (value) => {
        this.beforePreview = null
        this.set({ [name]: value })
      },
      cancel: () => {
        this.values = this.beforePreview ?? this.values
        this.beforePreview = null
      },
    }
  }
}
