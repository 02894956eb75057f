import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { folder, ROOT } from '../support/sandbox.js';

function libraryReport() {
  const entries = Object.entries(manifest.exports).flatMap(([name, entry]) =>
    typeof entry === 'string' ? [] : [[name, join(ROOT, entry.import.types)]],
  );
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    { module: ts.ModuleKind.NodeNext, types: [] },
  );
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true });
  return entries.map(([name, file]) => {
    const exported = checker.getExportsOfModule(
      checker.getSymbolAtLocation(program.getSourceFile(file)),
    );
    const declarations = exported
      .sort((left, right) => (left.name < right.name ? -1 : 1))
      .flatMap((symbol) => checker.getAliasedSymbol(symbol).declarations)
      .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()));
    return `## git-footer${name.slice(1)}\n\n\`\`\`ts\n${declarations.join('\n')}\n\`\`\`\n`;
  });
}

function commandReport() {
  const box = folder();
  const overview = box.cli(['-h']).stdout;
  const names = overview.match(/(?<=^ {4})[a-z-]+(?= {2})/gm) ?? [];
  return `## The command\n\n\`\`\`text\n${overview}${names.map((name) => box.cli([name, '-h']).stdout).join('')}\`\`\`\n`;
}

// Lines may be added to the report with `npm run test:all -- api-report -u`. To change or remove a
// line breaks somebody's program.
test('the public API is the one in the report, and has no any', async () => {
  const library = libraryReport().join('\n');
  expect(library).not.toMatch(/\bany\b/);
  await expect(`# The public API\n\n${library}\n${commandReport()}`).toMatchFileSnapshot(
    'api-report.md',
  );
});
