// CommonJS, because `import('jiti')` makes Node scan all of jiti for its exports. That takes a TypeScript hook
// over the benchmark's limit. It is also the one kind of file that knows its folder in every build.
exports.requireJiti = () => require('jiti');
exports.jitiVersion = () => require('jiti/package.json').version;
exports.ownFolder = () => (typeof __dirname === 'string' ? __dirname : undefined);
