import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { findTestBrowser } from '../../../src-main/launch/test-browser.ts';
import { serve } from '../../main/served.ts';

/** For a script that is not a test: gives `use` the page of a first launch. */
export async function withFirstLaunch(pageOptions, use) {
  const folder = mkdtempSync(join(tmpdir(), 'enrich-session-'));
  const browser = await chromium.launch({ executablePath: await findTestBrowser() });
  const server = await serve(folder);
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ...pageOptions });
    await page.goto(server.url);
    await use(page);
  } finally {
    await browser.close();
    await server.stop();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
