/** Input for `git fast-import` that makes a line of commits on main. */
export function importStream(messages: readonly string[], count = messages.length) {
  return Buffer.concat(
    Array.from({ length: count }, (_, index) => {
      const message = messages[index % messages.length] ?? '';
      const committer = `committer Ann <ann@example.com> ${1_600_000_000 + index} +0000`;
      return Buffer.from(`commit refs/heads/main\n${committer}\ndata ${Buffer.byteLength(message)}\n${message}\n`);
    }),
  );
}
