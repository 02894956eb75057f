/**
 * Input for `git fast-import` that makes a line of commits on main. With `files`, each changes one
 * of that many.
 */
export function importStream(messages: readonly string[], count = messages.length, files = 0) {
  return Buffer.concat(
    Array.from({ length: count }, (_, index) => {
      const message = messages[index % messages.length] ?? '';
      const committer = `committer Ann <ann@example.com> ${1_600_000_000 + index} +0000`;
      const file = (index * 7919) % files;
      const change =
        files === 0 ? '' : `M 644 inline src/${file % 30}/${file}.c\ndata <<END\n${index}\nEND\n`;
      return Buffer.from(
        `commit refs/heads/main\n${committer}\ndata ${Buffer.byteLength(message)}\n${message}\n${change}`,
      );
    }),
  );
}

/**
 * The same for a main line of merges. Each brings a topic of two commits that forked a while
 * before, and tags are spread evenly.
 */
export function mergingStream(
  messages: readonly string[],
  { merges, tags }: { merges: number; tags: number },
) {
  const parts: string[] = [];
  let mark = 0;
  const commit = (ref: string, parents: number[]) => {
    const message = messages[++mark % messages.length] ?? '';
    const from = parents
      .map((parent, index) => `${index === 0 ? 'from' : 'merge'} :${parent}\n`)
      .join('');
    parts.push(
      `commit ${ref}\nmark :${mark}\ncommitter Ann <ann@example.com> ${1_600_000_000 + mark} +0000\n`,
      `data ${Buffer.byteLength(message)}\n${message}\n${from}M 644 inline src/${mark % 30}/${mark % 997}.c\ndata <<END\n${mark}\nEND\n`,
    );
    return mark;
  };
  const main = [commit('refs/heads/main', [])];
  for (let count = 1; count <= merges; count++) {
    const topic = commit('refs/heads/topic', [
      commit('refs/heads/topic', [main.at(-20) ?? main[0]]),
    ]);
    main.push(commit('refs/heads/main', [main.at(-1) as number, topic]));
    if (count % Math.ceil(merges / tags) === 0) {
      parts.push(`reset refs/tags/v${count}\nfrom :${mark}\n`);
    }
  }
  return Buffer.from(parts.join(''));
}
