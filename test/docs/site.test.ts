// The built site in a real browser, opened from a local folder.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  type Browser,
  type BrowserContext,
  type BrowserContextOptions,
  chromium,
  type Page,
} from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { unwrittenLinks } from '../../docs/site/links.mjs';
import { ROOT, repository, Sandbox, SIGN_OFF, temporaryFolder } from '../support/sandbox.js';

const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .map((folder) => join(folder, 'chromium'))
  .find(existsSync);
const PLAYGROUND = 'playground/index.html';
const PHONE = { viewport: { width: 390, height: 800 } };

test('an outside link must be written as a link', () => {
  const html =
    '<a href="http://hook.pl">x</a><a href="https://example.com/?a&amp;b">y</a><a href="a.html">';
  const sources = 'Run hook.pl, from http://hook.pl or [here](https://example.com/?a&b).';
  expect(unwrittenLinks(html, sources)).toEqual(['http://hook.pl']);
});

describe.runIf(executablePath)('in Chromium', () => {
  let site: string;
  let browser: Browser;
  // A new context starts new processes of the browser, so pages with the same options share one.
  const contexts = new Map<string, BrowserContext>();

  beforeAll(async () => {
    site = temporaryFolder();
    new Sandbox(ROOT).must(process.execPath, ['docs/site/build.mjs', site], { timeout: 280_000 });
    browser = await chromium.launch({ executablePath });
  });
  afterAll(async () => {
    await browser?.close();
    rmSync(site, { recursive: true, force: true });
  });

  /** Opens a page, which must raise no error and ask for nothing but local files. */
  async function open(path: string, options: BrowserContextOptions = {}) {
    const key = JSON.stringify(options);
    const permissions = ['clipboard-read', 'clipboard-write'];
    const context = contexts.get(key) ?? (await browser.newContext({ permissions, ...options }));
    contexts.set(key, context);
    const page = await context.newPage();
    const problems: string[] = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on(
      'request',
      (request) => /^(?:file|data|blob):/.test(request.url()) || problems.push(request.url()),
    );
    onTestFinished(async () => {
      await page.close();
      expect(problems).toEqual([]);
    });
    await page.goto(`${pathToFileURL(site)}/${path}`);
    return page;
  }

  test('the playground shows the parts, the readers, each difference at its line, and the fix', async () => {
    const page = await open(PLAYGROUND);
    await page.fill('#message', 'feat: x\n\nBREAKING CHANGE: gone\nReviewed-by: Bo\n');
    expect(await page.locator('#readers > div').allTextContents()).toEqual([
      'gitNo fields',
      'Git::MessageNo fields',
      'GerritReviewed-by: Bo',
      expect.stringMatching(/^Conventional Commits.*feat.*BREAKING CHANGE: goneReviewed-by: Bo$/),
    ]);
    expect(await page.textContent('#lines li:nth-child(4) .difference')).toContain(
      'Put an empty line above line 4.',
    );
    await page.click('#copy-fixed');
    const fixed = await page.evaluate(() => navigator.clipboard.readText());
    expect(fixed).toBe('feat: x\n\nBREAKING CHANGE: gone\n\nReviewed-by: Bo\n');

    await page.fill('#message', `${fixed}\n# c`);
    await page.selectOption('#kind', 'message');
    const parts = await page
      .locator('#lines li')
      .evaluateAll((rows) => rows.map((row) => row.className));
    expect(parts).toEqual(['title', '', 'body', '', 'footer', '', 'tail']);
    expect(await page.isVisible('#fix')).toBe(false);
  });

  test('a link carries a message, which is never markup', async () => {
    const text =
      '<img src=x onerror="throw 1"> 100% & é+\n\nCc: <b>Bo</b> <b@x>\n\nBug: <script>1</script>\n';
    const page = await open(PLAYGROUND);
    await page.fill('#message', text);
    await page.click('#copy-link');
    const linked = await open(
      PLAYGROUND + new URL(await page.evaluate(() => navigator.clipboard.readText())).hash,
    );
    expect(await linked.inputValue('#message')).toEqual(text);
    expect(await linked.locator('main img, main script, code b').count()).toBe(0);
  });

  async function paste(page: Page, text: string) {
    await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await page.focus('#message');
    await page.keyboard.press('Control+A');
    await page.keyboard.press('Control+V');
  }
  const kindOf = (page: Page) => page.textContent('#kind option:checked');

  async function copyFixed(page: Page) {
    await page.click('#copy-fixed');
    return page.evaluate(() => navigator.clipboard.readText());
  }

  test("git takes the playground's fix of an editor's file, and of a mail, with every field", async () => {
    const repo = repository();
    repo.commit('Start\n');
    repo.git('add', repo.write('f', 'one\n'));
    repo.tryCommit(['-s', '-v'], { env: { GIT_EDITOR: 'false' } });
    const file = repo.read('.git/COMMIT_EDITMSG');
    const trailers = () => repo.git('log', '-1', '--format=%(trailers)');
    const page = await open(PLAYGROUND);

    await paste(page, `Oil it${file}`);
    expect(await kindOf(page)).toBe("an editor's file (detected)");
    expect(await page.isVisible('#fix')).toBe(false);
    await paste(page, `Oil it\n\nAcked-by: Bo${file}`);
    const input = await copyFixed(page);
    expect(repo.tryCommit(['-v', '-eF-'], { input, env: { GIT_EDITOR: 'true' } })).toExit(0);
    expect(trailers()).toBe(`Acked-by: Bo\n${SIGN_OFF}`);

    const mail = `${repo.git('format-patch', '-1', '--stdout')}\n`;
    await paste(page, mail.replace('Acked-by: Bo\n', 'Acked-by: Cy\n\n'));
    expect(await kindOf(page)).toBe('a mail (detected)');
    repo.git('reset', '-q', '--hard', 'HEAD~');
    repo.must('git', ['am'], { input: await copyFixed(page) });
    expect([trailers(), repo.read('f')]).toEqual([`Acked-by: Cy\n${SIGN_OFF}`, 'one\n']);
  });

  test('the reader can have a text taken for a patch', async () => {
    const diff = '--- a/f\n+++ b/f\n@@ -1 +1 @@\n-a\n+b\n';
    const page = await open(PLAYGROUND);
    await paste(page, `T\n\nAcked-by: Bo\n\n${SIGN_OFF}\n\n${diff}`);
    expect(await page.textContent('#remark')).toContain('ends in a diff');
    expect(await page.isVisible('#fix')).toBe(false);
    await page.selectOption('#kind', 'message');
    expect(await page.innerText('#fix')).toContain('git am would drop');
    await page.selectOption('#kind', 'patch');
    expect(await copyFixed(page)).toBe(`T\n\nAcked-by: Bo\n${SIGN_OFF}\n\n${diff}`);
  });

  test('the typed text outlives Back, a reload and an example', async () => {
    const typed = 'Mine\n\nAcked-by: Bo\n\nBug: 9\n';
    const page = await open(PLAYGROUND);
    await page.fill('#message', typed);
    const steps = [
      async () => {
        await page.click('h1 a');
        await page.waitForURL(/(?<!playground)\/index\.html$/);
        await page.goBack();
      },
      () => page.reload(),
      async () => {
        await page.getByText('Squash').click();
        await page.reload();
        await page.click('#restore');
      },
    ];
    for (const step of steps) {
      await step();
      expect(await page.inputValue('#message')).toBe(typed);
      expect(await copyFixed(page)).toBe('Mine\n\nAcked-by: Bo\nBug: 9\n');
    }
  });

  test('the typed text outlives a change to an example, and so does that change', async () => {
    const page = await open(PLAYGROUND);
    await page.fill('#message', 'Mine');
    await page.getByText('Squash').click();
    await page.locator('#message').press('x');
    const changed = await page.inputValue('#message');
    await page.getByText('Lost co-author').click();
    for (const text of ['Mine', changed, 'Mine']) {
      await page.click('#restore');
      expect(await page.inputValue('#message')).toBe(text);
    }
  });

  function series(...messages: string[]) {
    const repo = repository();
    repo.commit('Start\n');
    for (const message of messages) {
      repo.git('add', repo.write('f', message));
      repo.commit(message);
    }
    return { repo, mails: repo.must('git', ['format-patch', `-${messages.length}`, '--stdout']) };
  }

  test('each mail of a series is read, by the lines of the box, and the fix applies', async () => {
    const lost = 'Co-authored-by: Bo <bo@example.com>';
    const { repo, mails } = series(`One\n\n${SIGN_OFF}\n`, `Two\n\n${lost}\n\n${SIGN_OFF}\n`);
    const page = await open(PLAYGROUND);
    await paste(page, mails);
    const line = mails.split('\n').indexOf(lost) + 1;
    expect(await page.textContent('#verdict')).toBe('1 line needs a look.');
    expect(await page.textContent('li:has(.difference)')).toMatch(
      new RegExp(`^${line}${lost}.*Remove line ${line + 1}\\b`),
    );
    repo.git('reset', '-q', '--hard', 'HEAD~2');
    repo.must('git', ['am'], { input: await copyFixed(page) });
    expect(repo.stored()).toBe(`Two\n\n${lost}\n${SIGN_OFF}\n`);
  });

  test('a mail has the title that the command shows', async () => {
    const { repo, mails } = series(`feat(api)!: drop v1 für Zoë\n\n${SIGN_OFF}\n`);
    const page = await open(PLAYGROUND);
    await paste(page, mails);
    const { title } = JSON.parse(repo.cli(['show', '--json'], { input: mails }).stdout);
    expect(title).toBe('feat(api)!: drop v1 für Zoë');
    expect(await page.textContent('#lines .title')).toBe(`4${title}title`);
    expect(await page.textContent('#readers')).toMatch(/\(type\): feat.*\(breaking\): yes/);
    expect(await page.isVisible('#repair')).toBe(false);
  });

  test('a kind that is chosen on an empty box holds for the next text only', async () => {
    const page = await open(PLAYGROUND);
    await page.fill('#message', '');
    await page.selectOption('#kind', 'patch');
    await paste(page, 'One');
    expect(await page.inputValue('#kind')).toBe('patch');
    await paste(page, 'Two');
    expect(await page.inputValue('#kind')).toBe('');
  });

  test('the playground has a word about CRLF, git log and a URL line', async () => {
    const page = await open(PLAYGROUND);
    const said = async (text: string) => {
      await paste(page, text);
      return page.innerText('main');
    };
    const repo = repository();
    repo.commit('T\n\nBug: 7\n');
    for (const [text, word] of [
      ['T\r\n\r\nBug: 7\r\n', 'CRLF'],
      [repo.git('log'), '--format=%B'],
      [repo.git('log', '--graph'), '--format=%B'],
      ['    T\n    \n    Bug: 7\n', 'indented'],
      ['T\n\nProse.\n', 'No field was found'],
      [`From: A\nSubject: T\n\nBug: 7\n---\n${SIGN_OFF}\n`, 'Line 6 has a field below'],
      ['T\n\nhttps://example.com\nBug: 7\n', 'git 2.56 and later\nNo fields'],
    ]) {
      const shown = await said(text);
      expect(shown).toContain(word);
      expect(shown).not.toContain('No field is lost');
    }
    expect(await said('T\n\nBug: 7\n')).toContain('No field is lost');
  });

  test('a long message shows its fault, and folds the rest', async () => {
    const page = await open(PLAYGROUND);
    await paste(page, `T\n\n${'Prose.\n'.repeat(5000)}\nAcked-by: Bo\n\nBug: 7\n`);
    expect(await page.textContent('.difference')).toContain('Remove line 5005');
    expect(await page.locator('#lines li').count()).toBeLessThan(40);
    await page.click('.fold button');
    expect(await page.locator('#lines li').count()).toBe(5006);
  });

  test('the playground works by keyboard', async () => {
    const page = await open(PLAYGROUND);
    for (const key of ['Tab', 'Tab', 'Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
    expect(await page.inputValue('#message')).toContain('BREAKING CHANGE');
  });

  test('the playground follows the dark theme', async () => {
    const background = async (colorScheme: 'light' | 'dark') =>
      (await open(PLAYGROUND, { colorScheme })).evaluate(
        () => getComputedStyle(document.body).backgroundColor,
      );
    expect(await background('light')).toBe('rgb(255, 255, 255)');
    expect(await background('dark')).toBe('rgb(30, 32, 36)');
  });

  test("a class's index shows which methods are static", async () => {
    const page = await open('classes/git-footer.CommitMessage.html');
    const section = page.locator('.tsd-index-section', { hasText: 'Static methods' });
    expect(await section.locator('.tsd-index-link').allTextContents()).toEqual(['parse', 'from']);
  });

  test('no page or table overflows on a phone', async () => {
    const page = await open('index.html', PHONE);
    const guides = readdirSync(join(site, 'documents')).map((name) => `documents/${name}`);
    for (const path of [
      'index.html',
      PLAYGROUND,
      'classes/git-footer.CommitMessage.html',
      ...guides,
    ]) {
      await page.goto(`${pathToFileURL(site)}/${path}`);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(390);
      const overflows = await page
        .locator('table')
        .evaluateAll((tables) => tables.map((table) => table.scrollWidth - table.clientWidth));
      expect(overflows.filter(Boolean), path).toEqual([]);
    }
  });

  async function openSearch() {
    const page = await open('documents/Rules.html');
    await page.click('#tsd-search-trigger');
    await page.locator('#tsd-search-status:empty').waitFor({ state: 'attached' });
    return page;
  }

  async function resultsFor(page: Page, typed: string) {
    await page.fill('#tsd-search-input', typed);
    return page.locator('#tsd-search-results li').allTextContents();
  }

  test('a search finds the page that explains a word among its first results', async () => {
    const page = await openSearch();
    for (const [typed, title] of [
      ['husky', 'Install the hooks'],
      ['worktree', 'Install the hooks'],
      ['commitlint', 'Rules'],
      ['sign-off', 'Recipes'],
      ['Git::Message', 'Port from Perl'],
      ['Reviewed-by:', 'Read and edit a message'],
      ['feat:', 'Conventional Commits'],
      ['--dry-run', 'Reword commits'],
      ['--no-verify', 'Install the hooks'],
      ['"shallow clone"', 'Reword commits'],
      ['Git::Hooks', 'Git::Hooks plugins'],
    ]) {
      expect((await resultsFor(page, typed)).slice(0, 4), typed).toContain(title);
    }
  });

  test('a search for an exact name puts that name first', async () => {
    const page = await openSearch();
    for (const [typed, name] of [
      ['CommitMessage.from', 'git-footer.CommitMessage.from'],
      ['Footer', 'git-footer.Footer'],
      ['get_affected_refs()', 'git-footer/githooks.Repository.get_affected_refs'],
      ['$git->get_commit', 'git-footer/githooks.Repository.get_commit'],
      ['Git::Message', 'git-footer/perl.GitMessage'],
      ['runhook', 'git-footer/hooks.runHook'],
      ['issue-key.pl', 'issue-key.pl'],
    ]) {
      expect((await resultsFor(page, typed))[0], typed).toBe(name);
    }
  });

  test('query syntax and markup in a search are text', async () => {
    const page = await openSearch();
    for (const typed of ['zq:^~*+', '<img src=zq onerror="throw 1">']) {
      expect(await resultsFor(page, typed)).toEqual([]);
      expect(await page.textContent('#tsd-search-status')).toBe(`No page has "${typed}".`);
    }
  });

  test('a result opens by keyboard, at the example of its method', async () => {
    const page = await openSearch();
    await resultsFor(page, 'add_footer_values');
    for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
    await page.waitForURL(/GitMessage\.html#add_footer_values$/);
    expect(await page.textContent('section:has(> #add_footer_values)')).toContain(
      '// Perl: $msg->',
    );
  });

  test('Enter takes the first hit, and "playground" finds the playground', async () => {
    const page = await openSearch();
    await resultsFor(page, 'playground');
    await page.keyboard.press('Enter');
    await page.waitForURL(/playground\/index\.html$/);
  });

  test('a hit on this page closes the dialog, and shows the heading above the match', async () => {
    const page = await openSearch();
    await resultsFor(page, 'commitlint');
    await page.locator('#tsd-search-results a', { hasText: /^Rules$/ }).click();
    await page.locator('#tsd-search').waitFor({ state: 'hidden' });
    const heading = page.locator(':target');
    expect(await heading.textContent()).toContain('commitlint');
    await expect.poll(async () => (await heading.boundingBox()).y).toBeLessThan(720);
  });

  test.each(['Tab', 'Shift+Tab'])('on a phone, %s stays in the open menu', async (key) => {
    const page = await open('index.html', PHONE);
    await page.click('#tsd-toolbar-menu-trigger');
    const visited = [];
    for (let count = 0; count < 100; count++) {
      await page.keyboard.press(key);
      const place = () => document.activeElement.closest('.col-sidebar, .menu')?.tagName;
      visited.push(await page.evaluate(place));
    }
    expect(new Set(visited)).toEqual(new Set(['DIV', 'BUTTON']));
  });

  test.each(['Enter', 'Space'])(
    'on a phone, %s opens the menu, and Escape closes it',
    async (key) => {
      const page = await open('index.html', PHONE);
      const focusIsIn = (selector: string) => page.locator(`${selector}:focus-within`).isVisible();
      await page.focus('#tsd-toolbar-menu-trigger');
      await page.keyboard.press(key);
      expect(await focusIsIn('.col-sidebar')).toBe(true);
      await page.keyboard.press('Escape');
      expect(await page.isVisible('.col-sidebar')).toBe(false);
      expect(await focusIsIn('#tsd-toolbar-menu-trigger')).toBe(true);
    },
  );

  test('on a phone, a tap opens the menu, and a tap beside the menu closes it', async () => {
    const page = await open('index.html', { ...PHONE, hasTouch: true });
    await page.tap('#tsd-toolbar-menu-trigger');
    expect(await page.isVisible('.col-sidebar')).toBe(true);
    await page.touchscreen.tap(20, 400);
    expect(await page.isVisible('.col-sidebar')).toBe(false);
  });

  test('on a phone, no flag breaks, and tables stand apart', async () => {
    const page = await open('documents/Rules.html', PHONE);
    const lineCounts = await page
      .locator('.flag')
      .evaluateAll((flags) => flags.map((flag) => flag.getClientRects().length));
    expect(new Set(lineCounts)).toEqual(new Set([1]));
    const gap = await page
      .locator('table + table')
      .first()
      .evaluate(
        (table) =>
          table.getBoundingClientRect().top -
          table.previousElementSibling.getBoundingClientRect().bottom,
      );
    expect(gap).toBeGreaterThan(16);
  });

  test('at 1280 pixels no code scrolls sideways, and "On This Page" has whole headings', async () => {
    const page = await open('index.html', { viewport: { width: 1280, height: 800 } });
    for (const path of [
      'index.html',
      ...readdirSync(join(site, 'documents')).map((name) => `documents/${name}`),
    ]) {
      await page.goto(`${pathToFileURL(site)}/${path}`);
      const scrolling = await page
        .locator('pre')
        .evaluateAll((blocks) => blocks.filter((pre) => pre.scrollWidth > pre.clientWidth).length);
      const texts = async (selector: string) =>
        (await page.locator(selector).allTextContents()).map((text) => text.trim());
      expect(scrolling, path).toBe(0);
      expect(await texts('.tsd-page-navigation a')).toEqual(
        expect.arrayContaining(await texts('.col-content h2')),
      );
    }
  });

  test('the site opens with the library, and a guide links to the API and to examples', async () => {
    const page = await open('index.html');
    const links = page.locator('#tsd-nav-container a');
    await expect.poll(() => links.first().isVisible()).toBe(true);
    expect(await page.textContent('.col-content')).toMatch(
      /is a TypeScript library.*ensureFooter.*init/s,
    );
    expect(await links.first().textContent()).toBe('Introduction');
    await links.getByText('Write a hook script').click();
    expect(await page.getAttribute('.col-content a:text-is("commit-msg.ts")', 'href')).toMatch(
      /\.html$/,
    );
    await page.locator('.col-content a', { hasText: 'runHook' }).first().click();
    expect(await page.textContent('h1')).toContain('Function runHook');
  });
});
