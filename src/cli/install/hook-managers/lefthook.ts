// What to add to lefthook's settings, in the file's own format.

/** The hooks in which a manager should run the rules. */
export type RuleHook = 'commit-msg' | 'pre-push';

type Job = Readonly<Record<string, string | boolean>>;

function jobOf(hook: RuleHook, call: string, file: string): Job {
  // YAML would take a leading quote for the start of a quoted value.
  const command = call.startsWith("'") ? `env ${call}` : call;
  if (hook === 'commit-msg') return { run: `${command} commit-msg "{1}"` };
  // lefthook skips a job when HEAD has no files to push, as in a push of another branch. So this
  // job lists the settings file as its own `files`, and hands that list to `true`, which ignores it.
  return {
    run: `true {files} && ${command} pre-push "{1}" "{2}"`,
    files: `echo ${file}`,
    use_stdin: true,
  };
}

function yamlItem(job: Job, indent: string): string {
  const lines = Object.entries(job).map(([name, value]) => `${name}: ${value}`);
  return `${indent}- ${lines.join(`\n${indent}  `)}`;
}

/** Returns the lines below a hook's key, or `undefined` if the file lacks that key. */
function yamlSection(hook: RuleHook, settings: string): string | undefined {
  return new RegExp(`^${hook}:.*((?:\\r?\\n(?:[ #].*)?)*)`, 'm').exec(settings)?.[1];
}

/** A key must not stand twice, so a job for a hook that is there already goes into that hook. */
function adviceForSection(hook: RuleHook, job: Job, section: string): string {
  const [, itemIndent] = /^ +jobs:.*\s*\n( *)- /m.exec(section) ?? [];
  if (itemIndent !== undefined) {
    return `Add this right below the jobs: line of its ${hook}:\n\n${yamlItem(job, itemIndent)}`;
  }
  const [indent = '  '] = /^ +(?=\w)/m.exec(section) ?? [];
  return `Add this right below its ${hook}: line:\n\n${indent}jobs:\n${yamlItem(job, `${indent}  `)}`;
}

function tomlTable(hook: RuleHook, job: Job): string {
  const lines = Object.entries(job).map(([name, value]) => `${name} = ${JSON.stringify(value)}`);
  return [`[[${hook}.jobs]]`, ...lines].join('\n');
}

/** Returns the advice for a settings file. A snippet is not indented, so that it can be pasted. */
export function lefthookAdvice(
  file: string,
  settings: string,
  call: string,
  hooks: readonly RuleHook[],
): string {
  const add = (snippet: string): string =>
    `Add this to ${file}, and run lefthook install:\n\n${snippet}`;
  const job = (hook: RuleHook): Job => jobOf(hook, call, file);
  if (file.endsWith('.toml')) {
    return add(hooks.map((hook) => tomlTable(hook, job(hook))).join('\n'));
  }
  if (/\.jsonc?$/.test(file)) {
    const members = hooks.map((hook) => `"${hook}": ${JSON.stringify({ jobs: [job(hook)] })}`);
    return `${add(members.join(',\n'))}\n\nIf the file has such a hook already, add only the job.`;
  }

  const absent = hooks.filter((hook) => yamlSection(hook, settings) === undefined);
  const wholeHooks = absent.map((hook) => `${hook}:\n  jobs:\n${yamlItem(job(hook), '    ')}`);
  const opening =
    absent.length > 0 ? add(wholeHooks.join('\n')) : `Edit ${file}, and run lefthook install.`;
  const intoSections = hooks.flatMap((hook) => {
    const section = yamlSection(hook, settings);
    return section === undefined ? [] : [adviceForSection(hook, job(hook), section)];
  });
  return [opening, ...intoSections].join('\n\n');
}
