// The shims that earlier releases wrote, with nothing recorded. Users have these texts on disk, so
// they never change.

const UNSET = "node=''\ncommand=''\nproject=''\npnp=''\nrules=''";

function format1(hook: string): string {
  return `#!/bin/sh
# git-footer shim, format 1. To remove it: git-footer uninstall ${hook}
node=''
command=''
test -x "$node" || node=node
test -f "$command" || command=node_modules/.bin/git-footer
test -f "$command" || exec git-footer hook ${hook} "$@"
exec "$node" "$command" hook ${hook} "$@"
`;
}

/** In this format, `project` is absolute, and `pnp` and the one module of `rules` start there. */
function format2(hook: string): string {
  return `#!/bin/sh
# git-footer shim, format 2. To remove it: git-footer uninstall ${hook}
${UNSET}
test -x "$node" || node=node
test -d "$project" || project=$PWD
set -- hook \${rules:+"--rules=$project/$rules"} ${hook} "$@"
test -f "$project/$pnp" && exec "$node" --require "$project/$pnp" --eval '
  const manifest = require.resolve("git-footer/package.json", { paths: [process.argv[1]] });
  require(path.join(manifest, "../dist/git-footer.cjs"))' "$project/" "$@"
test -f "$command" || command=$project/node_modules/git-footer/dist/git-footer.cjs
test -f "$command" || exec git-footer "$@"
exec "$node" "$command" "$@"
`;
}

/** `recorded` holds the lines that record the paths. */
export function format3(hook: string, recorded: string = UNSET): string {
  return `#!/bin/sh
# git-footer shim, format 3. To remove it: git-footer uninstall ${hook}
${recorded}
hook=${hook}

# A linked work tree may have installed other rules.
own=$GIT_DIR/git-footer-hooks/$hook
test -n "$GIT_DIR" && test -f "$own" && test "$0" != "$own" && exec "$own" "$@"

# No rule runs in this hook, so without plugins and external programs, Node need not start.
if test $hook = prepare-commit-msg && ! git config --get-regexp '^githooks[.]' >/dev/null; then
  test -d "$(git rev-parse --git-common-dir)/hooks.d/$hook" || exit 0
fi

IFS='
'
set -f
tree=$PWD
at() { case $1 in /* | ?:*) path=$1 ;; *) path=$tree/$1 ;; esac; }
has() { at "$1"; test -f "$path"; }

# A work tree without an install of its own uses the main one's.
for needed in $pnp $command $rules; do
  case $needed in /* | ?:*) continue ;; esac
  has "$needed" && break
  main=$(git worktree list --porcelain | { IFS=' ' read -r _ first; printf %s "$first"; })
  test -f "$main/$needed" && tree=$main
  break
done

# A gate is a hook that --no-verify skips. The others must not lock anybody out of their own clone.
case $hook in
  *-receive | update | push-to-checkout) role=server ;;
  pre-* | commit-msg | applypatch-msg) role=gate ;;
  *) role=other ;;
esac
test -e .git || test "$(git rev-parse --is-bare-repository)" = false || role=server

options=
for module in $rules; do
  if has "$module" || test "$path" = "$module" || test $role = server; then
    options="$options$IFS--rules=$path"
  elif test $role = gate; then
    printf 'warning: %s is not on this branch, so its rules were not checked\\n' "$module" >&2
  fi
done
set -- hook $options $hook "$@"

test -x "$node" && PATH=$PATH:\${node%/*} || node=node
if command -v "$node" >/dev/null; then
  # Under Yarn PnP the command is inside an archive whose name changes, so it is looked up each time.
  has "$pnp" && pnp=$path && at "$project" && exec "$node" --require "$pnp" --eval '
    const manifest = require.resolve("git-footer/package.json", { paths: [process.argv[1]] });
    require(path.join(manifest, "../dist/git-footer.cjs"))' "$path/" "$@"
  has "$command" || has node_modules/git-footer/dist/git-footer.cjs && exec "$node" "$path" "$@"
  command -v git-footer >/dev/null && exec git-footer "$@"
fi

test $role = other && exit 0
test -n "$rules" && test -z "$options" && exit 0
echo "error: the $hook hook cannot find git-footer or Node. Run npm install, and try again." >&2
test $role = gate && echo "To go on without it, pass --no-verify. To stop using it, delete $0" >&2
exit 1
`;
}

export const EARLIER_FORMATS: readonly ((hook: string) => string)[] = [format1, format2, format3];
