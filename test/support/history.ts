/** Input for `git fast-import` that makes a line of commits on main. With `files`, each changes one of that many. */
export function importStream(messages: readonly string[], count = messages.length, files = 0) {
  return Buffer.concat(
    Array.from({ length: count }, (_, index) => {
      const message = messages[index % messages.length] ?? '';
      const committer = `committer Ann <ann@example.com> ${1_600_000_000 + index} +0000`;
      const file = (index * 7919) % files;
      const change = files === 0 ? '' : `M 644 inline src/${file % 30}/${file}.c\ndata <<END\n${index}\nEND\n`;
      return Buffer.from(
        `commit refs/heads/main\n${committer}\ndata ${Buffer.byteLength(message)}\n${message}\n${change}`,
      );
    }),
  );
}
