// TypeDoc's own theme, with the sidebar and each module's page ordered by what a reader came for.
import { readFileSync } from 'node:fs';
import { Comment, CommentTag, Converter, DefaultTheme, ReflectionKind } from 'typedoc';
import { FIRST_PAGE, MODULES, SIDEBAR } from './contents.mjs';
import { README_TITLE } from './pages.mjs';

const STATIC = 'Static methods';

export const GROUPS = ['Main', 'More', 'Directives', 'Errors', 'Helper types', STATIC];

function groupOf(member, main) {
  if (main.includes(member.name)) return 'Main';
  if (member.kindOf(ReflectionKind.Interface | ReflectionKind.TypeAlias)) return 'Helper types';
  if (/Error$|^Rejection$/.test(member.name)) return 'Errors';
  return member.kindOf(ReflectionKind.Variable) ? 'Directives' : 'More';
}

function assignGroups({ project }) {
  for (const module of project.children) {
    for (const member of module.children) {
      const owner = member.comment ? member : (member.signatures?.[0] ?? member);
      owner.comment ??= new Comment();
      owner.comment.blockTags.push(
        new CommentTag('@group', [{ kind: 'text', text: groupOf(member, MODULES[module.name]) }]),
      );
    }
  }
}

/** In a class's index, `parse` would otherwise look like a method of an instance. */
function groupStaticMethods({ project }) {
  for (const method of project.getReflectionsByKind(ReflectionKind.Method)) {
    if (!method.flags.isStatic) continue;
    const [signature] = method.signatures;
    signature.comment.blockTags.push(new CommentTag('@group', [{ kind: 'text', text: STATIC }]));
  }
}

function orderMain({ project }) {
  for (const { name, groups } of project.children) {
    groups[0].children.sort(
      (left, right) => MODULES[name].indexOf(left.name) - MODULES[name].indexOf(right.name),
    );
  }
}

class Theme extends DefaultTheme {
  buildNavigation(project) {
    const link = (reflection) => ({
      text: reflection.name,
      path: this.router.getFullUrl(reflection),
      kind: reflection.kind,
    });
    const item = (name) => {
      if (name === 'playground') {
        return { text: 'Playground', path: 'playground/index.html', kind: ReflectionKind.Document };
      }
      if (name === 'README' || name.endsWith('.md')) {
        const title =
          name === 'README'
            ? README_TITLE
            : /^title: (.*)/m.exec(readFileSync(`docs/${name}`, 'utf8'))[1];
        if (name === FIRST_PAGE) {
          return { text: title, path: 'index.html', kind: ReflectionKind.Document };
        }
        return link(project.documents.find((document) => document.name === title));
      }
      const module = project.children.find((child) => child.name === name);
      const children = module.groups.flatMap(({ title, children: members }) =>
        title === 'Directives' || title === 'Helper types'
          ? [{ text: title, children: members.map(link) }]
          : members.map(link),
      );
      return { ...link(module), children };
    };
    return Object.entries(SIDEBAR).map(([text, names]) => ({ text, children: names.map(item) }));
  }
}

export function useTheme(app) {
  app.renderer.defineTheme('manual', Theme);
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, assignGroups);
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, groupStaticMethods);
  app.converter.on(Converter.EVENT_RESOLVE_END, orderMain, -1000);
}
