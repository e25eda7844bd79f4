import { defineConfig } from '@playwright/test'
import base from '../../playwright.config'

export default defineConfig(base, { testDir: '.', testMatch: 'install.check.ts', timeout: 900_000 })
